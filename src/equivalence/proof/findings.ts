import type { Loop } from "../../syntax/compound.js";
import type { Rank } from "./core/ranking.js";
import type { KeyedGuess } from "./guess.js";

/** What an attempt at a proof last used for each loop. Two loops in lockstep stand under the first. */
export interface Findings {
  readonly invariants: Map<Loop, readonly KeyedGuess[]>;
  readonly rankings: Map<Loop, readonly Rank[]>;
  /** By the name of a recursive procedure that is shown to end. */
  readonly recursions: Map<string, readonly Rank[]>;
}

export const noFindings = (): Findings => ({
  invariants: new Map(),
  rankings: new Map(),
  recursions: new Map(),
});
