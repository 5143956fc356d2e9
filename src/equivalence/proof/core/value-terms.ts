import { arrayIfThenElse, arraysEqual, zeros } from "./array-terms.js";
import { and, equal, iff, isNonzero, not, or } from "./boolean-terms.js";
import { ifThenElse, integer } from "./integer-terms.js";
import { sortOfTerm, type Term, type TermSort, type TermTable } from "./terms.js";

// What a variable holds, whatever its type. The term of a boolean is its truth: no run can tell 1 from 2 there.

interface Operations {
  fresh(terms: TermTable): Term;
  zero(terms: TermTable): Term;
  equal(terms: TermTable, left: Term, right: Term): Term;
  ifThenElse(terms: TermTable, test: Term, yes: Term, no: Term): Term;
}

const BY_SORT: Readonly<Record<TermSort, Operations>> = {
  number: { fresh: (terms) => terms.symbol(), zero: (terms) => integer(terms, 0n), equal, ifThenElse },
  boolean: {
    fresh: (terms) => isNonzero(terms, terms.symbol()),
    zero: (terms) => terms.false,
    equal: iff,
    ifThenElse: (terms, test, yes, no) =>
      yes === no ? yes : or(terms, and(terms, test, yes), and(terms, not(terms, test), no)),
  },
  array: {
    fresh: (terms) => terms.symbol("arraySymbol"),
    zero: zeros,
    equal: arraysEqual,
    ifThenElse: arrayIfThenElse,
  },
};

/** Any value of the same sort. */
export const freshLike = (terms: TermTable, term: Term): Term => BY_SORT[sortOfTerm(term)].fresh(terms);

/** What a local of the same sort starts with. */
export const zeroLike = (terms: TermTable, term: Term): Term => BY_SORT[sortOfTerm(term)].zero(terms);

/** Values of two sorts are never the same. */
export const same = (terms: TermTable, left: Term, right: Term): Term =>
  sortOfTerm(left) === sortOfTerm(right) ? BY_SORT[sortOfTerm(left)].equal(terms, left, right) : terms.false;

/** `test ? yes : no`, for two values of one sort. */
export const either = (terms: TermTable, test: Term, yes: Term, no: Term): Term =>
  BY_SORT[sortOfTerm(yes)].ifThenElse(terms, test, yes, no);

/** 1 if `test` holds, and else 0. */
export const indicator = (terms: TermTable, test: Term): Term =>
  ifThenElse(terms, test, integer(terms, 1n), integer(terms, 0n));

/** A number's truth where `model` is a truth value, a truth value's indicator where it is a number, and else `value`. */
export function convertedLike(terms: TermTable, model: Term, value: Term): Term {
  const [wanted, found] = [model, value].map(sortOfTerm);
  if (wanted === "boolean" && found === "number") return isNonzero(terms, value);
  return wanted === "number" && found === "boolean" ? indicator(terms, value) : value;
}
