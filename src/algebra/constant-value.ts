import { calculate, compare } from "../interpreter/arithmetic.js";
import type { Arithmetic, Binary, Condition, Expression } from "../syntax/ast.js";
import { isSmall } from "./integers.js";

// What can be said about an expression without running the program.

export type VariableValues = { get(name: string): bigint | undefined };

/** The value of an expression, if it is certain to have that value and not to fault. */
export function constantValue(node: Arithmetic, known?: VariableValues): bigint | undefined;
export function constantValue(node: Condition, known?: VariableValues): boolean | undefined;
export function constantValue(node: Expression, known?: VariableValues): bigint | boolean | undefined;
export function constantValue(node: Expression, known?: VariableValues): bigint | boolean | undefined {
  switch (node.type) {
    case "Integer":
      return isSmall(node.value) ? node.value : undefined;
    case "Truth":
      return node.value;
    case "Text":
      return undefined;
    case "Variable":
      return known?.get(node.name);
    case "Negate": {
      const operand = constantValue(node.operand, known);
      return operand === undefined ? undefined : -operand;
    }
    case "Not": {
      const operand = constantValue(node.operand, known);
      return operand === undefined ? undefined : !operand;
    }
    case "Binary":
    case "Comparison": {
      // The right operand is the shallow one in a long chain, so it goes first.
      const right = constantValue(node.right, known);
      const left = right === undefined ? undefined : constantValue(node.left, known);
      if (left === undefined || right === undefined) return undefined;
      if (node.type === "Comparison") return compare(node.operator, left, right);
      const value = calculate(node.operator, left, right);
      return value !== undefined && isSmall(value) ? value : undefined;
    }
    case "Logical": {
      const decisive = node.operator === "or";
      const left = constantValue(node.left, known);
      if (left === decisive) return decisive;
      const right = constantValue(node.right, known);
      if (left !== undefined) return right;
      return right === decisive && !mayFault(node.left) ? decisive : undefined;
    }
  }
}

const divides = (node: Binary): boolean => node.operator === "/" || node.operator === "%";

/** Whether some state makes the expression divide by zero. It errs toward true. */
export function mayFault(node: Expression): boolean {
  switch (node.type) {
    case "Integer":
    case "Truth":
    case "Text":
    case "Variable":
      return false;
    case "Negate":
    case "Not":
      return mayFault(node.operand);
    case "Binary":
      return (divides(node) && !isNonZero(node.right)) || mayFault(node.right) || mayFault(node.left);
    case "Comparison":
    case "Logical":
      return mayFault(node.right) || mayFault(node.left);
  }
}

function isNonZero(node: Arithmetic): boolean {
  return ((node.type === "Integer" ? node.value : constantValue(node)) ?? 0n) !== 0n;
}

/** Whether every state makes the expression divide by zero. It errs toward false. */
export function mustFault(node: Expression): boolean {
  switch (node.type) {
    case "Integer":
    case "Truth":
    case "Text":
    case "Variable":
      return false;
    case "Negate":
    case "Not":
      return mustFault(node.operand);
    case "Binary":
      return (
        (divides(node) && constantValue(node.right) === 0n) || mustFault(node.right) || mustFault(node.left)
      );
    case "Comparison":
      return mustFault(node.right) || mustFault(node.left);
    case "Logical":
      return (
        mustFault(node.left) ||
        (mustFault(node.right) && constantValue(node.left) === (node.operator === "and"))
      );
  }
}
