import { diffArrays } from "diff";
import { longestAscending } from "../collections/ascending.js";
import type { Palette } from "./palette.js";

/** A line with its line end, if it has one. */
export interface DiffLine {
  readonly sign: " " | "-" | "+";
  readonly text: string;
}

export interface Hunk {
  /** `@@ -1,4 +1,3 @@` */
  readonly header: string;
  readonly lines: readonly DiffLine[];
}

const CONTEXT = 3;
/** The exact algorithm takes time quadratic in the number of edits. */
const MOST_EDITS = 600;

/** Names a file as `patch` and `git apply` read it: a tab ends a name with spaces, and odd ones are quoted. */
export function diffHeader(name: string, palette: Palette): string {
  const octal = (character: string): string => `\\${character.charCodeAt(0).toString(8).padStart(3, "0")}`;
  const word = /^["\s]|\s$|[^ -\uffff]/.test(name)
    ? `"${name.replace(/["\\]/g, "\\$&").replace(/[^ -\uffff]/g, octal)}"`
    : name;
  const end = name.includes(" ") ? "\t" : "";
  return ["---", "+++"].map((sign) => `${palette.bold(`${sign} ${word}`)}${end}\n`).join("");
}

/** The hunks of a unified diff. */
export function unifiedDiff(before: string, after: string, palette: Palette): string {
  const paint = { " ": (text: string) => text, "-": palette.red, "+": palette.green };
  const lines = hunksOf(before, after).flatMap((hunk) => [
    palette.cyan(hunk.header),
    ...hunk.lines.map(({ sign, text }) =>
      text.endsWith("\n")
        ? paint[sign](sign + text.slice(0, -1))
        : `${paint[sign](sign + text)}\n\\ No newline at end of file`,
    ),
  ]);
  return lines.length === 0 ? "" : `${lines.join("\n")}\n`;
}

export function hunksOf(before: string, after: string): Hunk[] {
  const linesOf = (text: string): string[] => text.replace(/\r(?!\n)/g, "\n").match(/[^\n]*\n|[^\n]+/g) ?? [];
  const lines = align(linesOf(before), linesOf(after), true);
  const isShown = new Uint8Array(lines.length + 1);
  lines.forEach(({ sign }, at) => {
    if (sign !== " ") isShown.fill(1, Math.max(0, at - CONTEXT), Math.min(lines.length, at + CONTEXT + 1));
  });
  const hunks: Hunk[] = [];
  const seen = { old: 0, new: 0 };
  let start = { ...seen, at: 0 };
  for (const [at, { sign }] of lines.entries()) {
    if (!isShown[at - 1]) start = { ...seen, at };
    if (sign !== "+") seen.old++;
    if (sign !== "-") seen.new++;
    if (!isShown[at] || isShown[at + 1]) continue;
    const range = (from: number, to: number): string => `${to > from ? from + 1 : from},${to - from}`;
    const header = `@@ -${range(start.old, seen.old)} +${range(start.new, seen.new)} @@`;
    hunks.push({ header, lines: lines.slice(start.at, at + 1) });
  }
  return hunks;
}

/** With too many edits, it cuts both sides at lines that they share, and aligns the pieces. */
function align(before: string[], after: string[], mayCut: boolean): DiffLine[] {
  const signed = (sign: DiffLine["sign"], texts: string[]): DiffLine[] =>
    texts.map((text) => ({ sign, text }));
  const changes = diffArrays(before, after, { maxEditLength: MOST_EDITS });
  if (changes) {
    return changes.flatMap(({ added, removed, value }) => signed(added ? "+" : removed ? "-" : " ", value));
  }
  if (!mayCut) return [...signed("-", before), ...signed("+", after)];
  const cuts = [[0, 0], ...anchors(before, after), [before.length, after.length]];
  return cuts
    .slice(1)
    .flatMap(([i, j], at) => align(before.slice(cuts[at][0], i), after.slice(cuts[at][1], j), false));
}

/** The longest ascending run of lines that occur exactly once on each side, as in patience diff. */
function anchors(before: readonly string[], after: readonly string[]): readonly [number, number][] {
  const [inBefore, inAfter] = [before, after].map((lines) => {
    const places = new Map<string, number>();
    for (const [at, line] of lines.entries()) places.set(line, places.has(line) ? -1 : at);
    return places;
  });
  const pairs = Array.from(inBefore, ([line, i]): [number, number] => [i, inAfter.get(line) ?? -1]);
  return longestAscending(
    pairs.filter(([i, j]) => i >= 0 && j >= 0),
    ([, j]) => j,
  );
}
