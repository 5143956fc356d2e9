import { TextDocument } from "vscode-languageserver-textdocument";
import type { Position, Range, TextEdit } from "vscode-languageserver-types";
import type { Position as SourcePosition } from "../../error.js";
import type { EditedText } from "../../syntax/edit/keep-layout.js";
import type { Span } from "../../syntax/origin.js";
import { withPlainLineEnds } from "../../syntax/parse/parse.js";

// The protocol counts lines from 0, and characters in UTF-16 units, as whilec does its columns. The parser's
// offsets are into the text with `\n` for every line end and no byte-order mark.

const documentOf = (text: string): TextDocument => TextDocument.create("", "while", 0, text);

/** Converts between the parser's offsets and the protocol's positions. */
export class Positions {
  /** The text that the offsets are into. */
  readonly parsedText: string;
  private readonly document: TextDocument;
  /** The length of the byte-order mark. */
  private readonly shift: number;

  constructor(text: string) {
    this.parsedText = withPlainLineEnds(text);
    this.shift = text.startsWith("\ufeff") ? 1 : 0;
    this.document = documentOf(text.slice(0, this.shift) + this.parsedText);
  }

  offsetAt(position: Position): number {
    return Math.max(0, this.document.offsetAt(position) - this.shift);
  }

  offsetOf({ line, column }: SourcePosition): number {
    return this.offsetAt({ line: line - 1, character: column - 1 + (line === 1 ? this.shift : 0) });
  }

  rangeOf({ start, end }: Span): Range {
    return {
      start: this.document.positionAt(start + this.shift),
      end: this.document.positionAt(end + this.shift),
    };
  }
}

/** The edits that turn `text` into `code`: one for each gap between the spans that are kept, cut down to the lines that differ. */
export function editsOf(text: string, { code, kept }: EditedText): TextEdit[] {
  const document = documentOf(text);
  const edits: TextEdit[] = [];
  let done = { inText: 0, inCode: 0 };
  for (const { start, end, at } of [...kept, { start: text.length, end: text.length, at: code.length }]) {
    // A span that has moved up is new text there.
    if (start < done.inText) continue;
    const [before, after] = [text.slice(done.inText, start), code.slice(done.inCode, at)];
    const [head, tail] = commonEndsOf(before, after);
    const range = { start: document.positionAt(done.inText + head), end: document.positionAt(start - tail) };
    if (before !== after) edits.push({ range, newText: after.slice(head, after.length - tail) });
    done = { inText: end, inCode: at + end - start };
  }
  return edits;
}

/** The length of the lines with which both texts start, and then of those with which both end. */
function commonEndsOf(first: string, second: string): [head: number, tail: number] {
  const [a, b] = [first, second].map((text) => text.split(/(?<=\n)/));
  const most = Math.min(a.length, b.length);
  let [head, tail] = [0, 0];
  while (head < most && a[head] === b[head]) head++;
  while (tail < most - head && a.at(-1 - tail) === b.at(-1 - tail)) tail++;
  return [a.slice(0, head).join("").length, a.slice(a.length - tail).join("").length];
}
