import type { Expression } from "../ast.js";
import type { Comment } from "../origin.js";
import { forEachExpression } from "../walk.js";

/** `replacement`, with those comments of `old` and its operands that it does not have yet. */
export function inheritComments(old: Expression, replacement: Expression): Expression {
  const kept = commentsIn(replacement);
  const lost = commentsIn(old).filter((comment) => !kept.includes(comment));
  if (lost.length === 0) return replacement;
  const precedes = (comment: Comment): boolean =>
    old.origin?.before?.includes(comment) || comment.start < kept[0]?.start;
  const { before = [], after = [] } = replacement.origin ?? {};
  return {
    ...replacement,
    origin: {
      ...replacement.origin,
      before: [...lost.filter(precedes), ...before],
      after: [...after, ...lost.filter((comment) => !precedes(comment))],
    },
  };
}

function commentsIn(root: Expression): Comment[] {
  const found: Comment[] = [];
  forEachExpression(root, (node) =>
    found.push(...(node?.origin?.before ?? []), ...(node?.origin?.after ?? [])),
  );
  return found.sort((a, b) => a.start - b.start);
}
