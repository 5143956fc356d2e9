import type { Expression, Statement } from "./ast.js";
import { fieldOf, kindOf } from "./kinds.js";

// Equality of trees, whatever their spelling. It stops at the first difference and skips what is shared.

/** Compares two nodes, apart from their bodies and labels. */
function isSameNode(one: Statement | Expression, other: Statement | Expression): boolean {
  if (one === other) return true;
  if (one.type !== other.type) return false;
  const { attributes, operands } = kindOf(one);
  for (const field of attributes) if (fieldOf(one, field) !== fieldOf(other, field)) return false;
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

/** A hash looks no deeper than this, so that hashing every part of a long expression takes linear time. */
const HASHED_DEPTH = 16;

/** The same for equal expressions, and for equal blocks. */
export function hashOf(node: Statement | Expression, depth = 0): number {
  const { attributes, operands } = kindOf(node);
  let hash = operands.length;
  for (const field of attributes) {
    const text = `${fieldOf(node, field)}`;
    for (let at = 0; at < text.length; at++) hash = mix(hash, text.charCodeAt(at));
  }
  if (depth < HASHED_DEPTH)
    for (const field of operands) hash = mix(hash, hashOf(fieldOf(node, field), depth + 1));
  return hash;
}

/** A step of FNV-1a, cut to 30 bits, which JavaScript engines hold without boxing. */
const mix = (hash: number, value: number): number =>
  Math.imul(hash ^ value ^ (hash >>> 15), 0x01000193) & 0x3fffffff;
