import type { Statement } from "../ast.js";
import { isSameTree } from "../equality.js";
import type { EditContext } from "./edit-context.js";

/**
 * The statements of `body` whose text can stay where it is, each with its original. The original must have
 * stood in the body of `owner`, or deeper within statements that are gone, as when an `if` is replaced by one
 * arm.
 */
export function keptInPlace(
  body: readonly Statement[],
  owner: Statement | undefined,
  context: EditContext,
): Map<Statement, Statement> {
  const { originals, reprintsChanged } = context;
  const pairs: [node: Statement, old: Statement][] = [];
  for (const node of body) {
    const old = originals.of(node);
    if (old === undefined || context.hasMoved(node)) continue;
    let parent = originals.parentOf(old);
    if (reprintsChanged && (parent !== owner || !isSameTree([old], [node]))) continue;
    while (parent !== undefined && parent !== owner && !originals.survives(parent))
      parent = originals.parentOf(parent);
    if (parent === owner) pairs.push([node, old]);
  }
  return new Map(pairs);
}
