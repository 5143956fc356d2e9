import { Multimap } from "../collections/multimap.js";
import type { Expression } from "../syntax/ast.js";
import { sortOf } from "../syntax/kinds.js";
import { showExpression } from "../syntax/show.js";
import { forEachExpressionIn, operandsOf, variablesIn } from "../syntax/walk.js";
import { type Block, perCfg } from "./cfg.js";

// The expressions that the two expression analyses track: arithmetic with at least one operator.

const isTracked = (node: Expression): boolean => sortOf(node) === "number" && operandsOf(node).length > 0;

/** Those that a block is sure to evaluate, which leaves out the right side of `and` and `or`. */
export function evaluatedBy(block: Block): Expression[] {
  const found: Expression[] = [];
  function visit(node: Expression): void {
    for (const operand of node.type === "Logical" ? [node.left] : operandsOf(node)) visit(operand);
    if (isTracked(node)) found.push(node);
  }
  for (const operand of operandsOf(block.node)) visit(operand);
  return found;
}

/** All of a program's, as text, and those that mention each variable. */
export const expressionsOf = perCfg((cfg) => {
  const all = new Set<string>();
  const mentioning = new Multimap<string>();
  for (const block of cfg.blocks) {
    forEachExpressionIn(block.node, (node) => {
      if (!isTracked(node)) return;
      const text = showExpression(node);
      if (!all.has(text)) mentioning.add(variablesIn(node), text);
      all.add(text);
    });
  }
  return { all, mentioning };
});
