import type { Expression } from "./ast.js";
import { isInfix, needsParentheses } from "./operators.js";
import { operandsOf } from "./walk.js";

// Within these limits, plain recursion over the tree cannot overflow the stack.
export const MAX_BYTES = 16 * 1024 * 1024;
export const MAX_NESTING = 500;
export const MAX_OPERATORS = 2000;

export const TOO_LARGE = "the file is larger than the limit of 16 MiB";
export const TOO_DEEP = "this is nested deeper than the limit of 500 levels";
export const TOO_MANY_OPERATORS = "this expression has more than the limit of 2,000 operators";

/**
 * Whether the parser would refuse `node` once it is printed. An operator adds at most two levels, so an
 * expression with few operators is not walked.
 */
export function printsTooDeep(node: Expression, operators: number): boolean {
  return operators >= MAX_NESTING / 2 && printedNesting(node) > MAX_NESTING;
}

/**
 * How deep the parser will find `root` nested once it is printed, added parentheses included. The parser calls this
 * when its own recursion may have filled much of the stack, so it keeps a list of the nodes to visit.
 */
function printedNesting(root: Expression): number {
  let deepest = 0;
  const pending = [{ node: root, depth: 0 }];
  for (const { node, depth } of pending) {
    deepest = Math.max(deepest, depth);
    for (const [at, child] of operandsOf(node).entries()) {
      const opensLevel =
        !isInfix(node) || child.origin?.parenthesized || needsParentheses(node, child, at > 0);
      pending.push({ node: child, depth: opensLevel ? depth + 1 : depth });
    }
  }
  return deepest;
}
