import { fitsIn } from "../../../interpreter/arithmetic.js";
import type { Term, TermTable } from "./terms.js";

// Integer terms. Each function gives a term with the value that its name says, for all values of the symbols.

/** Larger constants are not multiplied out, so that repeated squaring cannot stall a proof. */
const isSmall = fitsIn(4096);

export const integer = (terms: TermTable, value: bigint): Term => terms.make("sum", [], [], value);

export const constantIn = (term: Term): bigint | undefined =>
  term.op === "sum" && term.args.length === 0 ? term.constant : undefined;

type Sum = Pick<Term, "args" | "factors" | "constant">;

export const asSum = (term: Term): Sum =>
  term.op === "sum" ? term : { args: [term], factors: [1n], constant: 0n };

function fromSum(terms: TermTable, { args, factors, constant }: Sum): Term {
  return args.length === 1 && factors[0] === 1n && constant === 0n
    ? args[0]
    : terms.make("sum", args, factors, constant);
}

/** Applies `both` to the factors of each operand in two sums, and to their constants. A missing factor is 0. */
function zip(terms: TermTable, one: Term, other: Term, both: (a: bigint, b: bigint) => bigint): Term {
  const [left, right] = [asSum(one), asSum(other)];
  const args: Term[] = [];
  const factors: bigint[] = [];
  for (let i = 0, j = 0; i < left.args.length || j < right.args.length; ) {
    const [x, y] = [left.args[i]?.id ?? Infinity, right.args[j]?.id ?? Infinity];
    const arg = x <= y ? left.args[i] : right.args[j];
    const factor = both(x <= y ? left.factors[i++] : 0n, y <= x ? right.factors[j++] : 0n);
    if (factor === 0n) continue;
    args.push(arg);
    factors.push(factor);
  }
  return fromSum(terms, { args, factors, constant: both(left.constant, right.constant) });
}

export const plus = (terms: TermTable, left: Term, right: Term): Term =>
  zip(terms, left, right, (a, b) => a + b);
export const minus = (terms: TermTable, left: Term, right: Term): Term =>
  zip(terms, left, right, (a, b) => a - b);
export const scaled = (terms: TermTable, factor: bigint, term: Term): Term =>
  zip(terms, term, term, (a) => factor * a);

export function times(terms: TermTable, left: Term, right: Term): Term {
  const [a, b] = [constantIn(left), constantIn(right)];
  if (a !== undefined && isSmall(a)) return scaled(terms, a, right);
  if (b !== undefined && isSmall(b)) return scaled(terms, b, left);
  return terms.make("product", left.id < right.id ? [left, right] : [right, left]);
}

/** A quotient by 0 is some unspecified integer. It is never used: `meaningOf` marks that division as a fault. */
export function quotient(terms: TermTable, left: Term, right: Term): Term {
  const [a, b] = [constantIn(left), constantIn(right)];
  if (b === 1n || b === -1n) return scaled(terms, b, left);
  return a !== undefined && b ? integer(terms, a / b) : terms.make("quotient", [left, right]);
}

export const remainder = (terms: TermTable, left: Term, right: Term): Term =>
  minus(terms, left, times(terms, quotient(terms, left, right), right));

/** `test ? yes : no`, with what both have in common pulled out. */
export function ifThenElse(terms: TermTable, test: Term, yes: Term, no: Term): Term {
  if (test === terms.true || yes === no) return yes;
  if (test.op === "not") return ifThenElse(terms, test.args[0], no, yes);
  const common = zip(terms, yes, no, (a, b) => (a === b ? a : 0n));
  return plus(terms, common, terms.make("ite", [test, minus(terms, yes, common), minus(terms, no, common)]));
}
