import { TextDocument } from "vscode-languageserver-textdocument";
import type { Position, Range } from "vscode-languageserver-types";
import type { Position as SourcePosition } from "../../error.js";
import type { Span } from "../../syntax/origin.js";
import { withPlainLineEnds } from "../../syntax/parse/parse.js";

// The protocol counts lines from 0, and characters in UTF-16 units, as whilec does its columns. The parser's
// offsets are into the text with `\n` for every line end and no byte-order mark.

/** Converts between the parser's offsets and the protocol's positions. */
export class PositionConverter {
  /** The text that the offsets are into. */
  readonly parsedText: string;
  private readonly document: TextDocument;
  /** The length of the byte-order mark. */
  private readonly shift: number;

  constructor(text: string) {
    this.parsedText = withPlainLineEnds(text);
    this.shift = text.startsWith("\ufeff") ? 1 : 0;
    this.document = TextDocument.create("", "while", 0, text.slice(0, this.shift) + this.parsedText);
  }

  offsetAt(position: Position): number {
    return Math.max(0, this.document.offsetAt(position) - this.shift);
  }

  /** For the line and the column of one of whilec's messages. */
  offsetOfMessage({ line, column }: SourcePosition): number {
    return this.offsetAt({ line: line - 1, character: column - 1 + (line === 1 ? this.shift : 0) });
  }

  rangeOf({ start, end }: Span): Range {
    return {
      start: this.document.positionAt(start + this.shift),
      end: this.document.positionAt(end + this.shift),
    };
  }
}
