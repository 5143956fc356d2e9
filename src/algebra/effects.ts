import type { Expression, Statement } from "../syntax/ast.js";
import { operandsAndCellOf } from "../syntax/cells.js";
import { effectsOf } from "../syntax/kinds.js";
import { mayFault } from "./constant-value.js";
import { isPure } from "./purity.js";

/** Whether a `whilec-keep` comment protects this statement, itself or as something that another needs. */
export function isKept(node: Statement): boolean {
  return node.origin?.kept === true;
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

/** Whether a statement reads input, prints, makes a choice, jumps, may fault or may never end. Its bodies are left out. */
export function hasOwnEffect(node: Statement, { canFault = mayFault, ends }: Assurances = {}): boolean {
  const effects = effectsOf(node);
  if (effects.some((effect) => effect !== "divergence" && effect !== "bounds-check")) return true;
  if (operandsAndCellOf(node).some((operand) => canFault(operand) || !isPure(operand))) return true;
  return effects.includes("divergence") && !ends?.();
}

/**
 * Whether a statement must stay even if nothing reads what it writes: it reads input, prints, makes a choice,
 * jumps, may fault, may never end, or is kept by a comment. Its bodies are left out.
 */
export const mustStay = (node: Statement, assurances?: Assurances): boolean =>
  isKept(node) || hasOwnEffect(node, assurances);
