import type { Expression } from "../syntax/ast.js";
import type { Effect } from "../syntax/extended-ast.js";
import { effectsOf } from "../syntax/kinds.js";
import { someOperand } from "../syntax/walk.js";

export const isFault = (effect: Effect): boolean => effect === "fault" || effect === "bounds-check";

/**
 * Whether evaluating an expression does nothing but give a value, or fault. Only then do two evaluations in one
 * state give the same value, and only then may one be dropped, repeated or moved.
 */
export function isPure(node: Expression): boolean {
  return !isImpure(node);
}

const isImpure = (node: Expression): boolean =>
  !effectsOf(node).every(isFault) || someOperand(node, isImpure);
