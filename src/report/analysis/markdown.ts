import { markdownTable } from "markdown-table";
import { util } from "prettier";
import { escapeControls } from "../escape.js";
import { type Formula, plainText, type Table } from "./formula.js";
import type { Typesetter } from "./typeset.js";

export const markdown: Typesetter = {
  heading: (words) => `### ${text([words])}\n\n`,
  title: (text) => `**${text}**\n\n`,
  table,
  equations: (system) =>
    table({
      title: "",
      header: [[{ word: "Unknown" }], [{ word: "Equals" }]],
      rows: system.map(({ left, right }) => [{ formula: left }, { formula: right }]),
    }),
};

function table({ header, rows }: Table): string {
  const body = rows.map((row) =>
    row.map(({ formula, isMarked }) => (isMarked ? `**${text(formula)}**` : text(formula))),
  );
  return `${markdownTable([header.map(text), ...body], { stringLength: width })}\n`;
}

/** Measuring by grapheme is slow, and most cells need none of it. */
function width(cell: string): number {
  return /^[ -~∅∪∩−]*$/.test(cell) ? cell.length : util.getStringWidth(cell);
}

// Only what could be markup where it stands is escaped, so that `a * b <= c` still reads well unrendered.
const MARKUP =
  /[\\|`~$]|\](?=[([:])|<(?![ =])|<(?==\S)|&(?=[#\w])|(?<! )\*|\*(?! )|(?<![\p{L}\d])_|_(?![\p{L}\d])|:(?=\/\/)/gu;

function text(formula: Formula): string {
  return escapeControls(plainText(formula)).replace(MARKUP, "\\$&");
}
