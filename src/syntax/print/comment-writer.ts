import { builders, utils } from "prettier/doc";
import { firstWhere } from "../../collections/bisect.js";
import { respelt } from "../comments/brace-comments.js";
import type { MovedComments } from "../comments/moved-comments.js";
import type { CommentPlan } from "../comments/plan.js";
import { commentsWithin } from "../comments/within.js";
import type { StatementEnding } from "../dialect.js";
import type { Comment, Span, StatementOrigin } from "../origin.js";
import type { PrintSettings } from "./line-writer.js";
import { LineWriter } from "./line-writer.js";

const { hardlineWithoutBreakParent: hardline, lineSuffix } = builders;
type Doc = builders.Doc;

const BLANK_LINE = /\n[^\S\n]*(?=\n)/g;

/** A statement in its author's layout. Its later lines are indented relative to its first. */
export interface CopiedStatement {
  readonly text: string;
  readonly ending: StatementEnding;
  /** The source's comments that lie within the text. */
  readonly comments: readonly Comment[];
  /** The comments after the text that belong to statements in it. */
  readonly trailing: readonly Comment[];
}

/** Puts the source's comments and blank lines among the lines that are written. */
export class CommentWriter extends LineWriter {
  /** A comment has taken the rest of this line; later ones wait in `deferred`. */
  private lineIsFull = false;
  private deferred: Comment[] = [];
  private readonly printed = new Set<number>();
  /** The unowned comments of the file, or of the moved statement that is being printed. */
  private comments: readonly Comment[];
  private isInMoved = false;
  private readonly blanks: number[] = [];
  private nextComment = 0;
  private nextBlank = 0;

  constructor(
    /** The source, for its blank lines. */
    text: string,
    private readonly plan: CommentPlan,
    settings: PrintSettings,
    /** Whether a comment in braces needs other delimiters. */
    private readonly respells: (comment: Comment) => boolean,
    emit: (piece: Doc) => void,
  ) {
    super(settings, emit);
    this.comments = plan.unowned;
    for (let match = BLANK_LINE.exec(text); match; match = BLANK_LINE.exec(text)) {
      this.blanks.push(match.index + 1);
    }
  }

  get hasPrintedComments(): boolean {
    return this.printed.size > 0;
  }

  override newLine(): void {
    this.writeDeferred();
    super.newLine();
    this.lineIsFull = false;
  }

  hasCommentBefore(offset: number): boolean {
    for (let at = this.nextComment; at < this.comments.length && this.comments[at].start < offset; at++) {
      if (!this.printed.has(this.comments[at].start)) return true;
    }
    return false;
  }

  /** Writes the comments that stand before `offset`, each on a line of its own. */
  writeCommentsBefore(offset: number): void {
    while (this.nextComment < this.comments.length && this.comments[this.nextComment].start < offset) {
      const comment = this.comments[this.nextComment++];
      if (!this.markPrinted(comment)) continue;
      if (this.skipBlankLines(comment.start)) this.wantsBlankLine = true;
      this.ownLine(comment);
      this.skipBlankLines(comment.end);
    }
    if (this.skipBlankLines(offset)) this.wantsBlankLine = true;
  }

  /** Moves past the source's blank lines before `offset`, and says whether there were any. */
  skipBlankLines(offset: number): boolean {
    const first = this.nextBlank;
    while (this.nextBlank < this.blanks.length && this.blanks[this.nextBlank] < offset) this.nextBlank++;
    return this.nextBlank > first;
  }

  /** The comments that go with a statement, if it has moved. */
  movedWith(origin: StatementOrigin | undefined): MovedComments | undefined {
    return this.plan.moved.get(origin?.id ?? -1);
  }

  /** Writes the comments that belong above a statement that has moved. */
  above({ above, precededUpTo }: MovedComments): void {
    this.writeCommentsBefore(precededUpTo);
    for (const comment of above) if (this.markPrinted(comment, true)) this.ownLine(comment);
  }

  /** While a statement that has moved is printed, comments and blank lines come from where it stood. */
  inMovedStatement<T>({ start, inside, below }: MovedComments, print: () => T): T {
    const { comments, nextComment, nextBlank, isInMoved } = this;
    const firstBlank = firstWhere(this.blanks, (blank) => blank > start);
    [this.comments, this.nextComment, this.nextBlank, this.isInMoved] = [inside, 0, firstBlank, true];
    const result = print();
    for (const comment of [...inside, ...below])
      if (this.markPrinted(comment, true)) this.deferred.push(comment);
    [this.comments, this.nextComment, this.nextBlank, this.isInMoved] = [
      comments,
      nextComment,
      nextBlank,
      isInMoved,
    ];
    return result;
  }

