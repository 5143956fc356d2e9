import { asSum, constantIn, integer, minus, scaled } from "./integer-terms.js";
import type { Term, TermTable } from "./terms.js";

// Truth-valued terms. Each function gives a term with the value that its name says.

export const not = (terms: TermTable, term: Term): Term =>
  term.op === "not" ? term.args[0] : terms.make("not", [term]);

const partsOf = (term: Term): readonly Term[] => (term.op === "and" ? term.args : [term]);

export function and(terms: TermTable, ...operands: readonly Term[]): Term {
  const nontrivial = operands.filter((operand) => operand !== terms.true);
  if (nontrivial.length <= 1) return nontrivial[0] ?? terms.true;
  const parts = new Set(nontrivial.flatMap(partsOf));
  const isRefuted = (term: Term): boolean => parts.has(not(terms, term));
  for (const part of parts) {
    if (part.op !== "not") continue;
    const denied = partsOf(part.args[0]);
    // `a and b and not (a and b)` is false, and `not a and not (a and b)` is `not a`.
    if (denied.every((term) => parts.has(term))) return terms.false;
    if (denied.length > 1 && denied.some(isRefuted)) parts.delete(part);
  }
  const sorted = [...parts].sort((a, b) => a.id - b.id);
  return sorted.length === 1 ? sorted[0] : terms.make("and", sorted);
}

/** With what both have in common pulled out. */
export function or(terms: TermTable, left: Term, right: Term): Term {
  if (left === terms.false || right === terms.false) return left === terms.false ? right : left;
  const rights = new Set(partsOf(right));
  const common = new Set(partsOf(left).filter((part) => rights.has(part)));
  const denied = (term: Term): Term =>
    not(terms, and(terms, ...partsOf(term).filter((part) => !common.has(part))));
  return and(terms, ...common, not(terms, and(terms, denied(left), denied(right))));
}

export const implies = (terms: TermTable, premise: Term, conclusion: Term): Term =>
  not(terms, and(terms, premise, not(terms, conclusion)));

export const iff = (terms: TermTable, left: Term, right: Term): Term =>
  left === right ? terms.true : and(terms, implies(terms, left, right), implies(terms, right, left));

const truth = (terms: TermTable, value: boolean): Term => (value ? terms.true : terms.false);

export function equal(terms: TermTable, left: Term, right: Term): Term {
  if (left === right) return terms.true;
  const difference = minus(terms, left, right);
  const value = constantIn(difference);
  if (value !== undefined) return truth(terms, value === 0n);
  return terms.make("isZero", [
    asSum(difference).factors[0] > 0n ? difference : scaled(terms, -1n, difference),
  ]);
}

export function atMost(terms: TermTable, left: Term, right: Term): Term {
  const difference = minus(terms, left, right);
  const value = constantIn(difference);
  if (value !== undefined) return truth(terms, value <= 0n);
  if (asSum(difference).factors[0] > 0n) return terms.make("atMostZero", [difference]);
  // Over the integers, d ≤ 0 is the opposite of 1 - d ≤ 0.
  return not(terms, terms.make("atMostZero", [minus(terms, integer(terms, 1n), difference)]));
}

export const less = (terms: TermTable, left: Term, right: Term): Term =>
  not(terms, atMost(terms, right, left));

export const isNonzero = (terms: TermTable, term: Term): Term =>
  not(terms, equal(terms, term, integer(terms, 0n)));
