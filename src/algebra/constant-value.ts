import { calculate, compare } from "../interpreter/arithmetic.js";
import type { Arithmetic, Binary, Condition, Expression } from "../syntax/ast.js";
import { isWithin } from "../syntax/cells.js";
import type { Cell } from "../syntax/extended-ast.js";
import { effectsOf } from "../syntax/kinds.js";
import { someOperand } from "../syntax/walk.js";
import { isSmall } from "./integers.js";
import { isFault, isPure } from "./purity.js";

// What can be said about an expression without running the program.

/** A boolean variable is true unless it is 0. */
export type VariableValues = { get(name: string): bigint | undefined };

/** The value of an expression, if it is certain to have that value and no effect. */
export function constantValue(node: Arithmetic, known?: VariableValues): bigint | undefined;
export function constantValue(node: Condition, known?: VariableValues): boolean | undefined;
export function constantValue(node: Expression, known?: VariableValues): bigint | boolean | undefined;
export function constantValue(node: Expression, known?: VariableValues): bigint | boolean | undefined {
  switch (node.type) {
    case "Integer":
      return isSmall(node.value) ? node.value : undefined;
    case "Truth":
      return node.value;
    case "BooleanVariable": {
      const value = known?.get(node.name);
      return value === undefined ? undefined : value !== 0n;
    }
    case "Indicator": {
      const operand = constantValue(node.operand, known);
      return operand === undefined ? undefined : BigInt(operand);
    }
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
    case "Equivalence": {
      const [left, right] = [constantValue(node.left, known), constantValue(node.right, known)];
      return left === undefined || right === undefined
        ? undefined
        : (left === right) === (node.operator === "=");
    }
    case "Logical": {
      const decisive = node.operator === "or";
      const left = constantValue(node.left, known);
      if (left === decisive) return decisive;
      const right = constantValue(node.right, known);
      if (left !== undefined) return right;
      return right === decisive && !mayFault(node.left) && isPure(node.left) ? decisive : undefined;
    }
    default:
      return undefined;
  }
}

const divides = (node: Binary): boolean => node.operator === "/" || node.operator === "%";

/** Whether a cell's index is within its array; undefined if that depends on the state. */
function isInBounds({ index, size }: Cell): boolean | undefined {
  if (size === undefined) return true;
  const value = index.type === "Integer" ? index.value : constantValue(index);
  return value === undefined ? undefined : isWithin(size, value);
}

/** Whether some state makes the expression divide by zero, leave an array's bounds or run out of input. It errs toward true. */
export function mayFault(node: Expression): boolean {
  return mayFaultItself(node) || someOperand(node, mayFault);
}

/** The same for the outermost operation alone. */
export function mayFaultItself(node: Expression): boolean {
  if (node.type === "Binary") return divides(node) && !isNonZero(node.right);
  if (node.type === "Cell") return isInBounds(node) !== true;
  return effectsOf(node).some((effect) => isFault(effect) || effect === "input");
}

function isNonZero(node: Arithmetic): boolean {
  return ((node.type === "Integer" ? node.value : constantValue(node)) ?? 0n) !== 0n;
}

/** Whether every state makes the expression fault. It errs toward false. */
export function mustFault(node: Expression): boolean {
  if (node.type === "Logical") {
    return (
      mustFault(node.left) ||
      (mustFault(node.right) && constantValue(node.left) === (node.operator === "and"))
    );
  }
  if (node.type === "Binary" && divides(node) && constantValue(node.right) === 0n) return true;
  if (node.type === "Cell" && isInBounds(node) === false) return true;
  return someOperand(node, mustFault);
}
