import { and, atMost, less } from "./boolean-terms.js";
import { asSum, integer } from "./integer-terms.js";
import type { Term, TermTable } from "./terms.js";

// Arrays, which have an integer at every integer. Each function gives a term with the value that its name says.

export const zeros = (terms: TermTable): Term => terms.make("zeros", []);

/** That `index` is a cell of an array of this declared size. */
export const isInBounds = (terms: TermTable, size: bigint | undefined, index: Term): Term =>
  size === undefined
    ? terms.true
    : and(terms, atMost(terms, integer(terms, 0n), index), less(terms, index, integer(terms, size)));

/** Whether two integers differ by a constant other than 0, as `i` and `i + 1` do. */
function areApart(one: Term, other: Term): boolean {
  const [a, b] = [asSum(one), asSum(other)];
  return (
    a.constant !== b.constant &&
    a.args.length === b.args.length &&
    a.args.every((arg, at) => arg === b.args[at] && a.factors[at] === b.factors[at])
  );
}

export function select(terms: TermTable, array: Term, index: Term): Term {
  let source = array;
  while (source.op === "store" && areApart(source.args[1], index)) source = source.args[0];
  if (source.op === "store" && source.args[1] === index) return source.args[2];
  return source.op === "zeros" ? integer(terms, 0n) : terms.make("select", [source, index]);
}

/** `array` with `value` at `index`. An earlier store at the same index is left out. */
export function store(terms: TermTable, array: Term, index: Term, value: Term): Term {
  if (select(terms, array, index) === value) return array;
  const later: Term[] = [];
  let source = array;
  for (; source.op === "store" && source.args[1] !== index; source = source.args[0]) later.push(source);
  const base =
    source.op === "store"
      ? later.reduceRight((below, { args }) => terms.make("store", [below, args[1], args[2]]), source.args[0])
      : array;
  return select(terms, base, index) === value ? base : terms.make("store", [base, index, value]);
}

export const arraysEqual = (terms: TermTable, left: Term, right: Term): Term =>
  left === right ? terms.true : terms.make("arraysEqual", left.id < right.id ? [left, right] : [right, left]);

export function arrayIfThenElse(terms: TermTable, test: Term, yes: Term, no: Term): Term {
  if (test === terms.true || yes === no) return yes;
  if (test.op === "not") return arrayIfThenElse(terms, test.args[0], no, yes);
  return terms.make("arrayIte", [test, yes, no]);
}