  /**
   * Ends the line of one part of a written statement with that statement's comments that start in `span`.
   * Returns whether there were any.
   */
  afterPart(id: number | undefined, span: Span): boolean {
    const comments = commentsWithin(this.plan.betweenParts.get(id ?? -1), span).filter((comment) =>
      this.isPrintable(comment),
    );
    for (const comment of comments) {
      this.lineIsFull ||= comment.startsLine;
      this.trailing([comment]);
    }
    return comments.length > 0;
  }

  /** Writes the comments of a part that now stands by itself, as the start of a `for` does once that is a `while`. */
  afterDetachedPart({ partOf, start }: StatementOrigin): void {
    this.trailing(this.plan.betweenParts.get(partOf ?? -1).filter(({ part }) => part?.start === start));
  }

  /** The comments that a statement has inherited, from before `end` in the source. */
  inheritedBy(origin: StatementOrigin | undefined, end = Number.POSITIVE_INFINITY): Comment[] | undefined {
    return this.plan.inherited?.get(origin?.id ?? -1).filter(({ start }) => start < end);
  }

  /** The text of a comment that the caller places itself; undefined if it is printed already. */
  take(comment: Comment): Doc | undefined {
    return this.markPrinted(comment) ? this.text(comment) : undefined;
  }

  /** Writes source text as it is. Its comments count as printed. */
  copy({ text, comments }: CopiedStatement): void {
    for (const { start } of comments) this.printed.add(start);
    const lines = text.split("\n").map((line, at): Doc => (at === 0 ? line : [hardline, line]));
    this.write(lines);
  }

  /** Writes comments each on a line of its own, and starts a new line after them. */
  onOwnLines(comments: readonly Comment[] = []): void {
    for (const comment of comments) {
      if (!this.markPrinted(comment)) continue;
      this.write(this.text(comment));
      this.newLine();
    }
  }

  leading(comments: readonly Comment[] | undefined): void {
    if (comments === undefined) return;
    for (const comment of comments) if (this.markPrinted(comment)) this.write([this.text(comment), " "]);
  }

  trailing(comments: readonly Comment[] | undefined): void {
    if (comments === undefined) return;
    for (const comment of comments) {
      if (this.printed.has(comment.start) || this.plan.suppressed.has(comment)) continue;
      // The comments of an `else` that was removed come first, so they and this one go below the line.
      for (; this.comments[this.nextComment]?.start < comment.start; this.nextComment++) {
        if (!this.markPrinted(this.comments[this.nextComment])) continue;
        this.deferred.push(this.comments[this.nextComment]);
        this.lineIsFull = true;
      }
      if (!this.markPrinted(comment)) continue;
      if (this.lineIsFull) this.deferred.push(comment);
      else this.parts().push(lineSuffix([" ", this.text(comment)]));
      this.lineIsFull ||= comment.kind === "line" || comment.text.includes("\n");
      this.skipBlankLines(comment.end);
    }
  }

  override finish(): void {
    this.writeCommentsBefore(Number.POSITIVE_INFINITY);
    this.writeDeferred();
    super.finish();
  }

  /**
   * Writes the comments that found no room on their line, each on a new one, where nothing may follow it.
   * Returns whether there were any.
   */
  writeDeferred(): boolean {
    if (this.deferred.length === 0) return false;
    for (const comment of this.deferred) this.write([hardline, this.text(comment)]);
    this.deferred = [];
    return true;
  }

  private ownLine(comment: Comment): void {
    this.newLine();
    this.write(this.text(comment));
    this.lineIsFull = true;
  }

  private isPrintable(comment: Comment, isMoved = this.isInMoved): boolean {
    return !this.printed.has(comment.start) && (isMoved || (this.plan.only?.has(comment) ?? true));
  }

  /** Marks a comment as printed. True the first time only, since a pass may copy a statement and its comments. */
  private markPrinted(comment: Comment, isMoved?: boolean): boolean {
    return this.isPrintable(comment, isMoved) && Boolean(this.printed.add(comment.start));
  }

  private text(comment: Comment): Doc {
    const text = comment.kind === "brace" && this.respells(comment) ? respelt(comment) : comment.text;
    return text.includes("\n") ? utils.replaceEndOfLine(text) : text;
  }
}
