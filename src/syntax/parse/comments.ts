import type { Statement } from "../ast.js";
import { directiveIn } from "../directives.js";
import type { Lines } from "../lines.js";
import type { BodyOrigin, Comment, StatementOrigin } from "../origin.js";
import { bodiesOf } from "../walk.js";

/**
 * Hands each comment on a statement's own line to that statement, so that they move and go together.
 * Returns the comments that must stay whatever is removed. One that has both an owner and a reason
 * to stay, such as a directive, is in both places; the printer prints it once.
 */
export function attachComments(
  body: readonly Statement[],
  comments: readonly Comment[],
  lines: Lines,
): Comment[] {
  const staying: Comment[] = [];
  let next = 0;

  const isBefore = (offset: number): boolean => next < comments.length && comments[next].start < offset;
  const endsItsLine = (comment: Comment): boolean => comment.kind === "line" || comment.text.includes("\n");

  function leave(until: number): void {
    while (isBefore(until)) staying.push(comments[next++]);
  }

  /** Takes the comments that can be printed together on one line. */
  function take(accepts: (comment: Comment) => boolean, stays = false): Comment[] | undefined {
    let taken: Comment[] | undefined;
    while (next < comments.length && accepts(comments[next])) {
      const comment = comments[next++];
      taken ??= [];
      taken.push(comment);
      if (stays || directiveIn(comment)) staying.push(comment);
      if (endsItsLine(comment)) break;
    }
    return taken;
  }

  /** `limit` is where the text of the enclosing construct resumes. */
  function sequence(statements: readonly Statement[], limit: number): void {
    for (const [index, node] of statements.entries()) {
      if (next === comments.length) return;
      const origin = node.origin as StatementOrigin;
      const until = statements[index + 1]?.origin?.start ?? limit;
      const leads = (comment: Comment): boolean =>
        comment.start < origin.start && lines.onOneLine(comment.start, origin.start);
      while (isBefore(origin.start) && !leads(comments[next])) staying.push(comments[next++]);
      const leading = take(leads);
      if (leading) origin.leading = leading;

      for (const [arm, body] of (origin.bodies ?? []).entries()) {
        const bound = origin.bodies?.[arm + 1]?.elseStart ?? until;
        inner(bodiesOf(node)[arm], body, bound, arm > 0);
      }
      const trailing = take(
        ({ start }) => start < until && (start < origin.end || lines.onOneLine(origin.end - 1, start)),
      );
      if (trailing) origin.trailing = trailing;
      leave(origin.end);
    }
  }

  function inner(statements: readonly Statement[], body: BodyOrigin, bound: number, isElse: boolean): void {
    const first = statements[0]?.origin?.start ?? body.end;
    // An `else` can vanish from an `if` that stays, so its comments must outlive it.
    const head = take(({ start }) => start < first && !lines.startsLine(start), isElse);
    if (head) body.comments = head;
    const isBare = body.style === "bare" || body.style === "indented";
    sequence(statements, isBare ? bound : body.end);
    leave(body.end);
  }

  sequence(body, Number.POSITIVE_INFINITY);
  leave(Number.POSITIVE_INFINITY);
  return staying;
}
