import type { Loop } from "../../../syntax/compound.js";
import { assignedIn } from "../../../syntax/walk.js";
import { and } from "./boolean-terms.js";
import type { Variables } from "./meaning.js";
import { sortOfTerm, type Term, type TermTable } from "./terms.js";
import { freshLike, same } from "./value-terms.js";

/** 0 is the first program and 1 the second. */
export type Side = 0 | 1;

export type Both<T> = readonly [T, T];

/**
 * A claim about the variables at a loop's head or around a call, which the rules check before they rely on it. `of` must
 * be the same function of the variables each time. With a `variable`, the claim is that it equals `of`.
 */
export interface Guess {
  readonly variable?: { readonly side: Side; readonly name: string };
  of(variables: Both<Variables>): Term;
}

export function claimOf(terms: TermTable, { variable, of }: Guess, variables: Both<Variables>): Term {
  return variable
    ? same(terms, variables[variable.side].get(variable.name) as Term, of(variables))
    : of(variables);
}

export const writtenIn = (loop: Loop | undefined): Set<string> => assignedIn(loop ? [loop] : []);

/**
 * The variables after any number of trips, or after a call: each that is `changed` is a new symbol. Then the first
 * equation for each of these is carried out as an assignment, so that what it equates is the same term.
 * That loses no state in which the guesses hold, since there such an assignment changes nothing.
 * The claim is that they all hold.
 */
export function withAnyValues(
  terms: TermTable,
  entry: Both<Variables>,
  changed: Both<Iterable<string>>,
  guesses: readonly Guess[],
): { readonly variables: Both<Variables>; readonly claim: Term } {
  const free = changed.map((names) => new Set(names));
  const variables: [Variables, Variables] = [...entry];
  for (const side of [0, 1]) {
    for (const name of free[side])
      variables[side] = variables[side].with(name, freshLike(terms, entry[side].get(name) as Term));
  }
  for (const { variable, of } of guesses) {
    if (variable === undefined || !free[variable.side].delete(variable.name)) continue;
    const { side, name } = variable;
    const value = of(variables);
    if (sortOfTerm(value) === sortOfTerm(entry[side].get(name) as Term))
      variables[side] = variables[side].with(name, value);
  }
  return { variables, claim: and(terms, ...guesses.map((guess) => claimOf(terms, guess, variables))) };
}
