import { constantIn } from "./integer-terms.js";
import { sortOfTerm, type Term } from "./terms.js";

// Terms as SMT-LIB. Each is named by its id, so nothing that a user wrote reaches the solver.

const PRELUDE = `(declare-fun input (Int) Int)
(declare-fun chosen (Int) Int)
(declare-fun printNumber (Int Int) Int)
(declare-fun printText (Int Int) Int)
(declare-fun product (Int Int) Int)
(declare-fun quotient (Int Int) Int)`;

export const nameOf = ({ id }: Term): string => `t${id}`;

export const numeral = (value: bigint): string => (value < 0n ? `(- ${-value})` : `${value}`);

const SMT_SORTS = { number: "Int", boolean: "Bool", array: "(Array Int Int)" };

export const smtSortOf = (term: Term): string => SMT_SORTS[sortOfTerm(term)];

export const isNonlinear = ({ op, args }: Term): boolean =>
  op === "product" || (op === "quotient" && constantIn(args[1]) === undefined);

/** All that these terms are made of, operands first. */
export function closureOf(roots: readonly Term[]): Term[] {
  const found = new Set(roots);
  for (const term of found) for (const arg of term.args) found.add(arg);
  return [...found].sort((a, b) => a.id - b.id);
}

/** Unless `isExact`, nothing is said about a nonlinear term but that it is a function. Less can then be proved. */
export function definitionsOf(closure: readonly Term[], isExact: boolean): string {
  const lines = closure.map((term) => {
    const sort = smtSortOf(term);
    if (term.op === "symbol" || term.op === "arraySymbol") return `(declare-const ${nameOf(term)} ${sort})`;
    return `(define-fun ${nameOf(term)} () ${sort} ${bodyOf(term, isExact)})`;
  });
  return [PRELUDE, ...lines].join("\n");
}

export function bodyOf(term: Term, isExact: boolean): string {
  const args = term.args.map(nameOf);
  const [a, b] = args;
  if (!isExact && isNonlinear(term)) return `(${term.op} ${a} ${b})`;
  switch (term.op) {
    case "sum":
      if (args.length === 0) return numeral(term.constant);
      return `(+ ${numeral(term.constant)} ${args.map((arg, at) => `(* ${numeral(term.factors[at])} ${arg})`).join(" ")})`;
    case "product":
      return `(* ${a} ${b})`;
    // SMT's `div` rounds so that the remainder is never negative. It truncates if the dividend is not.
    case "quotient":
      return `(ite (>= ${a} 0) (div ${a} ${b}) (- (div (- ${a}) ${b})))`;
    case "ite":
    case "arrayIte":
      return `(ite ${args.join(" ")})`;
    case "and":
      return `(and true ${args.join(" ")})`;
    case "isZero":
      return `(= ${a} 0)`;
    case "atMostZero":
      return `(<= ${a} 0)`;
    case "arraysEqual":
      return `(= ${a} ${b})`;
    case "zeros":
      return `((as const ${SMT_SORTS.array}) 0)`;
    default:
      return `(${term.op} ${args.join(" ")})`;
  }
}
