import type { SetName } from "./cell-names.js";

/** A cell as a line or a row gives it. Its value is not read yet, since that depends on the analysis. */
export interface WrittenCell extends SetName {
  readonly label: string;
  readonly value: string;
  /** Where in the line its name and its value start. */
  readonly nameAt: number;
  readonly valueAt: number;
}

/** Whether the text starts as a set does. */
export const startsSet = (text: string): boolean => /^\*?[{[∅⊥]/.test(text);
