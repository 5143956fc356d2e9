import { mayFault } from "../../algebra/constant-value.js";
import type { Arithmetic, Condition, Expression } from "../../syntax/ast.js";
import { build } from "../../syntax/builders.js";
import type { Loop } from "../../syntax/compound.js";
import { show } from "../../syntax/show.js";
import type { Both, Guess, Side } from "./core/invariant.js";
import { meaningOf, type Variables } from "./core/meaning.js";
import type { Term, TermTable } from "./core/terms.js";
import { convertedLike } from "./core/value-terms.js";

// What the makers of guesses share.

/** A condition, or an expression and what is said of it. */
export interface Wording {
  readonly subject: Expression;
  readonly predicate?: string;
}

export interface KeyedGuess extends Guess {
  /** The same key stands for the same guess each time that a loop or a call is met. */
  readonly key: string;
  /** What it says, for users. A guess that only ties one program to the other has none. */
  readonly wording?: (() => Wording) | undefined;
}

/** Each kind of guess includes those before it. */
const GUESS_KINDS = ["equations", "facts", "cases", "relations"] as const;

export type GuessKind = (typeof GUESS_KINDS)[number];

export const includesKind = (kind: GuessKind, other: GuessKind): boolean =>
  GUESS_KINDS.indexOf(other) <= GUESS_KINDS.indexOf(kind);

export type VariableRef = NonNullable<Guess["variable"]>;

export const valueAt = (variables: Both<Variables>, { side, name }: VariableRef): Term =>
  variables[side].get(name) as Term;

export const keyOf = ({ side, name }: VariableRef): string => `${side}:${name}`;

export const equation = (left: Arithmetic | string, right: Arithmetic | string): Wording => ({
  subject: build.comparison("=", left, right),
});

/** One program may keep a flag as a number, where the other has a boolean. */
export const equalTo = (terms: TermTable, variable: VariableRef, other: VariableRef): KeyedGuess => ({
  key: `${keyOf(variable)} = ${keyOf(other)}`,
  wording: variable.name === other.name ? undefined : () => equation(variable.name, other.name),
  variable,
  of: (now) => convertedLike(terms, valueAt(now, variable), valueAt(now, other)),
});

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
  wording: () => ({ subject: test }),
  of: (now) => meaningOf(terms, test, now[side]).value,
});

/** None if the expression's text shows as much. */
export function cannotFault(terms: TermTable, side: Side, node: Arithmetic | Condition): KeyedGuess[] {
  const guess: KeyedGuess = {
    key: `${side} safe ${show(node)}`,
    wording: () => ({ subject: node, predicate: "cannot fault" }),
    of: (now) => meaningOf(terms, node, now[side]).isSafe,
  };
  return mayFault(node) ? [guess] : [];
}
