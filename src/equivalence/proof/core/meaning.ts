import type { PersistentMap } from "../../../collections/map.js";
import type { Arithmetic, Binary, Comparison, Condition } from "../../../syntax/ast.js";
import { and, atMost, equal, implies, less, not } from "./boolean-terms.js";
import { integer, minus, plus, quotient, remainder, scaled, times } from "./integer-terms.js";
import type { Term, TermTable } from "./terms.js";

// The meaning of expressions, as terms. It mirrors interpreter/machine.ts.

/** It has every variable of both programs. */
export type Variables = PersistentMap<string, Term>;

export interface Meaning {
  /** What the expression gives, if it is safe. */
  readonly value: Term;
  /** That it does not divide by zero. */
  readonly isSafe: Term;
}

type Operation = (terms: TermTable, left: Term, right: Term) => Term;

const OPERATIONS: Readonly<Record<(Binary | Comparison)["operator"], Operation>> = {
  "+": plus,
  "-": minus,
  "*": times,
  "/": quotient,
  "%": remainder,
  "=": equal,
  "!=": (terms, left, right) => not(terms, equal(terms, left, right)),
  "<": less,
  "<=": atMost,
  ">": (terms, left, right) => less(terms, right, left),
  ">=": (terms, left, right) => atMost(terms, right, left),
};

export function meaningOf(terms: TermTable, node: Arithmetic | Condition, variables: Variables): Meaning {
  switch (node.type) {
    case "Integer":
      return { value: integer(terms, node.value), isSafe: terms.true };
    case "Truth":
      return { value: node.value ? terms.true : terms.false, isSafe: terms.true };
    case "Variable":
      return { value: variables.get(node.name) as Term, isSafe: terms.true };
    case "Negate":
    case "Not": {
      const { value, isSafe } = meaningOf(terms, node.operand, variables);
      return { value: node.type === "Not" ? not(terms, value) : scaled(terms, -1n, value), isSafe };
    }
    case "Binary":
    case "Comparison": {
      const [left, right] = [meaningOf(terms, node.left, variables), meaningOf(terms, node.right, variables)];
      const divides = node.operator === "/" || node.operator === "%";
      const isAllowed = divides ? not(terms, equal(terms, right.value, integer(terms, 0n))) : terms.true;
      return {
        value: OPERATIONS[node.operator](terms, left.value, right.value),
        isSafe: and(terms, left.isSafe, right.isSafe, isAllowed),
      };
    }
    case "Logical": {
      const [left, right] = [meaningOf(terms, node.left, variables), meaningOf(terms, node.right, variables)];
      // `a or b` is `not (not a and not b)`. The right side is evaluated only if the left lets it be.
      const dual = (term: Term): Term => (node.operator === "and" ? term : not(terms, term));
      return {
        value: dual(and(terms, dual(left.value), dual(right.value))),
        isSafe: and(terms, left.isSafe, implies(terms, dual(left.value), right.isSafe)),
      };
    }
  }
}
