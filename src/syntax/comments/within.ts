import { firstWhere } from "../../collections/bisect.js";
import type { Comment, Span } from "../origin.js";

/** The comments that start within a span. `comments` must be in source order. */
export function commentsWithin(comments: readonly Comment[], { start, end }: Span): readonly Comment[] {
  const first = firstWhere(comments, (comment) => comment.start >= start);
  let last = first;
  while (last < comments.length && comments[last].start < end) last++;
  return comments.slice(first, last);
}
