import type { Expression, Statement } from "../syntax/ast.js";
import { fieldOf, kindOf } from "../syntax/kinds.js";
import { operandsOf } from "../syntax/walk.js";
import { mayFault } from "./constant-value.js";

/** Whether a `whilec-keep` comment protects this statement, itself or as something that another needs. */
export function isKept(node: Statement): boolean {
  return node.origin?.kept === true;
}

/** Whether evaluating an expression does nothing but give a value, or fault. Only then do two evaluations in one state give the same value. */
export function isPure(node: Expression): boolean {
  const { effects, operands } = kindOf(node);
  for (const effect of effects) if (effect !== "fault") return false;
  for (const field of operands) if (!isPure(fieldOf(node, field))) return false;
  return true;
}

/** Whether nothing can be observed of an expression but its value. */
export const isDroppable = (node: Expression): boolean => !mayFault(node) && isPure(node);

/** What an analysis may know of one statement, beyond its text. */
export interface Assurances {
  /** Default: `mayFault`. */
  canFault?(operand: Expression): boolean;
  /** Default: it may run for ever, if it is a loop. */
  ends?(): boolean;
}

/**
 * Whether a statement must stay even if nothing reads what it writes: it reads input, prints, may fault,
 * may never end, or is kept by a comment. Its bodies are left out.
 */
export function mustStay(node: Statement, { canFault = mayFault, ends }: Assurances = {}): boolean {
  const { effects } = kindOf(node);
  if (isKept(node) || effects.some((effect) => effect !== "divergence")) return true;
  if (operandsOf(node).some((operand) => canFault(operand) || !isPure(operand))) return true;
  return effects.includes("divergence") && !ends?.();
}
