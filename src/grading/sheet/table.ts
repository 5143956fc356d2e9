import { enclosed, splitOutside } from "../brackets.js";
import type { CellNames } from "./cell-names.js";
import { ANY_GAP, DELIMITERS, fieldsIgnoringBrackets, fieldsOf, offsetsOf } from "./fields.js";
import { type SheetLayout, startsSet, type WrittenCell, type WrittenRow } from "./layout.js";
import {
  labelColumnsFor,
  numbersSteps,
  type SetColumn,
  type TableHeader,
  withSecondRow,
} from "./table-header.js";
import { workingIn } from "./working.js";

/** Nodes that some books add to a graph. */
const ADDED_NODE = /^(?:entry|exit|start|end)$/i;

/** A table with a row for each block, and a column for each set. */
export function tableUnder(header: TableHeader, names: CellNames): SheetLayout {
  const isUpdate = numbersSteps(header);
  const columns = header.sets.flatMap((set, at) =>
    set ? { set, at, labelColumns: labelColumnsFor(header, at) } : [],
  );

  function rowOf(fields: readonly string[], line: string): WrittenRow | undefined {
    const offsets = offsetsOf(fields, line);
    const labels = fields.map((field, at) => (header.sets[at] ? [] : labelsIn(field, names)));
    // A set may have a column for each step of an iteration, or for each variable.
    const cells = new Map<string, WrittenCell>();
    let labelEnd: number | undefined;
    for (const { set, at, labelColumns } of columns) {
      const labelAt = labelColumns.find((column) => labels[column]?.length > 0);
      if (labelAt === undefined) continue;
      labelEnd ??= offsets[labelAt] + fields[labelAt].length;
      const value = valueUnder(set, fields[at] ?? "");
      for (const label of labels[labelAt]) {
        const key = `${label} ${set.kind} ${set.analysis?.name}`;
        const cell = { ...set, label, value, isUpdate, nameAt: offsets[labelAt], valueAt: offsets[at] ?? 0 };
        const earlier = cells.get(key);
        if (earlier === undefined || earlier.value === "") cells.set(key, cell);
        else if (set.variable) cells.set(key, { ...earlier, value: `${earlier.value},${value}` });
        else if (workingIn(value, names).result !== undefined) cells.set(key, cell);
      }
    }
    if (labelEnd !== undefined) return { cells: [...cells.values()], labelEnd };
    const isOfAddedNode =
      ADDED_NODE.test(fields[columns[0]?.labelColumns[0]]) &&
      !fields.slice(1).some((each) => names.ofColumn(each));
    return isOfAddedNode ? { cells: [] } : undefined;
  }

  return {
    rowIn(line) {
      const fields = fieldsUnder(header, line);
      return fields && rowOf(fields, line);
    },
    continuationIn(line) {
      const fields = fieldsUnder(header, line) ?? [];
      return columns
        .filter(({ at, labelColumns }) => fields[at] && fields[labelColumns[0]] === "")
        .map(({ set, at }) => ({ ...set, value: valueUnder(set, fields[at]) }));
    },
    withSubheader(line) {
      const longer = withSecondRow(header, line, names);
      return longer && tableUnder(longer, names);
    },
  };
}

/** Blocks with the same sets may share a row: `5, 6`. */
function labelsIn(field: string, { program }: CellNames): string[] {
  const label = program.labelOfBlock(field);
  if (label !== undefined) return [label];
  return /^\d+(?:, ?\d+)+$/.test(field) ? field.split(/, ?/) : [];
}

/** Puts the variables that the header names into the value. */
function valueUnder({ variable, tuple }: SetColumn, field: string): string {
  if (variable && field !== "") return `${variable}=${field}`;
  const values = tuple ? splitOutside(enclosed(field, "([") ?? field, /[,;]/g) : [];
  const isTuple = values.length === tuple?.length && !values.some((value) => /^\p{L}.*[=↦→:]/u.test(value));
  return isTuple ? values.map((value, at) => `${tuple[at]}=${value}`).join(",") : field;
}

/** Looks for the way to split the line that gives a field for each column. */
function fieldsUnder(
  { delimiter, titles: { length }, sets }: TableHeader,
  line: string,
): string[] | undefined {
  const own = fieldsOf(line, delimiter);
  if (own.length === length) return own;
  const others = DELIMITERS.filter((other) => delimiter.isGap || !other.isGap);
  const readings = [fieldsIgnoringBrackets(line, delimiter), ...others.map((other) => fieldsOf(line, other))];
  // A first field that the table's own delimiter would split shows that the line was cut within its sets.
  const fitting = readings.find(
    (fields) => fields.length === length && fieldsOf(fields[0], delimiter).length === 1,
  );
  if (fitting) return fitting;
  if (delimiter.isGap) {
    const firstSet = sets.findIndex(Boolean);
    // The labels may stand before the first title, which is that of the block's text.
    if (firstSet === 1 && own.length === length + 1 && /^\d+$/.test(own[0]) && !startsSet(own[1]))
      return [own[0], ...own.slice(2)];
    // The text of the block may have spaces in it.
    const words = fieldsOf(line, ANY_GAP);
    const last = words.slice(firstSet - length);
    const fits = firstSet > 0 && words.length > length && last.every(startsSet);
    return fits ? [...words.slice(0, firstSet), ...last] : undefined;
  }
  // One more comma may as well be within a set as after it.
  const isAmbiguous = delimiter.separatesItems && own.slice(length).some(Boolean);
  return own.length < 2 || isAmbiguous ? undefined : own;
}
