import { mask } from "../brackets.js";
import { withoutMarkup } from "../markup.js";

/** A line of an answer, a row of LaTeX, or several of either that belong together. It has no markup left. */
export interface Line {
  readonly text: string;
  /** Where it stands in the file. */
  readonly start: number;
  readonly end: number;
  /** A comment, or a title that is marked as one. It holds no cell. */
  readonly isRemark: boolean;
}

/** A set or a quoted field may go on for this many lines. */
const MOST_CONTINUATIONS = 30;

export function linesOf(source: string): Line[] {
  const pieces = [...piecesOf(source)].filter(({ text }) => !/^(?:[\s|:,;&=+"─-╿-]*$|\s*"?sep=)/.test(text));
  const lines: Line[] = [];
  for (let at = 0; at < pieces.length; ) {
    const first = pieces[at];
    const joined = pieces.slice(at, at + (first.isRemark ? 1 : lengthOfLineAt(pieces, at)));
    at += joined.length;
    const text = joined.map((piece) => piece.text).join(" ");
    // LaTeX aligns equations with `&` beside the sign.
    lines.push({
      ...first,
      end: joined[joined.length - 1].end,
      text: text.replace(/& ?=(?: ?&)?|= ?&/g, "="),
    });
  }
  return lines;
}

function* piecesOf(source: string): Generator<Line> {
  for (const { 0: line, index } of source.matchAll(/.+/g)) {
    if (/^\s*(?:```|~~~)/.test(line)) continue;
    const breaks = /^\s*\|/.test(line) ? [] : line.matchAll(/"[^"]*"|\\\\(?![{}])(?:\[\d[^\]]{0,9}\])?/g);
    let start = 0;
    for (const { 0: found, index: end } of breaks) {
      if (found.startsWith('"')) continue;
      yield pieceOf(line.slice(start, end), index + start);
      start = end + found.length;
    }
    yield pieceOf(line.slice(start), index + start);
  }
}

function pieceOf(written: string, start: number): Line {
  const end = start + written.length;
  const text = withoutMarkup(written);
  // `#` may also head the column of the labels.
  const comment = /(?:^|\s)(?:\/\/|#(?! ?[|,;&\t]))|(?:^\s*|[}∅] +)%/.exec(mask(text).outside);
  const before = comment ? text.slice(0, comment.index + Number(/^[}∅]/.test(comment[0]))) : text;
  const isTitle = /^\s*(?:\*\*[^*={]*\*\*\s*$|\\(?:caption|title|(?:sub)*section|paragraph)\b)/.test(written);
  const isRemark = isTitle || before.trim() === "";
  return { text: isRemark ? text : before, start, end, isRemark };
}

/** How many pieces make up the line that starts at `start`. */
function lengthOfLineAt(pieces: readonly Line[], start: number): number {
  const following = pieces.slice(start + 1, start + 1 + MOST_CONTINUATIONS);
  let { text } = pieces[start];
  let length = 1;
  for (const [at, next] of following.entries()) {
    const isOpen = !mask(text).isBalanced;
    if (next.isRemark || !(isOpen || continues(text, next.text))) break;
    text += ` ${next.text}`;
    if (mask(text).isBalanced) length = at + 2;
  }
  return length;
}

/** Working goes on after an `=` or an operator, and a row of LaTeX at an `&` between two sets. */
const continues = (text: string, next: string): boolean =>
  /^[\s&]*[=∪∩]/.test(next) ||
  (/[=&∪∩]$/.test(text.trimEnd()) && /^\s*[{∅]/.test(next)) ||
  /^\s*& *[{∅]/.test(next);
