import type { Analysis } from "../dataflow/analysis.js";
import { interval } from "../domains/interval.js";
import { numericAnalysis } from "./numeric.js";

export const intervals: Analysis = numericAnalysis(
  {
    name: "intervals",
    description: "The least and the greatest value that each variable may have.",
    abbreviation: "INT",
  },
  interval,
);
