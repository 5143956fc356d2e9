import type { Solution } from "./equations.js";

/** The ways to iterate that can be shown step by step. */
export const STRATEGIES = ["kleene", "round-robin", "worklist"] as const;

export type Strategy = (typeof STRATEGIES)[number];

/** ∇ and △ */
export type LoopOperator = "widen" | "narrow";

/** The facts after one step of an iteration. Blocks go by index. */
export interface Step<Fact> extends Solution<Fact> {
  /** The loop heads whose input ∇ or △ set in this step. */
  readonly operators: ReadonlyMap<number, LoopOperator>;
  /** The block that this step took from the worklist. */
  readonly visited?: number;
  /** The blocks that wait after it. */
  readonly worklist?: readonly number[];
}
