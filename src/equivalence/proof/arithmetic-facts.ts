import { and, atMost, implies, isNonzero, less } from "./core/boolean-terms.js";
import { constantIn, ifThenElse, integer, minus, plus, remainder, scaled } from "./core/integer-terms.js";
import { closureOf } from "./core/smt.js";
import type { Term, TermTable } from "./core/terms.js";

/**
 * Linear facts about the products and quotients in some terms, which a linear search would otherwise take for any
 * numbers. They only guide it: the rule that checks its result does not have them.
 */
export function arithmeticFacts(terms: TermTable, roots: readonly Term[]): Term {
  const [zero, one, two] = [0n, 1n, 2n].map((value) => integer(terms, value));
  const negated = (term: Term): Term => scaled(terms, -1n, term);
  const between = (low: Term, term: Term, high: Term): Term =>
    and(terms, atMost(terms, low, term), less(terms, term, high));

  function ofQuotient(quotient: Term, [a, b]: readonly Term[]): Term[] {
    const rest = remainder(terms, a, b);
    const isDefined = isNonzero(terms, b);
    const size = ifThenElse(terms, less(terms, b, zero), negated(b), b);
    const shrinks = implies(
      terms,
      and(terms, less(terms, zero, a), atMost(terms, two, b)),
      between(zero, quotient, a),
    );
    return [
      implies(terms, and(terms, isDefined, atMost(terms, zero, a)), between(zero, rest, size)),
      implies(terms, and(terms, isDefined, less(terms, a, zero)), between(zero, negated(rest), size)),
      ...(constantIn(b) === undefined ? [shrinks] : []),
    ];
  }

  function ofProduct(product: Term, [a, b]: readonly Term[]): Term[] {
    if (a === b)
      return [a, negated(a)].map((term) =>
        atMost(terms, minus(terms, scaled(terms, 2n, term), one), product),
      );
    const arePositive = and(terms, less(terms, zero, a), less(terms, zero, b));
    return [implies(terms, arePositive, atMost(terms, minus(terms, plus(terms, a, b), one), product))];
  }

  const facts = closureOf(roots).flatMap((term) => {
    if (term.op === "quotient") return ofQuotient(term, term.args);
    return term.op === "product" ? ofProduct(term, term.args) : [];
  });
  return and(terms, ...facts);
}
