import { Multimap } from "../collections/multimap.js";
import type { Expression } from "../syntax/ast.js";
import { showExpression } from "../syntax/show.js";
import { expressionOf, forEachExpression, variablesIn } from "../syntax/walk.js";
import { type Block, perCfg } from "./cfg.js";

// The expressions that the two expression analyses track: arithmetic with at least one operator.

function trackedIn(root: Expression | undefined): Expression[] {
  const found: Expression[] = [];
  forEachExpression(root, (node) => {
    if (node.type === "Binary" || node.type === "Negate") found.push(node);
  });
  return found;
}

/** Those that a block is sure to evaluate, which leaves out the right side of `and` and `or`. */
export function evaluatedBy(block: Block): Expression[] {
  let node = expressionOf(block.node);
  while (node?.type === "Logical" || node?.type === "Not")
    node = node.type === "Not" ? node.operand : node.left;
  return trackedIn(node);
}

/** All of a program's, as text, and those that mention each variable. */
export const expressionsOf = perCfg((cfg) => {
  const all = new Set<string>();
  const mentioning = new Multimap<string>();
  for (const block of cfg.blocks) {
    for (const node of trackedIn(expressionOf(block.node))) {
      const text = showExpression(node);
      if (!all.has(text)) mentioning.add(variablesIn(node), text);
      all.add(text);
    }
  }
  return { all, mentioning };
});
