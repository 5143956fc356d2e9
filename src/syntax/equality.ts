import type { Expression, Statement } from "./ast.js";
import { expressionOf } from "./walk.js";

// Equality of trees, whatever their spelling. It stops at the first difference and skips what is shared.

export function isSameExpression(first: Expression | undefined, second: Expression | undefined): boolean {
  // A loop down the left side, which is the deep one in a long chain.
  let [one, other] = [first, second];
  while (one !== other) {
    if (one === undefined || other === undefined || one.type !== other.type) return false;
    if ("name" in one) return one.name === (other as typeof one).name;
    if ("value" in one) return one.value === (other as typeof one).value;
    if ("operand" in one) {
      [one, other] = [one.operand, (other as typeof one).operand];
    } else {
      const { operator, left, right } = other as typeof one;
      if (one.operator !== operator || !isSameExpression(one.right, right)) return false;
      [one, other] = [one.left, left];
    }
  }
  return true;
}

/** Compares two statements apart from their bodies and labels. */
export function isSameBlock(node: Statement, other: Statement): boolean {
  return (
    node.type === other.type &&
    (!("target" in node) || node.target === (other as typeof node).target) &&
    isSameExpression(expressionOf(node), expressionOf(other))
  );
}

export function isSameTree(left: readonly Statement[], right: readonly Statement[]): boolean {
  if (left === right) return true;
  return left.length === right.length && left.every((node, at) => isSameStatement(node, right[at]));
}

function isSameStatement(node: Statement, other: Statement): boolean {
  if (node === other) return true;
  if (node.label !== other.label || !isSameBlock(node, other)) return false;
  if (node.type === "While") return isSameTree(node.body, (other as typeof node).body);
  if (node.type !== "If") return true;
  const { consequent, alternate } = other as typeof node;
  return isSameTree(node.consequent, consequent) && isSameTree(node.alternate, alternate);
}
