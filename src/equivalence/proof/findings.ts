import type { Loop } from "../../syntax/compound.js";
import type { Rank } from "./core/ranking.js";
import type { KeyedGuess } from "./guess.js";

/** How a loop was rewritten before a rule was applied to it. */
export type Reshaping = "peeled" | "unrolled";

/** One application of a rule to a loop. A loop in a procedure may have one for each call. Two in lockstep stand under the first. */
export interface LoopUse {
  readonly loop: Loop;
  readonly invariant: readonly KeyedGuess[];
  /** If it ran alone. */
  readonly ranks?: readonly Rank[] | undefined;
  readonly reshaping?: Reshaping | undefined;
}

/** What a proof has used. */
export interface Findings {
  /** By the lemma. */
  readonly loops: Map<string, readonly LoopUse[]>;
  /** By the name of a recursive procedure that is shown to end. */
  readonly recursions: Map<string, readonly Rank[]>;
}

export const noFindings = (): Findings => ({ loops: new Map(), recursions: new Map() });
