import { commentsWithin } from "../comments/within.js";
import type { Follower, StatementEnding } from "../dialect.js";
import type { Comment, Span } from "../origin.js";
import type { EditContext } from "./edit-context.js";
import type { Patch } from "./patch.js";

/** Text that will be in the result: a statement, or a bracket or keyword at the edge of some. */
export interface Segment extends Span {
  /** What kind of follower it is, for the statement before it. */
  readonly follows: Follower;
  /** Undefined if it opens a body or a group, so that no separator comes after it. */
  readonly ending?: StatementEnding;
  readonly isNew?: boolean;
  /** It is a procedure, or a `pre b` or a `post b` of a header, which needs no separator. */
  readonly isClause?: boolean;
  /** New text that replaces nothing. It is inserted after the separator of the segment before it. */
  readonly text?: string;
  /** Its new text starts with a line break. */
  readonly startsLine?: boolean;
  /** Another statement followed it in the source, so whether it has a `;` was its author's choice. */
  readonly wasFollowed?: boolean;
  /** Where it ended in the source, if it has lost its last part. */
  readonly oldEnd?: number;
  /** Comments or space to insert after its separator. */
  readonly trailingText?: string;
}

/** An empty segment at the offset where a body opens, or where `follows` starts. */
export function boundaryAt(offset: number, follows: Follower = "statement"): Segment {
  return { start: offset, end: offset, follows };
}

/** Removes the old code between segments, and leaves the right separator after each segment. */
export class GapEditor {
  /** Comments that go along with a statement that has moved. */
  readonly moved = new Set<Comment>();

  constructor(
    private readonly patch: Patch,
    private readonly context: EditContext,
  ) {}

  join(first: Segment, second: Segment): void {
    const { patch } = this;
    const { text } = patch;
    const gap = { start: first.end, end: second.start };
    const comments = commentsWithin(this.context.file.comments, gap);
    const code = this.codeIn(gap, comments);
    const isAsItWas =
      !first.isNew &&
      !second.isNew &&
      code.every(({ start, end }) => /^[;\s]*$/.test(text.slice(start, end)));
    const firstSemicolon = text[code[0]?.start] === ";" ? code[0].start : undefined;
    let semicolon = firstSemicolon;

    if (!isAsItWas) {
      const isWanted = this.wantsSemicolon(first, second, code);
      const last = (code.at(-1)?.end ?? 0) - 1;
      // Some write `;` at the start of the next statement's line.
      const leads = firstSemicolon !== undefined && patch.startsLine(firstSemicolon) && text[last] === ";";
      semicolon = isWanted ? (leads ? last : firstSemicolon) : undefined;
      if (isWanted && semicolon === undefined) patch.insert(first.end, ";");
      // The removed end of a declaration, such as the `, b` of `a, b;`, has no blank on its left that could
      // be kept.
      const adjoins = code[0]?.start === first.end && firstSemicolon === undefined;
      const keeps = (second.follows === "statement" && !adjoins) || !first.ending ? "left" : "right";
      for (const { start, end } of code) {
        const from = start === semicolon ? patch.skipBlanks(start + 1) : start;
        const to = end - 1 === semicolon ? patch.skipBlanksBack(end - 1) : end;
        if (from < to) patch.remove({ start: from, end: to }, keeps);
      }
    }
    for (const comment of comments) if (this.isRemoved(comment)) patch.remove(comment, "left");
    if (first.trailingText) {
      const at = semicolon === patch.skipBlanks(first.end) ? semicolon + 1 : first.end;
      const needsLineBreak = /\S[^\S\n]*$/.test(first.trailingText) && !patch.endsLine(at);
      patch.insert(at, first.trailingText + (needsLineBreak ? `\n${patch.indentAt(at)}` : ""));
    }
    if (second.text) patch.insert(second.start, second.text);
  }

  /** Removes the code in a span, and those of its comments that are dropped or have moved. */
  clear(span: Span, keeps: "left" | "right" = "left"): void {
    const comments = commentsWithin(this.context.file.comments, span);
    for (const code of this.codeIn(span, comments)) {
      const next = this.patch.skipBlanks(code.end);
      this.patch.remove(code, comments.some(({ start }) => start === next) ? "right" : keeps);
    }
    for (const comment of comments) if (this.isRemoved(comment)) this.patch.remove(comment, "left");
  }

  private isRemoved(comment: Comment): boolean {
    return this.moved.has(comment) || !this.context.keepsComment(comment);
  }

  /** Removes the empty lines within code that is being removed. */
  removeEmptyLines(span: Span): void {
    const { patch } = this;
    const comments = commentsWithin(this.context.file.comments, span);
    const inside = patch.text.slice(span.start, span.end);
    for (const { index } of inside.matchAll(/\n(?=[^\S\n]*\n)/g)) {
      const at = span.start + index + 1;
      const isInComment = comments.some((comment) => comment.start < at && at < comment.end);
      if (!isInComment) patch.remove({ start: at, end: at }, "left");
    }
  }

  private wantsSemicolon(first: Segment, second: Segment, code: readonly Span[]): boolean {
    const { patch, context } = this;
    const { text } = patch;
    const { ending, oldEnd = first.end } = first;
    if (ending === undefined) return false;
    const isUsual = context.semicolons[ending][second.follows];
    const next = code.find(({ end }) => end > oldEnd);
    const hasOwn = next !== undefined && text[patch.skipBlanks(Math.max(next.start, oldEnd))] === ";";
    if (first.isClause) return hasOwn;
    if (second.follows === "statement") {
      const between = `${first.trailingText}${text.slice(first.end, second.start)}`;
      const sharesLine = !second.startsLine && !between.includes("\n");
      return hasOwn || (isUsual && !first.wasFollowed) || (sharesLine && ending === "simple");
    }
    // The statement that is now last in its body gets a `;` if the one that used to be last had one.
    if (first.start === first.end || (first.wasFollowed && !hasOwn)) return first.isNew === true && isUsual;
    const words = code.map(({ start, end }) => start + text.slice(start, end).replace(/[;\s]+$/, "").length);
    const lastEnd = words.findLast((end, at) => end > code[at].start) ?? first.end;
    return context.originals.endingAt(lastEnd) === ending
      ? text[(code.at(-1)?.end ?? 0) - 1] === ";"
      : isUsual;
  }

  /** The code in a gap: what is neither blank nor a comment, line by line. */
  private codeIn(gap: Span, comments: readonly Comment[]): Span[] {
    const spans: Span[] = [];
    let start = gap.start;
    for (const edge of [...comments, { start: gap.end, end: gap.end }]) {
      for (const { 0: code, index } of this.patch.text
        .slice(start, edge.start)
        .matchAll(/\S(?:[^\n]*\S)?/g)) {
        spans.push({ start: start + index, end: start + index + code.length });
      }
      start = edge.end;
    }
    return spans;
  }
}
