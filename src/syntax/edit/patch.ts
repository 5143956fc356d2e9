import type { Span } from "../origin.js";

/** Source text that stays, or new text. */
export type Piece = Span | string;

interface Edit extends Span {
  readonly text: string;
  /** For a removal from the middle of a line: the side whose blanks stay. */
  readonly keeps?: "left" | "right";
}

const BLANK = /[^\S\n]|\u200b/;

/** Edits to a text whose line ends are `\n`. All offsets refer to the text as it was. */
export class Patch {
  private readonly edits: Edit[] = [];
  /** New indentation, by the offset of its line. */
  private readonly indents = new Map<number, string>();

  constructor(readonly text: string) {}

  insert(at: number, text: string): void {
    this.replace({ start: at, end: at }, text);
  }

  replace({ start, end }: Span, text: string): void {
    this.edits.push({ start, end, text });
  }

  /** Removes part of one line with the blanks on one side, and the line if nothing else is on it. */
  remove({ start, end }: Span, keeps: "left" | "right"): void {
    this.edits.push({ start, end, text: "", keeps });
  }

  /** In each line that starts within `span`, replaces the indentation `from` by `to`. */
  shift({ start, end }: Span, from: string, to: string): void {
    if (from === to) return;
    for (let at = this.lineEnd(start) + 1; at < end; at = this.lineEnd(at) + 1) {
      const indent = this.indentAt(at);
      if (indent.startsWith(from) && !this.endsLine(at)) this.indents.set(at, to + indent.slice(from.length));
    }
  }

  /** The indentation of the line that holds `offset`, after any shifts. */
  indentAt(offset: number): string {
    const start = offset === 0 ? 0 : this.text.lastIndexOf("\n", offset - 1) + 1;
    return this.indents.get(start) ?? this.text.slice(start, this.skipBlanks(start));
  }

  startsLine(offset: number): boolean {
    return (this.text[this.skipBlanksBack(offset) - 1] ?? "\n") === "\n";
  }

  endsLine(offset: number): boolean {
    return (this.text[this.skipBlanks(offset)] ?? "\n") === "\n";
  }

  lineEnd(offset: number): number {
    const end = this.text.indexOf("\n", offset);
    return end < 0 ? this.text.length : end;
  }

  skipBlanks(offset: number): number {
    let at = offset;
    while (at < this.text.length && BLANK.test(this.text[at])) at++;
    return at;
  }

  skipBlanksBack(offset: number): number {
    let at = offset;
    while (at > 0 && BLANK.test(this.text[at - 1])) at--;
    return at;
  }

  /** The edited text of the span `whole`. An edit that lies within another is dropped. */
  apply(whole: Span): Piece[] {
    const edits = this.widened();
    const shifts = Array.from(this.indents, ([start, text]) => ({
      start,
      end: this.skipBlanks(start),
      text,
    }));
    const pieces: Piece[] = [];
    let done = whole.start;
    for (const edit of inOrder([...shifts, ...edits])) {
      if (edit.end <= done && edit.end > edit.start) continue;
      if (Math.min(edit.start, whole.end) > done)
        pieces.push({ start: done, end: Math.min(edit.start, whole.end) });
      if (edit.text !== "") pieces.push(edit.text);
      done = Math.max(done, edit.end);
    }
    if (whole.end > done) pieces.push({ start: done, end: whole.end });
    return this.withoutUnneededBreaks(pieces);
  }

  /**
   * New text may end in a line break to keep what follows off its line. Drops that break if nothing follows
   * after all.
   */
  private withoutUnneededBreaks(pieces: Piece[]): Piece[] {
    for (const [at, piece] of pieces.entries()) {
      const next = pieces[at + 1];
      if (typeof piece !== "string" || typeof next === "string" || !/\n[ \t]*$/.test(piece)) continue;
      const start = next && Math.min(this.skipBlanks(next.start), next.end);
      if (next && !this.endsLine(start)) continue;
      pieces[at] = piece.slice(0, piece.lastIndexOf("\n"));
      if (next) pieces[at + 1] = { start, end: next.end };
    }
    return pieces;
  }

  /**
   * The edits, with neighbouring removals joined, and each removal widened to the blanks beside it or to its
   * whole line.
   */
  private widened(): Edit[] {
    const joined: Edit[] = [];
    for (const edit of inOrder(this.edits)) {
      const last = joined.at(-1);
      if (last?.keeps && edit.keeps && this.skipBlanks(last.end) >= edit.start) {
        joined[joined.length - 1] = { ...last, end: Math.max(last.end, edit.end) };
      } else {
        joined.push(edit);
      }
    }
    const edits = joined.map((edit): Edit => {
      if (edit.keeps === undefined) return edit;
      const [left, right] = [this.skipBlanksBack(edit.start), this.skipBlanks(edit.end)];
      const [isFirst, isLast] = [this.startsLine(edit.start), this.endsLine(edit.end)];
      if (isLast) {
        if (isFirst) this.indents.delete(left);
        return { start: left, end: isFirst ? right + 1 : right, text: "" };
      }
      return isFirst || edit.keeps === "left" ? { ...edit, end: right } : { ...edit, start: left };
    });
    // A text with no final line end still has none after its last lines are removed.
    let at = edits.length - 1;
    if (edits[at]?.end > this.text.length) {
      while (edits[at - 1]?.end === edits[at].start && edits[at - 1].text === "") at--;
      edits[at] = { ...edits[at], start: Math.max(0, edits[at].start - 1) };
    }
    return edits;
  }
}

/** Insertions come before what is replaced at the same place, and among themselves keep their order. */
function inOrder(edits: readonly Edit[]): Edit[] {
  return edits.toSorted((a, b) => a.start - b.start || Number(a.end > a.start) - Number(b.end > b.start));
}
