import { splitOutside, unquoted } from "../brackets.js";
import type { CellNames, SetName } from "./cell-names.js";
import { startsSet, type WrittenCell } from "./written-cell.js";

// Tables in Markdown, LaTeX, CSV, or aligned with spaces.

const COMMA = /,/g;
const WIDE_GAP = / {2,}/g;
const GAP = / +/g;
const DELIMITERS = [/\|/g, /&/g, /\t/g, /;/g, COMMA, WIDE_GAP, GAP];

const isGap = (delimiter: RegExp): boolean => delimiter === WIDE_GAP || delimiter === GAP;

const LABELS = /^(?:labels?|lab|[lℓ])$/i;
const NODES = /^(?:node|block|(?:program )?point)$/i;
const STEPS = /^(?:step|iter(?:ation)?|round|pass)\b/i;
const NO_LABELS = new RegExp(`${STEPS.source}|^succ|^pred`, "i");

/** A column of sets. With `variable`, it holds only the value of that variable. */
interface SetColumn extends SetName {
  readonly variable?: string;
}

export interface Table {
  readonly delimiter: RegExp;
  readonly header: readonly string[];
  /** For each column, the set that it holds, if any. */
  readonly sets: readonly (SetColumn | undefined)[];
  /** It has a column that numbers the steps of an iteration, so a later row replaces an earlier one. */
  readonly hasSteps: boolean;
}

function fieldsOf(line: string, delimiter: RegExp, split = splitOutside): string[] {
  const text = delimiter.source === "\\|" ? line.trim().replace(/^\||(?<!\\)\|$/g, "") : line;
  return split(isGap(delimiter) ? text.trim() : text, delimiter).map(unquoted);
}

/** A bracket that is never closed must spoil only its own cell. */
const splitAnywhere: typeof splitOutside = (text, delimiter) =>
  text.split(new RegExp(String.raw`(?<!\\)${delimiter.source}`)).map((field) => field.trim());

/** The table that this line is the header of. `above` is the line before it, which may be a first row of the header. */
export function tableHeadedBy(line: string, above: string, names: CellNames): Table | undefined {
  for (const delimiter of DELIMITERS) {
    const header = fieldsOf(line, delimiter);
    const sets = header.filter((field) => field !== "" && names.ofColumn(field)).length;
    // Any sentence has spaces, and many have the word "in".
    const isHeader =
      delimiter === GAP ? sets >= 2 && header.length <= sets + 2 : sets >= 1 && header.length >= 2;
    if (isHeader) return tableOf(fieldsOf(above, delimiter), header, delimiter, names);
  }
  return undefined;
}

/** The table with this line as a second row of its header, if it can be one. */
export function withSubheader(table: Table, line: string, names: CellNames): Table | undefined {
  const lower = fieldsOf(line, table.delimiter);
  const isSubheader = lower.length > 1 && !isGap(table.delimiter) && !lower.some(startsSet);
  return isSubheader ? tableOf(table.header, lower, table.delimiter, names) : undefined;
}

/** A field of the upper row spans the blank ones to its right. */
function tableOf(
  upper: readonly string[],
  lower: readonly string[],
  delimiter: RegExp,
  names: CellNames,
): Table {
  const own = lower.map((field) => (field === "" ? undefined : names.ofColumn(field)));
  const namesSets = own.some(Boolean);
  const header = lower.map((field, at) => field || (upper[at] ?? ""));
  let spanning = "";
  const sets = lower.map((field, at): SetColumn | undefined => {
    spanning = upper[at] || spanning;
    const set = own[at];
    if (set)
      return {
        ...set,
        analysis: set.analysis ?? (upper.length > 1 ? names.analyses.namedIn(spanning) : undefined),
      };
    if (field === "") return upper[at] ? names.ofColumn(upper[at]) : undefined;
    const above = namesSets ? undefined : names.ofColumn(spanning);
    return above && names.program.variables.has(field) ? { ...above, variable: field } : above;
  });
  return { delimiter, header, sets, hasSteps: header.some((field, at) => !sets[at] && STEPS.test(field)) };
}

