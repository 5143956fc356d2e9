import type { SetName } from "./cell-names.js";

/** A cell as a line or a row gives it. Its value is not read yet, since that depends on the analysis. */
export interface WrittenCell extends SetName {
  readonly label: string;
  readonly value: string;
  /** Where in the line its name and its value start. */
  readonly nameAt: number;
  readonly valueAt: number;
  /** It replaces an earlier value of the cell, as in a step of an iteration. */
  readonly isUpdate?: boolean | undefined;
}

export interface WrittenRow {
  readonly cells: readonly WrittenCell[];
  /** What follows this offset may be program text that looks like the name of a cell, as `out[1] = x` does. */
  readonly labelEnd?: number;
}

/** What a header says about the lines below it. */
export interface SheetLayout {
  /** Undefined if the line is no row. */
  rowIn(line: string): WrittenRow | undefined;
  /** The rest of the sets of the row above, if this row has no label of its own. */
  continuationIn?(line: string): (SetName & Pick<WrittenCell, "value">)[];
  /** The layout with this line as a second row of its header, if it can be one. */
  withSubheader?(line: string): SheetLayout | undefined;
}

/** Whether the text starts as a set does. */
export const startsSet = (text: string): boolean => /^\*?[{[∅⊥]/.test(text);
