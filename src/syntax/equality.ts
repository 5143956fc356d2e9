import type { Expression, Statement } from "./ast.js";
import { fieldOf, kindOf } from "./kinds.js";

// Equality of trees, whatever their spelling. It stops at the first difference and skips what is shared.

/** Whether two nodes have the same kind, names and data. Their operands and bodies may differ. */
export function isSameApartFromChildren(one: Statement | Expression, other: Statement | Expression): boolean {
  if (one.type !== other.type) return false;
  for (const field of kindOf(one).attributes) if (fieldOf(one, field) !== fieldOf(other, field)) return false;
  return true;
}

/** Compares two nodes, apart from their bodies and labels. */
function isSameNode(one: Statement | Expression, other: Statement | Expression): boolean {
  if (one === other) return true;
  if (!isSameApartFromChildren(one, other)) return false;
  const { operands } = kindOf(one);
  // From the right, which is the shallow side of a long chain.
  for (let at = operands.length - 1; at >= 0; at--) {
    if (!isSameNode(fieldOf(one, operands[at]), fieldOf(other, operands[at]))) return false;
  }
  return true;
}

export function isSameExpression(first: Expression | undefined, second: Expression | undefined): boolean {
  return first && second ? isSameNode(first, second) : first === second;
}

/** Compares two statements apart from their bodies and labels. */
export const isSameBlock: (node: Statement, other: Statement) => boolean = isSameNode;

export function isSameTree(left: readonly Statement[], right: readonly Statement[]): boolean {
  if (left === right) return true;
  return left.length === right.length && left.every((node, at) => isSameStatement(node, right[at]));
}

function isSameStatement(node: Statement, other: Statement): boolean {
  if (node === other) return true;
  return (
    node.label === other.label &&
    isSameBlock(node, other) &&
    kindOf(node).bodies.every((field) => isSameTree(fieldOf(node, field), fieldOf(other, field)))
  );
}
