import type { CellNames, SetName } from "./cell-names.js";
import { ANY_GAP, DELIMITERS, type Delimiter, fieldsOf } from "./fields.js";
import { startsSet } from "./layout.js";
import { STEP_COLUMN } from "./steps.js";

// The header of a table with a row for each block.

export interface SetColumn extends SetName {
  /** It holds only the value of this variable. */
  readonly variable?: string;
  /** Its fields may be tuples, with a value for each of these variables. */
  readonly tuple?: readonly string[];
}

export interface TableHeader {
  readonly delimiter: Delimiter;
  readonly titles: readonly string[];
  /** For each column, the set that it holds, if any. */
  readonly sets: readonly (SetColumn | undefined)[];
}

/** `above` is the line before, which may be a first row of the header. */
export function headerIn(line: string, above: string, names: CellNames): TableHeader | undefined {
  for (const delimiter of DELIMITERS) {
    const titles = withoutStepNumbers(fieldsOf(line, delimiter));
    // A block may be labelled `exit`, and then this is its row.
    if (names.program.indexOf(titles[0]) !== undefined) continue;
    const setCount = titles.filter((title) => columnNamed(title, names)).length;
    // Any sentence has spaces, and many have the word "in".
    const isHeader =
      delimiter === ANY_GAP
        ? setCount >= 2 && titles.length <= setCount + 2
        : setCount >= 1 && titles.length >= 2;
    if (!isHeader) continue;
    // The column of the labels need not have a title.
    const untitled = setCount === titles.length ? [""] : [];
    return headerOf(fieldsOf(above, delimiter), [...untitled, ...titles], delimiter, names);
  }
  return undefined;
}

/** `in^2` is a step of an iteration. Beside a column of labels, so are `in_2` and `in (2)`. */
function withoutStepNumbers(titles: readonly string[]): string[] {
  const hasLabels = LABEL_TITLE.test(titles[0]) || NODE_TITLE.test(titles[0]);
  const number = hasLabels ? /(?<=^\P{N}+?)[ _^]?\(?\p{N}{1,2}\)?$/u : /\^\d+$|[⁰¹²³⁴-⁹]$/;
  return titles.map((title) =>
    title.length > 80 || / \p{L}\d+$/u.test(title) ? title : title.replace(number, ""),
  );
}

export function withSecondRow(header: TableHeader, line: string, names: CellNames): TableHeader | undefined {
  const { delimiter, titles } = header;
  const lower = fieldsOf(line, delimiter);
  // The title of the first column stands in only one of the rows, or in both alike.
  const fitsFirstTitle = lower[0] === "" || titles[0] === "" || lower[0] === titles[0];
  const isSecondRow = lower.length > 1 && fitsFirstTitle && !delimiter.isGap && !lower.some(startsSet);
  return isSecondRow ? headerOf(titles, lower, delimiter, names) : undefined;
}

/** A field of the upper row spans the blank ones to its right. */
function headerOf(
  upper: readonly string[],
  lower: readonly string[],
  delimiter: Delimiter,
  names: CellNames,
): TableHeader {
  const own = lower.map((title) => columnNamed(title, names));
  const namesSets = own.some(Boolean);
  let spanning = "";
  const sets = lower.map((title, at): SetColumn | undefined => {
    spanning = upper[at] || spanning;
    const set = own[at];
    if (set) {
      const named = upper.length > 1 ? names.analyses.namedIn(spanning) : undefined;
      return { ...set, analysis: set.analysis ?? named };
    }
    if (title === "") return columnNamed(upper[at] ?? "", names);
    const above = namesSets ? undefined : names.ofColumn(spanning);
    return above && names.program.variables.has(title) ? { ...above, variable: title } : above;
  });
  return { delimiter, titles: lower.map((title, at) => title || (upper[at] ?? "")), sets };
}

/** `LV_in`, or with variables: `in x`, `in (x, y)`. */
function columnNamed(title: string, names: CellNames): SetColumn | undefined {
  const isVariable = (name: string): boolean => names.program.variables.has(name);
  const set = names.ofColumn(title);
  if (set) {
    const tuple = /\((.+,.+)\)$/.exec(title)?.[1].split(/ *, */);
    return tuple?.every(isVariable) ? { ...set, tuple } : set;
  }
  const [, name, variable = ""] = /^([^ ]+?):? ([^ ]+)$/.exec(title) ?? [];
  const owner = isVariable(variable) ? names.ofColumn(name) : undefined;
  return owner && { ...owner, variable };
}

/** Whether a column numbers the steps of an iteration, so that a later row replaces an earlier one. */
export const numbersSteps = ({ titles, sets }: TableHeader): boolean =>
  titles.some((title, at) => !sets[at] && STEP_COLUMN.test(title));

const LABEL_TITLE = /^(?:labels?|lab|[lℓ])$/i;
const NODE_TITLE = /^(?:node|block|(?:program )?point)$/i;
const COUNTER_TITLE = /^(?:#|n[or]\.?|row|)$/i;
const NEIGHBOUR_TITLE = /^(?:succ|pred)/i;

/** The columns that may hold the label for a column of sets, the likeliest first. */
export function labelColumnsFor(header: TableHeader, setColumn: number): number[] {
  const { titles, sets } = header;
  const columns = labelColumnsOf(header);
  // Where two tables stand side by side, the second repeats the title of the labels.
  const firstSet = sets.findIndex(Boolean);
  const repeated = columns.findLast(
    (column) => firstSet < column && column < setColumn && titles[column] === titles[columns[0]],
  );
  return repeated === undefined ? columns : [repeated];
}

function labelColumnsOf({ titles, sets }: TableHeader): number[] {
  const firstSet = sets.findIndex(Boolean);
  const others = [...titles.keys()].filter((at) => !sets[at] && (at < firstSet || titles[at] !== ""));
  const named = others.filter((at) => LABEL_TITLE.test(titles[at]));
  if (named.length > 0) return named;
  const possible = others.filter((at) => !STEP_COLUMN.test(titles[at]) && !NEIGHBOUR_TITLE.test(titles[at]));
  const [first, ...rest] = possible;
  const onlyCountsRows = COUNTER_TITLE.test(titles[first]) && NODE_TITLE.test(titles[rest[0]]);
  return onlyCountsRows ? [...rest, first] : possible;
}
