import type { Loop } from "../../syntax/compound.js";
import type { Rank } from "./core/ranking.js";
import type { KeyedGuess } from "./guess.js";

/** What an attempt at a proof last used for each loop. Two loops in lockstep stand under the first. */
export interface LoopFindings {
  readonly invariants: Map<Loop, readonly KeyedGuess[]>;
  readonly rankings: Map<Loop, readonly Rank[]>;
}

export const noFindings = (): LoopFindings => ({ invariants: new Map(), rankings: new Map() });
