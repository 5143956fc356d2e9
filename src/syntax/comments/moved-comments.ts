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
  /**
   * Comments that have not moved are printed before the statement if they start before this offset. It is -1
   * if no unmoved statement follows.
   */
  readonly precededUpTo: number;
}

/** The result is keyed by statement id. `isUnowned` holds for the comments that no statement prints as its own. */
export function commentsOfMoves(
  moves: ReadonlyMap<number, Move>,
  file: ProgramOrigin,
  isUnowned: (comment: Comment) => boolean,
): Map<number, MovedComments> {
  const result = new Map<number, MovedComments>();
  /**
   * The list that each comment joins. Outer statements come first, so the innermost one that takes a comment
   * keeps it.
   */
  const lists = new Map<Comment, Comment[]>();
  const inOrder = [...moves.values()].sort((a, b) => a.origin.start - b.origin.start);
  const takeAll = (comments: readonly Comment[] | undefined, list: Comment[]): void => {
    for (const comment of comments ?? []) lists.set(comment, list);
  };
  const unownedIn = (start: number, end: number): Comment[] =>
    commentsWithin(file.comments, { start, end }).filter(isUnowned);
  /** For each arm that has changed places: the end of the last of its statements that has been handled. */
  const handledUpTo = new Map<BodyOrigin, number>();

  for (const { origin, before, swappedFrom } of inOrder) {
    const { start, end } = origin;
    const own: MovedComments = {
      start,
      end,
      above: [],
      inside: [],
      below: [],
      precededUpTo: before ? startOfCommentsAbove(before, file) : -1,
    };
    result.set(origin.id, own);
    const arm = swappedFrom?.owner.bodies?.[swappedFrom.index];
    // An arm takes all its comments along. Those below one statement go to the next, if there is one.
    if (arm && !handledUpTo.has(arm)) takeAll(arm.comments, own.above);
    takeAll(
      unownedIn(arm ? (handledUpTo.get(arm) ?? arm.keywordEnd) : startOfCommentsAbove(origin, file), start),
      own.above,
    );
    takeAll(unownedIn(start, end), own.inside);
    if (arm === undefined) continue;
    takeAll([...unownedIn(end, arm.end), ...(arm.closing ?? [])], own.below);
    handledUpTo.set(arm, end);
  }
  for (const comment of file.comments) lists.get(comment)?.push(comment);
  return result;
}

/** Where the comments right above a statement start. A directive is about the whole file, so it is not one of them. */
export function startOfCommentsAbove(origin: StatementOrigin, { comments, text }: ProgramOrigin): number {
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
