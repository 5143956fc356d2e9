import { firstWhere } from "../../collections/bisect.js";
import type { Comment, Span } from "../origin.js";

/** Of comments in order, those that start within a span. */
export function commentsWithin(comments: readonly Comment[], { start, end }: Span): readonly Comment[] {
  const first = firstWhere(comments, (comment) => comment.start >= start);
  let last = first;
  while (last < comments.length && comments[last].start < end) last++;
  return comments.slice(first, last);
}
