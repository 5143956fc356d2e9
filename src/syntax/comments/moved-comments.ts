import { firstWhere } from "../../collections/bisect.js";
import type { BodyOrigin, Comment, ProgramOrigin, Span, StatementOrigin } from "../origin.js";
import { directiveIn } from "./directives.js";
import type { Move } from "./moved-statements.js";
import { commentsWithin } from "./within.js";

/** The comments that go with a statement that has moved, apart from those on its own line, which it always has. */
export interface MovedComments extends Span {
  readonly above: Comment[];
  /** On lines of their own within it. */
  readonly inside: Comment[];
  readonly below: Comment[];
  /** Comments that stay where they are come before it if they start before this offset. -1 if nothing in place follows it. */
  readonly follows: number;
}

/** By id. `isLoose` holds for the comments that no statement prints as its own. */
export function commentsOfMoves(
  moves: ReadonlyMap<number, Move>,
  file: ProgramOrigin,
  isLoose: (comment: Comment) => boolean,
): Map<number, MovedComments> {
  const result = new Map<number, MovedComments>();
  /** The list that each comment joins. Statements are taken from the outside in, so the innermost has the last word. */
  const lists = new Map<Comment, Comment[]>();
  const inOrder = [...moves.values()].sort((a, b) => a.origin.start - b.origin.start);
  const takeAll = (comments: readonly Comment[] | undefined, list: Comment[]): void => {
    for (const comment of comments ?? []) lists.set(comment, list);
  };
  const looseIn = (start: number, end: number): Comment[] =>
    commentsWithin(file.comments, { start, end }).filter(isLoose);
  /** For each arm that has changed places, where the last statement seen of it ends. */
  const reached = new Map<BodyOrigin, number>();

  for (const { origin, before, swappedFrom } of inOrder) {
    const { start, end } = origin;
    const own: MovedComments = {
      start,
      end,
      above: [],
      inside: [],
      below: [],
      follows: before ? topOf(before, file) : -1,
    };
    result.set(origin.id, own);
    const arm = swappedFrom?.owner.bodies?.[swappedFrom.index];
    // An arm takes all its comments along. Those below one statement go to the next, if there is one.
    if (arm && !reached.has(arm)) takeAll(arm.comments, own.above);
    takeAll(looseIn(arm ? (reached.get(arm) ?? arm.keywordEnd) : topOf(origin, file), start), own.above);
    takeAll(looseIn(start, end), own.inside);
    if (arm === undefined) continue;
    takeAll([...looseIn(end, arm.end), ...(arm.closing ?? [])], own.below);
    reached.set(arm, end);
  }
  for (const comment of file.comments) lists.get(comment)?.push(comment);
  return result;
}

/** Where the comments start that stand right above a statement. A comment that speaks to whilec is about the file. */
export function topOf(origin: StatementOrigin, { comments, text }: ProgramOrigin): number {
  let top = (origin.leading?.[0] ?? origin).start;
  for (let at = firstWhere(comments, ({ start }) => start >= top) - 1; at >= 0; at--) {
    const comment = comments[at];
    const isAttached =
      comment.start >= 0 && comment.startsLine && /^[^\S\n]*\n[^\S\n]*$/.test(text.slice(comment.end, top));
    if (!isAttached || directiveIn(comment)) break;
    top = comment.start;
  }
  return top;
}
