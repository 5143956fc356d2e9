import { mask } from "../brackets.js";
import { STACKED } from "../latex.js";
import { withoutMarkup } from "../markup.js";
import { macroExpanderFor } from "./macros.js";

/** A line of an answer, a row of LaTeX, or several of either that belong together. It has no markup left. */
export interface Line {
  readonly text: string;
  /** Where it stands in the file. */
  readonly start: number;
  readonly end: number;
  /** A comment, or a title that is marked as one. It holds no cell. */
  readonly isRemark: boolean;
  /** It is the caption of the table above it. */
  readonly isCaptionBelow: boolean;
}

/** A line of the file, or the part of it that is in one row of LaTeX. */
interface LinePiece extends Line {
  /** The file ends its rows with `\\`, and this piece has none. */
  readonly leavesRowOpen: boolean;
}

/** A set or a quoted field may go on for this many lines. */
const MOST_CONTINUATIONS = 30;

/** The rules of a table, a blank row, or the line with which a CSV file names its delimiter. */
const NO_CONTENT = /^(?:[\s|:,;&=+"─-╿-]*$|\s*"?sep=)/;
const ROW_END = String.raw`\\\\(?![{}])(?:\[\d[^\]]{0,9}\])?|\\tabularnewline\b`;
const ROW_ENDS = new RegExp(`"[^"]*"|${STACKED}|(${ROW_END})`, "g");

/** `#` also heads the column of the labels, starts the label `#1`, and starts a spreadsheet's `#NAME?`. */
const COMMENT = /(?<=^|\s)(?:\/\/|#(?!\d* ?[|,;&\t]| {2}\S+ {2}|\d+ *$|[A-Z/0]+[!?]))|%(?<=^\s*%|[}∅] +%)/;
const TITLE = /^\s*(?:\*\*[^*={]*\*\*\s*$|\\(?:caption|title|(?:sub)*section|paragraph)\b)/;

const END_OF_TABLE = /\\end\{(?:tabular[x*]?|array)\}(?:(?!\\begin).)*\\caption/s;

export function linesOf(source: string): Line[] {
  const pieces = [...piecesOf(source)].filter(({ text }) => !NO_CONTENT.test(text));
  const lines: Line[] = [];
  for (let at = 0; at < pieces.length; ) {
    const { start, isRemark, isCaptionBelow } = pieces[at];
    const joined = pieces.slice(at, at + (isRemark ? 1 : lengthOfLineAt(pieces, at)));
    at += joined.length;
    const text = joined.map((piece) => piece.text).join(" ");
    // LaTeX aligns equations with `&` beside the sign.
    const unaligned = text.replace(/& ?=(?: ?&)?|= ?&/g, "=");
    lines.push({ text: unaligned, start, end: joined[joined.length - 1].end, isRemark, isCaptionBelow });
  }
  return lines;
}

function* piecesOf(source: string): Generator<LinePiece> {
  const expand = macroExpanderFor(source);
  const hasRowEnds = new RegExp(ROW_END).test(source);

  function pieceAt(start: number, end: number, leavesRowOpen: boolean): LinePiece {
    const written = source.slice(start, end);
    const text = withoutMarkup(expand(written));
    const beforeComment = text.slice(0, COMMENT.exec(mask(text).outside)?.index);
    const isRemark = TITLE.test(written) || beforeComment.trim() === "";
    const isCaptionBelow =
      written.includes("\\caption") && END_OF_TABLE.test(source.slice(Math.max(0, start - 100), end));
    return { text: isRemark ? text : beforeComment, start, end, isRemark, isCaptionBelow, leavesRowOpen };
  }

  for (const { 0: line, index: lineStart } of source.matchAll(/.+/g)) {
    if (/^\s*(?:```|~~~)/.test(line)) continue;
    let start = lineStart;
    for (const { 1: rowEnd, index } of isMarkdownRow(line) || /^\s*%/.test(line)
      ? []
      : line.matchAll(ROW_ENDS)) {
      if (rowEnd === undefined) continue;
      yield pieceAt(start, lineStart + index, false);
      start = lineStart + index + rowEnd.length;
    }
    yield pieceAt(start, lineStart + line.length, hasRowEnds);
  }
}

const isMarkdownRow = (line: string): boolean => /^\s*\|/.test(line);

/** How many pieces make up the line that starts at `start`. */
function lengthOfLineAt(pieces: readonly LinePiece[], start: number): number {
  let { text } = pieces[start];
  let length = 1;
  for (let at = start + 1; at < pieces.length && at <= start + MOST_CONTINUATIONS; at++) {
    const next = pieces[at];
    if (next.isRemark || isMarkdownRow(next.text)) break;
    if (mask(text).isBalanced && !continues(pieces[at - 1], next.text)) break;
    text += ` ${next.text}`;
    if (mask(text).isBalanced) length = at - start + 1;
  }
  return length;
}

/** Working goes on after an `=` or an operator, and a row of LaTeX at an `&`. */
function continues({ text, leavesRowOpen }: LinePiece, next: string): boolean {
  const last = text.trimEnd().at(-1) ?? " ";
  if (leavesRowOpen && (last === "&" || /^\s*&/.test(next))) return true;
  return /^[\s&]*[=∪∩]|^\s*& *[{∅]/.test(next) || ("=&∪∩".includes(last) && /^\s*[{∅]/.test(next));
}
