import type { Position } from "../error.js";

const TAB_STOP = 8;
const BLANK = /[\t\v\f\p{Zs}\u200b\ufeff]/u;

/** Answers questions about the lines of a text whose line ends are `\n`. Lines count from 0 here. */
export class LineIndex {
  private readonly starts: number[] = [0];
  /** Per line, filled on demand: the width of its indentation, and the offset where that ends. */
  private readonly widths: Int32Array;
  private readonly textStarts: Int32Array;
  private lastLine = 0;

  constructor(private readonly text: string) {
    for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) this.starts.push(at + 1);
    this.widths = new Int32Array(this.starts.length).fill(-1);
    this.textStarts = new Int32Array(this.starts.length);
  }

  lineOf(offset: number): number {
    const { starts, lastLine } = this;
    let low = 0;
    let high = starts.length - 1;
    // Most offsets that are asked about lie just after the previous one.
    if (starts[lastLine] <= offset) {
      low = lastLine;
      if (lastLine + 4 < high && offset < starts[lastLine + 4]) high = lastLine + 4;
    }
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (starts[middle] <= offset) low = middle;
      else high = middle - 1;
    }
    this.lastLine = low;
    return low;
  }

  positionOf(offset: number): Position {
    const line = this.lineOf(offset);
    return { line: line + 1, column: offset - this.starts[line] + 1 };
  }

  offsetOf({ line, column }: Position): number {
    return this.starts[line - 1] + column - 1;
  }

  onOneLine(first: number, second: number): boolean {
    return this.lineOf(first) === this.lineOf(second);
  }

  /** The indentation of the line that holds `offset`. */
  indentOf(offset: number): number {
    return this.widths[this.measureLineAt(offset)];
  }

  /** Whether only blanks precede `offset` on its line. */
  startsLine(offset: number): boolean {
    return offset <= this.textStarts[this.measureLineAt(offset)];
  }

  private measureLineAt(offset: number): number {
    const line = this.lineOf(offset);
    if (this.widths[line] >= 0) return line;
    let at = this.starts[line];
    let width = 0;
    for (; ; at++) {
      const code = this.text.charCodeAt(at);
      if (code === 9) width += TAB_STOP - (width % TAB_STOP);
      else if (code === 32) width++;
      else if ((code > 32 && code < 127) || !BLANK.test(this.text.charAt(at))) break;
      else if (code !== 0xfeff && code !== 0x200b) width++;
    }
    this.widths[line] = width;
    this.textStarts[line] = at;
    return line;
  }
}
