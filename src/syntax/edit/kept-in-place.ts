import type { Statement } from "../ast.js";
import { isSameTree } from "../equality.js";
import type { Revision } from "./edit-context.js";

/**
 * The statements of `body` whose text can stay where it is, each with its original. That stood in the
 * body of `owner`, or deeper in statements that are gone, as in an `if` that gave way to one arm.
 */
export function align(
  body: readonly Statement[],
  owner: Statement | undefined,
  revision: Revision,
): Map<Statement, Statement> {
  const { originals, isCoarse } = revision;
  const pairs: [node: Statement, old: Statement][] = [];
  for (const node of body) {
    const old = originals.of(node);
    if (old === undefined || revision.hasMoved(node)) continue;
    let parent = originals.parentOf(old);
    if (isCoarse && (parent !== owner || !isSameTree([old], [node]))) continue;
    while (parent !== undefined && parent !== owner && !originals.survives(parent))
      parent = originals.parentOf(parent);
    if (parent === owner) pairs.push([node, old]);
  }
  return new Map(pairs);
}
