import { escapeControls } from "./escape.js";

/** What a spreadsheet would run as a formula, or turn into a number, a date or a truth value. */
const NOT_TEXT = /^\s*(?:[=+\-@＝＋－＠']|[\d.][\d\s.,:/%e+-]*$|(?:true|false)$)/i;

/** CSV in which each string stays text in a spreadsheet. Excel needs a byte-order mark to take it for UTF-8. */
export function asCsv(rows: readonly (readonly (string | number)[])[]): string {
  const csv = rows.map((row) => `${row.map(fieldOf).join(",")}\n`).join("");
  return /[^\0-\x7f]/.test(csv) ? `\ufeff${csv}` : csv;
}

function fieldOf(value: string | number): string {
  if (typeof value === "number") return `${value}`;
  const line = escapeControls(value).replace(/[\n\t]/g, " ");
  // Where the list separator is `;`, a spreadsheet starts a new field after one, even in these quotes.
  const text = (NOT_TEXT.test(line) ? `'${line}` : line).replace(/;(?=[\s"]*[=+\-@])/g, ";'");
  return /[",;]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}
