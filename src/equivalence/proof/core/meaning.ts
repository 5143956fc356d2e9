import type { PersistentMap } from "../../../collections/map.js";
import type { Arithmetic, Binary, Comparison, Condition } from "../../../syntax/ast.js";
import type { Choice } from "../../../syntax/extended-ast.js";
import { isInBounds, select } from "./array-terms.js";
import { and, atMost, equal, iff, implies, isNonzero, less, not } from "./boolean-terms.js";
import { ifThenElse, integer, minus, plus, quotient, remainder, scaled, times } from "./integer-terms.js";
import { Malformed } from "./malformed.js";
import type { Term, TermTable } from "./terms.js";
import { indicator } from "./value-terms.js";

// The meaning of expressions, as terms. It mirrors interpreter/machine.ts.

/** It has every variable of both programs. The sort of a variable's term is its type, and never changes. */
export type Variables = PersistentMap<string, Term>;

export interface Meaning {
  /** What the expression gives, if it is safe. */
  readonly value: Term;
  /** That it does not fault. */
  readonly isSafe: Term;
}

/**
 * Gives an expression its inputs and choices, in the order of evaluation. Only the runs for which all of
 * `reached` holds take one: the others have faulted in an earlier operand, or skip this one.
 */
export interface Streams {
  nextInput(reached: readonly Term[]): Meaning;
  nextChoice(reached: readonly Term[]): Term;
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

/** An operator on two values. */
export function operation(
  terms: TermTable,
  operator: keyof typeof OPERATIONS,
  left: Term,
  right: Term,
): Meaning {
  const divides = operator === "/" || operator === "%";
  const isSafe = divides ? isNonzero(terms, right) : terms.true;
  return { isSafe, value: OPERATIONS[operator](terms, left, right) };
}

/**
 * Without `streams`, every input, choice and call is 0. So the meaning is then a function of the variables alone, as a
 * guess or a rank must be, whatever expression a search proposes.
 */
export function meaningOf(
  terms: TermTable,
  expression: Arithmetic | Condition,
  variables: Variables,
  streams?: Streams,
): Meaning {
  const safe = (value: Term): Meaning => ({ value, isSafe: terms.true });
  const choice = (reached: readonly Term[]): Term => streams?.nextChoice(reached) ?? integer(terms, 0n);

  function of(node: Arithmetic | Condition, reached: readonly Term[]): Meaning {
    switch (node.type) {
      case "Integer":
        return safe(integer(terms, node.value));
      case "Truth":
        return safe(node.value ? terms.true : terms.false);
      case "Variable":
      case "BooleanVariable":
        return safe(variables.get(node.name) as Term);
      case "Negate": {
        const { value, isSafe } = of(node.operand, reached);
        return { value: scaled(terms, -1n, value), isSafe };
      }
      case "Not":
      case "Indicator": {
        const { value, isSafe } = of(node.operand, reached);
        return { value: node.type === "Not" ? not(terms, value) : indicator(terms, value), isSafe };
      }
      case "Binary":
      case "Comparison": {
        const left = of(node.left, reached);
        const right = of(node.right, [...reached, left.isSafe]);
        const { value, isSafe } = operation(terms, node.operator, left.value, right.value);
        return { value, isSafe: and(terms, left.isSafe, right.isSafe, isSafe) };
      }
      case "Equivalence": {
        const left = of(node.left, reached);
        const right = of(node.right, [...reached, left.isSafe]);
        const agree = iff(terms, left.value, right.value);
        return {
          value: node.operator === "=" ? agree : not(terms, agree),
          isSafe: and(terms, left.isSafe, right.isSafe),
        };
      }
      case "Logical": {
        // `a or b` is `not (not a and not b)`. The right side is evaluated only if the left lets it be.
        const dual = (term: Term): Term => (node.operator === "and" ? term : not(terms, term));
        const left = of(node.left, reached);
        const right = of(node.right, [...reached, left.isSafe, dual(left.value)]);
        return {
          value: dual(and(terms, dual(left.value), dual(right.value))),
          isSafe: and(terms, left.isSafe, implies(terms, dual(left.value), right.isSafe)),
        };
      }
      case "Cell": {
        const index = of(node.index, reached);
        return {
          value: select(terms, variables.get(node.array) as Term, index.value),
          isSafe: and(terms, index.isSafe, isInBounds(terms, node.size, index.value)),
        };
      }
      case "Choice":
        return safe(clamped(terms, choice(reached), node));
      case "Nondet":
        return safe(isNonzero(terms, choice(reached)));
      case "FunctionCall":
      case "BooleanCall":
        // `flattened` leaves a call in an expression only if the program has no procedures.
        if (streams) throw new Malformed(`there is no procedure ${node.callee}`);
        return safe(node.type === "BooleanCall" ? terms.false : integer(terms, 0n));
      case "Input":
        return streams?.nextInput(reached) ?? safe(integer(terms, 0n));
    }
  }

  return of(expression, []);
}

function clamped(terms: TermTable, value: Term, { least, most }: Choice): Term {
  const [low, high] = [least, most].map((end) => (end === undefined ? undefined : integer(terms, end)));
  const capped = high ? ifThenElse(terms, less(terms, high, value), high, value) : value;
  return low ? ifThenElse(terms, less(terms, value, low), low, capped) : capped;
}
