import type { ProgramNames } from "../program-names.js";

/** How people write the items of one kind of fact. */
export interface ItemGrammar {
  /** As in "cannot read this as a definition". */
  readonly noun: string;
  /** A set of such items. */
  readonly example: string;
  /** What else someone who fills in a table must know. */
  readonly note?: string;
  /**
   * The items that the text stands for, as whilec spells them; undefined if it cannot be read. `x = ⊤` stands
   * for none, and `x ↦ {1, 3}` for two definitions.
   */
  read(text: string, program: ProgramNames): string[] | undefined;
  /** Makes the items of one cell agree with whilec's way to list them. */
  combine?(items: readonly string[]): string[];
}

/** With one sign for each of minus, times and the comparisons. */
export const withAsciiOperators = (text: string): string =>
  text.replace(
    /[−–×∗·⋅≤≥≠]/g,
    (sign) => ({ "≤": "<=", "≥": ">=", "≠": "!=", "−": "-", "–": "-" })[sign] ?? "*",
  );
