import type { Condition } from "../../syntax/ast.js";
import type { Loop } from "../../syntax/compound.js";
import { show } from "../../syntax/show.js";
import type { Both, Guess, Side } from "./core/invariant.js";
import { meaningOf, type Variables } from "./core/meaning.js";
import type { TermTable } from "./core/terms.js";

// What the makers of guesses share.

/** The same key stands for the same guess each time that a loop is met. */
export type KeyedGuess = Guess & { readonly key: string };

/** One loop or two, and the variables on entry. */
export interface LoopEntry {
  readonly terms: TermTable;
  readonly loops: Both<Loop | undefined>;
  readonly variables: Both<Variables>;
}

/** With more variables or expressions than this, their pairs are not tried. */
export const MOST_TO_PAIR = 12;

export const SIDES = [0, 1] as const;

export const holds = (terms: TermTable, side: Side, test: Condition, key = show(test)): KeyedGuess => ({
  key: `${side} ${key}`,
  of: (now) => meaningOf(terms, test, now[side]).value,
});
