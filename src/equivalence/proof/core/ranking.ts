import type { Arithmetic, Condition } from "../../../syntax/ast.js";
import { and, atMost, less, or } from "./boolean-terms.js";
import { ifThenElse, integer, minus, plus, scaled } from "./integer-terms.js";
import { meaningOf, type Variables } from "./meaning.js";
import type { Term, TermTable } from "./terms.js";

// What shows that a loop or a recursion ends.

/**
 * One part of a ranking function: `expression - least`, plus `factor * |operand|` for each of the `magnitudes`, but -1
 * unless `where` holds. It is data, so it is a function of the variables alone. It needs no guard against faults: as a
 * term, `x / 0` is some integer.
 */
export interface Rank {
  readonly expression: Arithmetic;
  readonly least: bigint;
  readonly magnitudes?: readonly { readonly factor: bigint; readonly operand: Arithmetic }[];
  readonly where?: Condition;
}

/** The value of each part. */
export function measureOf(terms: TermTable, ranks: readonly Rank[], variables: Variables): Term[] {
  const termOf = (node: Arithmetic | Condition): Term => meaningOf(terms, node, variables).value;
  const absolute = (term: Term): Term =>
    ifThenElse(terms, less(terms, term, integer(terms, 0n)), scaled(terms, -1n, term), term);
  return ranks.map(({ expression, least, magnitudes = [], where }) => {
    const value = magnitudes.reduce(
      (sum, { factor, operand }) => plus(terms, sum, scaled(terms, factor, absolute(termOf(operand)))),
      minus(terms, termOf(expression), integer(terms, least)),
    );
    return where ? ifThenElse(terms, termOf(where), value, integer(terms, -1n)) : value;
  });
}

/**
 * That some part falls from at least 0, and each before it either does not rise or ends below 0. If every negative
 * value counts as -1, the tuple then falls in lexicographic order, and that cannot go on for ever. Two contracts
 * may have tuples of different lengths: the parts that both have count, and a proof has a longest tuple.
 */
export function isBelow(terms: TermTable, after: readonly Term[], before: readonly Term[]): Term {
  const zero = integer(terms, 0n);
  return after.slice(0, before.length).reduceRight((laterFalls, part, at) => {
    const falls = and(terms, atMost(terms, zero, before[at]), less(terms, part, before[at]));
    const stays = or(terms, atMost(terms, part, before[at]), less(terms, part, zero));
    return or(terms, falls, and(terms, stays, laterFalls));
  }, terms.false);
}

/** The trips of a loop after which it makes another, from the variables `before` to those `after`. */
export interface Transition {
  readonly premise: Term;
  readonly before: Variables;
  readonly after: Variables;
}

export const fallsIn = (terms: TermTable, ranks: readonly Rank[], { before, after }: Transition): Term =>
  isBelow(terms, measureOf(terms, ranks, after), measureOf(terms, ranks, before));
