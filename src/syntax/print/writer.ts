import { builders, utils } from "prettier/doc";
import type { Comment, ProgramOrigin } from "../origin.js";

const { hardline, indent, lineSuffix } = builders;
type Doc = builders.Doc;

const BLANK_LINE = /\n[^\S\n]*(?=\n)/g;
const BLOCK_COMMENTS = [
  ["/*", "*/"],
  ["(*", "*)"],
  ["{-", "-}"],
];

/** Builds the document line by line, and weaves the source's comments and blank lines into it. */
export class Writer {
  private parts: Doc[] = [];
  private depth = 0;
  private used = 0;
  /** Nothing is written yet in the current body, so no blank line is wanted. */
  private atTop = true;
  private blankIsDue = false;
  /** A comment has taken the rest of this line; later ones wait in `overflow`. */
  private lineIsFull = false;
  private overflow: Comment[] = [];
  private readonly printed = new Set<number>();
  private readonly comments: readonly Comment[];
  private readonly blanks: readonly number[];
  private nextComment = 0;
  private nextBlank = 0;

  constructor(
    origin: ProgramOrigin | undefined,
    private readonly width: { printWidth: number; tabWidth: number },
    /** Bodies are printed in braces, so braces cannot be comments. */
    private readonly respellsBraceComments: boolean,
  ) {
    this.comments = origin?.comments ?? [];
    this.blanks = Array.from((origin?.text ?? "").matchAll(BLANK_LINE), (match) => match.index + 1);
  }

  /** About how many columns are left on this line. */
  get room(): number {
    return this.width.printWidth - this.depth * this.width.tabWidth - this.used;
  }

  write(doc: Doc): void {
    this.parts.push(doc);
    if (typeof doc === "string") this.used += doc.length;
  }

  newLine(): void {
    this.drainOverflow();
    if (this.depth > 0 || this.parts.length > 0) this.parts.push(hardline);
    if (this.blankIsDue && !this.atTop) this.parts.push(hardline);
    this.atTop = this.blankIsDue = this.lineIsFull = false;
    this.used = 0;
  }

  /** Returns whether `writeBody` wrote anything. */
  indented(writeBody: () => void): boolean {
    const outer = this.parts;
    const inner: Doc[] = [];
    this.parts = inner;
    this.depth++;
    this.atTop = true;
    writeBody();
    this.depth--;
    this.parts = outer;
    this.atTop = this.blankIsDue = false;
    if (inner.length > 0) outer.push(indent(inner));
    return inner.length > 0;
  }

  hasCommentBefore(offset: number): boolean {
    for (let at = this.nextComment; at < this.comments.length && this.comments[at].start < offset; at++) {
      if (!this.printed.has(this.comments[at].start)) return true;
    }
    return false;
  }

  /** Writes the comments that stand before `offset`, each on a line of its own. */
  catchUp(offset: number): void {
    while (this.nextComment < this.comments.length && this.comments[this.nextComment].start < offset) {
      const comment = this.comments[this.nextComment++];
      if (!this.claim(comment)) continue;
      if (this.passBlanks(comment.start)) this.blankIsDue = true;
      this.ownLine(comment);
      this.passBlanks(comment.end);
    }
    if (this.passBlanks(offset)) this.blankIsDue = true;
  }

  /** Moves past the source's blank lines before `offset`, and says whether there were any. */
  passBlanks(offset: number): boolean {
    const first = this.nextBlank;
    while (this.nextBlank < this.blanks.length && this.blanks[this.nextBlank] < offset) this.nextBlank++;
    return this.nextBlank > first;
  }

  leading(comments: readonly Comment[] | undefined): void {
    if (comments === undefined) return;
    for (const comment of comments) if (this.claim(comment)) this.write([this.text(comment), " "]);
  }

  trailing(comments: readonly Comment[] | undefined): void {
    if (comments === undefined) return;
    for (const comment of comments) {
      if (!this.claim(comment)) continue;
      if (this.lineIsFull) this.overflow.push(comment);
      else this.parts.push(lineSuffix([" ", this.text(comment)]));
      this.lineIsFull ||= comment.kind === "line";
      this.passBlanks(comment.end);
    }
  }

  finish(): Doc {
    this.catchUp(Number.POSITIVE_INFINITY);
    this.drainOverflow();
    if (this.parts.length > 0) this.parts.push(hardline);
    return this.parts;
  }

  private drainOverflow(): void {
    if (this.overflow.length === 0) return;
    for (const comment of this.overflow) this.parts.push(hardline, this.text(comment));
    this.overflow = [];
  }

  private ownLine(comment: Comment): void {
    this.newLine();
    this.write(this.text(comment));
    this.lineIsFull = true;
  }

  /** True the first time only, since a pass may copy a statement and its comments. */
  private claim({ start }: Comment): boolean {
    return !this.printed.has(start) && Boolean(this.printed.add(start));
  }

  private text({ kind, text }: Comment): Doc {
    if (kind !== "brace" || !this.respellsBraceComments)
      return text.includes("\n") ? utils.replaceEndOfLine(text) : text;
    const content = text.slice(1, -1).trim();
    const [opener, closer] = BLOCK_COMMENTS.find(([, end]) => !content.includes(end)) as string[];
    return utils.replaceEndOfLine(`${opener} ${content} ${closer}`);
  }
}
