import { closes } from "./closers.js";
import type { ParserState } from "./parser-state.js";

// The body of `def f():` goes by its indentation, as in Python, unless the course closes it with an `end`.

/** A comment, or else a token, which is captured. A line break is a token. */
const COMMENT_OR_TOKEN =
  /\/\*[\s\S]*?(?:\*\/|$)|\(\*(?!\))[\s\S]*?(?:\*\)|$)|\{-[\s\S]*?(?:-\}|$)|(?:\/\/|#|%|-- ).*|(\n|"[^"\n]*"|\w+|\S)/g;

/** Whether a colon ends its line, and the indented lines below it stop at an `end` that lines up with the head. */
export function isEndBelow(headStart: number, colonEnd: number, { lines, text }: ParserState): boolean {
  const headIndent = lines.indentOf(headStart);
  let indent: number | undefined;
  COMMENT_OR_TOKEN.lastIndex = colonEnd;
  for (const { 1: token, index } of text.matchAll(COMMENT_OR_TOKEN)) {
    if (token === undefined) continue;
    if (token === "\n") indent = lines.indentOf(index + 1);
    else if (indent === undefined) return false;
    else if (indent <= headIndent)
      return indent === headIndent && closes(token, "is") && !assignsAt(index + token.length, text);
  }
  return false;
}

const assignsAt = (offset: number, text: string): boolean =>
  /^\s*(?:[-+*:]?=|[←≔[]|\+\+)/.test(text.slice(offset, offset + 20).split("\n")[0]);
