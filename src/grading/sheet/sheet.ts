import type { Analysis } from "../../dataflow/analysis.js";
import type { WrittenCell } from "./layout.js";
import type { Line } from "./lines.js";

/** A cell, with what the lines around it say about it. */
export interface SheetCell extends WrittenCell {
  /** Absent in JSON. */
  readonly line?: Line;
  /** The analysis that the latest title named. */
  readonly topic?: Analysis | undefined;
  /** Counts the steps of an iteration that is written out. A cell of a later step replaces one of an earlier. */
  readonly step: number;
}

/** What an answer's file says, before it is known which analysis it is about. */
export interface Sheet {
  readonly cells: readonly SheetCell[];
  /** The lines of the last step that hold no cell and are no title. They may be prose, or a slip. */
  readonly unknownLines: readonly Line[];
}

export const holdsSet = ({ text }: Line): boolean => /[=:|&,;\t] *"?(?:\{|∅)/.test(text);
