import { isPure } from "../algebra/purity.js";
import { SetIndex } from "../collections/set-index.js";
import type { Expression } from "../syntax/ast.js";
import { sortOf } from "../syntax/kinds.js";
import { showExpression } from "../syntax/show.js";
import { forEachEvaluated, forEachExpressionIn, operandsOf, variablesIn } from "../syntax/walk.js";
import { type Block, perCfg } from "./cfg.js";

// The expressions that the two expression analyses track: cells, and arithmetic with at least one operator.
// One that makes a choice is left out.

const isTracked = (node: Expression): boolean =>
  sortOf(node) === "number" && operandsOf(node).length > 0 && isPure(node);

/** Those that a block is sure to evaluate. */
export function evaluatedBy(block: Block): Expression[] {
  const found: Expression[] = [];
  for (const operand of operandsOf(block.node))
    forEachEvaluated(operand, (node) => isTracked(node) && found.push(node));
  return found;
}

/** All of a program's, as text, and those that mention each variable. */
export const expressionsOf = perCfg((cfg) => {
  const all = new Set<string>();
  const mentioning = new SetIndex<string, string>();
  for (const block of cfg.blocks) {
    forEachExpressionIn(block.node, (node) => {
      if (!isTracked(node)) return;
      const text = showExpression(node);
      if (!all.has(text)) for (const name of variablesIn(node)) mentioning.add(name, text);
      all.add(text);
    });
  }
  return { all, mentioning };
});
