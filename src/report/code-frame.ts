import { codeFrameColumns } from "@babel/code-frame";
import type { Position } from "../error.js";
import { withPlainLineEnds } from "../syntax/parse/parse.js";
import { escapeControls } from "./escape.js";
import type { Palette } from "./palette.js";

const WIDTH = 100;
const ABOVE = 2;

/** The lines around a position, with a caret. Of very long lines it shows the part near the column. */
export function codeFrame(source: string, { line, column }: Position, palette: Palette): string {
  const first = Math.max(1, line - ABOVE);
  const lines = withPlainLineEnds(source)
    .split("\n", line + 1)
    .slice(first - 1);
  if (lines.length > line - first + 1 && lines.at(-1)?.trim() === "") lines.pop();
  const from = column > WIDTH ? column - WIDTH / 2 : 0;
  const clipped = lines.map((text) => {
    const shown =
      from > 0 && text.length > from
        ? `…${text.slice(from + 1, from + WIDTH)}`
        : text.slice(from, from + WIDTH);
    return escapeControls(text.length > from + WIDTH ? `${shown}…` : shown).replace(/[\u2028\u2029]/g, " ");
  });
  const options = { startLine: first, linesAbove: ABOVE, linesBelow: 1, highlightCode: false };
  const frame = codeFrameColumns(clipped.join("\n"), { start: { line, column: column - from } }, options);
  return frame.replace(/^>|(?<=^ +\|\s+)\^$/gm, palette.red);
}
