import type { While } from "../../../syntax/ast.js";
import { assignedIn } from "../../../syntax/walk.js";
import { and, equal } from "./boolean-terms.js";
import type { Variables } from "./meaning.js";
import type { Term, TermTable } from "./terms.js";

/** 0 is the first program and 1 the second. */
export type Side = 0 | 1;

export type Both<T> = readonly [T, T];

/**
 * A claim about the variables at a loop's head, which the rules check before they rely on it. `of` must
 * be the same function of the variables each time. With a `variable`, the claim is that it equals `of`.
 */
export interface Guess {
  readonly variable?: { readonly side: Side; readonly name: string };
  of(variables: Both<Variables>): Term;
}

export function claimOf(terms: TermTable, { variable, of }: Guess, variables: Both<Variables>): Term {
  return variable
    ? equal(terms, variables[variable.side].get(variable.name) as Term, of(variables))
    : of(variables);
}

export const writtenIn = (loop: While | undefined): Set<string> => assignedIn(loop?.body ?? []);

/**
 * The variables after any number of trips: each that a loop writes is a new symbol. Then the first
 * equation for each of these is carried out as an assignment, so that what it equates is the same term.
 * That loses no state in which the guesses hold, since there such an assignment changes nothing.
 */
export function afterAnyTrips(
  terms: TermTable,
  entry: Both<Variables>,
  loops: Both<While | undefined>,
  guesses: readonly Guess[],
): { readonly variables: Both<Variables>; readonly invariant: Term } {
  const free = loops.map(writtenIn);
  const variables: [Variables, Variables] = [...entry];
  for (const side of [0, 1]) {
    for (const name of free[side]) variables[side] = variables[side].with(name, terms.symbol());
  }
  for (const { variable, of } of guesses) {
    if (variable === undefined || !free[variable.side].delete(variable.name)) continue;
    variables[variable.side] = variables[variable.side].with(variable.name, of(variables));
  }
  return { variables, invariant: and(terms, ...guesses.map((guess) => claimOf(terms, guess, variables))) };
}
