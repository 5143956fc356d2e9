import { escapeControls } from "./escape.js";

/** A cell wider than this does not widen its column. */
const WIDEST = 60;

export function* aligned(rows: readonly (readonly string[])[], gap = "  "): Generator<string> {
  const widths = (rows[0] ?? []).map((_, column) =>
    rows.reduce(
      (width, row) => (row[column].length > WIDEST ? width : Math.max(width, row[column].length)),
      0,
    ),
  );
  for (const row of rows)
    yield `${escapeControls(
      row
        .map((text, column) => text.padEnd(widths[column]))
        .join(gap)
        .trimEnd(),
    )}\n`;
}
