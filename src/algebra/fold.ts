import type { Arithmetic, Binary, Condition, Logical } from "../syntax/ast.js";
import { build } from "../syntax/builders.js";
import { isSameExpression } from "../syntax/equality.js";
import { constantValue } from "./constant-value.js";
import { isDroppable } from "./effects.js";

/**
 * One step of constant folding: an operation on constants becomes its value, and one such as `a + 0` its operand.
 * It looks only at the outermost operator, so fold the operands first. Undefined if no rule applies.
 */
export function fold(node: Arithmetic): Arithmetic | undefined;
export function fold(node: Condition): Condition | undefined;
export function fold(node: Arithmetic | Condition): Arithmetic | Condition | undefined;
export function fold(node: Arithmetic | Condition): Arithmetic | Condition | undefined {
  switch (node.type) {
    case "Integer":
    case "Truth":
      return undefined;
    case "Negate":
      return node.operand.type === "Negate" ? node.operand.operand : literalFor(node);
    case "Not":
      return node.operand.type === "Not" ? node.operand.operand : literalFor(node);
    case "Binary":
      return literalFor(node) ?? arithmeticIdentity(node);
    case "Logical":
      return literalFor(node) ?? logicalIdentity(node);
    default:
      return literalFor(node);
  }
}

function literalFor(node: Arithmetic | Condition): Arithmetic | Condition | undefined {
  const value = constantValue(node);
  if (value === undefined) return undefined;
  return typeof value === "bigint" ? build.integer(value) : build.truth(value);
}

const is = (node: Arithmetic, value: bigint): boolean => node.type === "Integer" && node.value === value;

/** An identity that drops an operand applies only if nothing is lost with it, such as a fault. */
function arithmeticIdentity({ operator, left, right }: Binary): Arithmetic | undefined {
  switch (operator) {
    case "+":
      return is(right, 0n) ? left : is(left, 0n) ? right : undefined;
    case "-":
      if (is(right, 0n)) return left;
      return isSameExpression(left, right) && isDroppable(left) ? build.integer(0) : undefined;
    case "*":
      if ((is(right, 0n) && isDroppable(left)) || (is(left, 0n) && isDroppable(right)))
        return build.integer(0);
      return is(right, 1n) ? left : is(left, 1n) ? right : undefined;
    case "/":
      return is(right, 1n) ? left : undefined;
    case "%":
      return is(right, 1n) && isDroppable(left) ? build.integer(0) : undefined;
  }
}

/** `true and b` is `b`, and so are `b and true`, `false or b` and `b or false`. */
function logicalIdentity({ operator, left, right }: Logical): Condition | undefined {
  const isNeutral = (node: Condition): boolean =>
    node.type === "Truth" && node.value === (operator === "and");
  return isNeutral(left) ? right : isNeutral(right) ? left : undefined;
}