/** The cells of a row; undefined if the line is none. */
export function cellsInRow(table: Table, line: string, names: CellNames): WrittenCell[] | undefined {
  const fields = fieldsFor(table, line);
  if (fields === undefined) return undefined;
  const offsets = offsetsOf(fields, line);
  // A set may have a column for each step of an iteration, or for each variable.
  const cells = new Map<string, WrittenCell>();
  for (const [at, set] of table.sets.entries()) {
    const labelAt =
      set && labelColumnsFor(table, at).find((column) => names.program.labelOfBlock(fields[column] ?? ""));
    if (set === undefined || labelAt === undefined) continue;
    const label = names.program.labelOfBlock(fields[labelAt]) as string;
    const key = `${label} ${set.kind} ${set.analysis?.name}`;
    const earlier = cells.get(key);
    if (earlier && !fields[at]) continue;
    const value =
      set.variable && fields[at]
        ? `${earlier?.value ?? ""},${set.variable}=${fields[at]}`
        : (fields[at] ?? "");
    const valueAt = (set.variable && earlier ? earlier.valueAt : offsets[at]) ?? 0;
    cells.set(key, { ...set, label, value, nameAt: offsets[labelAt], valueAt });
  }
  return cells.size > 0 ? [...cells.values()] : undefined;
}

function fieldsFor({ delimiter, header, sets }: Table, line: string): string[] | undefined {
  const { length } = header;
  const own = fieldsOf(line, delimiter);
  if (own.length === length) return own;
  const others = DELIMITERS.filter((other) => isGap(delimiter) || !isGap(other));
  const readings = [
    fieldsOf(line, delimiter, splitAnywhere),
    ...others.map((other) => fieldsOf(line, other)),
  ];
  const fitting = readings.find((fields) => fields.length === length);
  if (fitting) return fitting;
  if (isGap(delimiter)) {
    // The text of the block may have spaces in it.
    const first = sets.findIndex(Boolean);
    const words = fieldsOf(line, GAP);
    const last = words.slice(first - length);
    const fits = first > 0 && words.length > length && last.every(startsSet);
    return fits ? [...words.slice(0, first), ...last] : undefined;
  }
  // One more comma may as well be within a set as after it.
  const isAmbiguous = /[,;]/.test(delimiter.source) && own.slice(length).some(Boolean);
  return own.length < 2 || isAmbiguous ? undefined : own;
}

/** The columns that may have the label for a column of sets, the likeliest first. Two tables may stand side by side. */
function labelColumnsFor({ header, sets }: Table, at: number): number[] {
  const firstSet = sets.findIndex(Boolean);
  const others = [...header.keys()].filter(
    (column) => !sets[column] && (column < firstSet || header[column]),
  );
  const named = others.filter((column) => LABELS.test(header[column]));
  const possible = named.length > 0 ? named : others.filter((column) => !NO_LABELS.test(header[column]));
  // A first column with no name may only count the rows.
  if (header[possible[0]] === "" && NODES.test(header[possible[1]]))
    possible.push(possible.shift() as number);
  const repeated = possible.findLast(
    (column) => sets.slice(0, column).some(Boolean) && column < at && header[column] === header[possible[0]],
  );
  return repeated === undefined ? possible : [repeated];
}

function offsetsOf(fields: readonly string[], line: string): number[] {
  let end = 0;
  return fields.map((field) => {
    const start = line.indexOf(field, end);
    if (start >= 0) end = start + field.length;
    return start >= 0 ? start : end;
  });
}

/** A table that is turned on its side has the labels in its header, and a row for each set. */
export interface TransposedTable {
  readonly delimiter: RegExp;
  readonly labels: readonly string[];
}

export function transposedTableHeadedBy(line: string, names: CellNames): TransposedTable | undefined {
  for (const delimiter of DELIMITERS) {
    const fields = fieldsOf(line, delimiter).filter(Boolean);
    const labels = fields
      .map((field) => names.program.label(field))
      .slice(names.program.label(fields[0] ?? "") ? 0 : 1);
    if (labels.length >= 2 && labels.every((label) => label !== undefined)) return { delimiter, labels };
  }
  return undefined;
}

export function cellsInTransposedRow(
  { delimiter, labels }: TransposedTable,
  line: string,
  names: CellNames,
): WrittenCell[] | undefined {
  const fields = fieldsOf(line, delimiter);
  const set = names.ofColumn(fields[0]);
  const fits = isGap(delimiter)
    ? fields.length === labels.length + 1
    : !fields.slice(labels.length + 1).some(Boolean);
  if (set === undefined || !fits) return undefined;
  const offsets = offsetsOf(fields, line);
  return labels.map((label, at) => ({
    ...set,
    label,
    value: fields[at + 1] ?? "",
    nameAt: 0,
    valueAt: offsets[at + 1] ?? 0,
  }));
}
