import type { Analysis } from "../dataflow/analysis.js";
import { sign } from "../domains/sign.js";
import { numericAnalysis } from "./numeric.js";

export const signs: Analysis = numericAnalysis(
  { name: "signs", description: "The signs that each variable may have.", abbreviation: "SGN" },
  sign,
);
