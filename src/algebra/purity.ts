import type { Expression } from "../syntax/ast.js";
import { type Effect, fieldOf, kindOf } from "../syntax/kinds.js";

export const isFault = (effect: Effect): boolean => effect === "fault" || effect === "bounds-check";

/**
 * Whether evaluating an expression does nothing but give a value, or fault. Only then do two evaluations in one
 * state give the same value, and only then may one be dropped, repeated or moved.
 */
export function isPure(node: Expression): boolean {
  const { effects, operands } = kindOf(node);
  for (const effect of effects) if (!isFault(effect)) return false;
  for (const field of operands) if (!isPure(fieldOf(node, field))) return false;
  return true;
}
