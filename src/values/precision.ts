import type { Budget } from "../dataflow/budget.js";
import type { Seating } from "./packs.js";

/** What the value analysis can afford, and what it should look out for. The first two drop when its budget runs low. */
export interface Precision {
  /** How many paths are kept apart. */
  readonly cases: number;
  /** How many constraints may be chained to judge a test. */
  readonly depth: number;
  readonly seats: Seating;
  /** Widening stops at these on its way to ∞. Ascending. */
  readonly thresholds: readonly bigint[];
  readonly budget: Budget;
}
