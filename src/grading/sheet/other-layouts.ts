import type { CellNames, SetName } from "./cell-names.js";
import { DELIMITERS, type Delimiter, fieldsOf, offsetsOf } from "./fields.js";
import type { SheetLayout, WrittenCell } from "./layout.js";

// The layouts that do not have a row for each block and a column for each set.

const LABEL_AND_VALUE = /^[\s*•-]*([^:=]{1,80}?) *(?::|=| (?=[{∅]))(?!=)(.*)/s;

/** Under a line that only names a set, such as `Entry:`, each line has a label and a value. */
export const listOf = (set: SetName, names: CellNames): SheetLayout => ({
  rowIn(line) {
    const [, written = "", value = ""] = LABEL_AND_VALUE.exec(line) ?? [];
    const label = names.program.label(written);
    if (label === undefined) return undefined;
    return {
      cells: [{ ...set, label, value: value.trim(), nameAt: 0, valueAt: line.length - value.length }],
    };
  },
});

/** The first delimiter with which `layoutOf` makes sense of a header. */
function firstLayout(
  header: string,
  layoutOf: (titles: readonly string[], delimiter: Delimiter) => SheetLayout | undefined,
): SheetLayout | undefined {
  for (const delimiter of DELIMITERS) {
    const layout = layoutOf(fieldsOf(header, delimiter), delimiter);
    if (layout) return layout;
  }
  return undefined;
}

type WrittenValue = Pick<WrittenCell, "value" | "nameAt" | "valueAt">;

/** `count` fields from `first` on. Those past the end of the line are blank. */
function valuesAt(first: number, count: number, fields: readonly string[], line: string): WrittenValue[] {
  const offsets = offsetsOf(fields, line);
  return Array.from({ length: count }, (_, at) => ({
    value: fields[first + at] ?? "",
    nameAt: 0,
    valueAt: offsets[first + at] ?? 0,
  }));
}

/** The first field of a row, and the `count` values after it. */
function rowWith(
  count: number,
  line: string,
  delimiter: Delimiter,
): { first: string; values: WrittenValue[] } | undefined {
  const fields = fieldsOf(line, delimiter);
  const fits = delimiter.isGap ? fields.length === count + 1 : !fields.slice(count + 1).some(Boolean);
  return fits && fields.length >= 2
    ? { first: fields[0], values: valuesAt(1, count, fields, line) }
    : undefined;
}

/** The labels run across the top, and each set has a row. */
export const labelsAcross = (header: string, names: CellNames): SheetLayout | undefined =>
  firstLayout(header, (titles, delimiter) => {
    const all = titles.filter(Boolean).map((title) => names.program.label(title));
    const labels = all.slice(all[0] === undefined ? 1 : 0);
    if (labels.length < 2 || !labels.every((label) => label !== undefined)) return undefined;
    return {
      rowIn(line) {
        const row = rowWith(labels.length, line, delimiter);
        const set = row && names.ofColumn(row.first);
        return set && { cells: labels.map((label, at) => ({ ...set, label, ...row.values[at] })) };
      },
    };
  });

/** The cells run across the top, as in `step | in(1) | out(1)`, and each step of an iteration has a row. */
export const cellsAcross = (header: string, names: CellNames): SheetLayout | undefined =>
  firstLayout(header, (titles, delimiter) => {
    const all = titles.map((title) => names.ofCell(title));
    const isNumbered = all[0] === undefined;
    const cells = all.slice(isNumbered ? 1 : 0);
    if (cells.length < 2 || !cells.every((cell) => cell !== undefined)) return undefined;
    return {
      rowIn(line) {
        const fields = fieldsOf(line, delimiter);
        const extra = fields.length - cells.length;
        if (extra !== 1 && (extra !== 0 || isNumbered)) return undefined;
        const values = valuesAt(extra, cells.length, fields, line);
        return { cells: cells.map((cell, at) => ({ ...cell, ...values[at], isUpdate: true })) };
      },
    };
  });

/** Each cell has a row, under a header such as `label, side, set`. */
export const rowPerCell = (header: string, names: CellNames): SheetLayout | undefined =>
  firstLayout(header, (titles, delimiter) => {
    if (titles.length !== 3 || !/^(?:side|kind|type|point|position|in\/out|entry\/exit)$/i.test(titles[1]))
      return undefined;
    return {
      rowIn(line) {
        const row = rowWith(2, line, delimiter);
        const label = row && names.program.labelOfBlock(row.first);
        const set = row && names.ofColumn(row.values[0].value);
        return set && label !== undefined ? { cells: [{ ...set, label, ...row.values[1] }] } : undefined;
      },
    };
  });
