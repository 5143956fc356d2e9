import type { FlatProcedure } from "./flatten.js";
import type { Both, Guess } from "./invariant.js";
import type { Variables } from "./meaning.js";
import type { Rank } from "./ranking.js";

/** The two ways in which a call ends without a fault. */
export type Ending = "Return" | "Halt";

/**
 * A claim about calls, for all states at the start of the callees' bodies in which `requires` holds.
 *
 * - Of a procedure from each program: the two calls have the same effects, and both return, both halt, both fault or
 *   both never end.
 * - Of one procedure: the call returns, and neither prints, reads nor chooses.
 *
 * When they have ended, `ensures` holds. There the variables in `changedBy` have their last values, and all others
 * those of the start.
 */
export interface Contract {
  readonly procedures: Both<FlatProcedure | undefined>;
  readonly requires: readonly Guess[];
  /** It must be the same function each time. */
  ensures(ending: Ending, start: Both<Variables>): readonly Guess[];
  /** For one procedure: what shows that its recursion ends, in lexicographic order. */
  readonly ranks: readonly Rank[];
}

/** What a caller may see changed. */
export function changedBy(procedure: FlatProcedure | undefined, ending: Ending): readonly string[] {
  if (procedure === undefined) return [];
  return [...procedure.footprint.mayWrite, ...(ending === "Return" ? procedure.results : [])];
}
