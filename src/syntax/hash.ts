import type { Expression } from "./ast.js";
import { fieldOf, kindOf } from "./kinds.js";
import { operandsOf } from "./walk.js";

/** A hash looks no deeper than this, so that hashing every part of a long expression takes linear time. */
const HASHED_DEPTH = 16;

/** The same for equal expressions. */
export function hashOf(node: Expression, depth = 0): number {
  const { attributes, operands, operandList } = kindOf(node);
  let hash = operands.length;
  for (const field of attributes) {
    const value = fieldOf(node, field);
    hash = typeof value === "string" ? mixText(hash, value) : mix(hash, Number(value ?? 0) % 0x3fffffff);
  }
  if (depth === HASHED_DEPTH) return hash;
  for (const field of operands) hash = mix(hash, hashOf(fieldOf(node, field), depth + 1));
  if (operandList !== undefined)
    for (const operand of operandsOf(node)) hash = mix(hash, hashOf(operand, depth + 1));
  return hash;
}

export function mixText(start: number, text: string): number {
  let hash = start;
  for (let at = 0; at < text.length; at++) hash = mix(hash, text.charCodeAt(at));
  return hash;
}

/** A step of FNV-1a, cut to 30 bits, which JavaScript engines hold without boxing. */
const mix = (hash: number, value: number): number =>
  Math.imul(hash ^ value ^ (hash >>> 15), 0x01000193) & 0x3fffffff;
