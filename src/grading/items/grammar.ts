import type { ProgramNames } from "../program-names.js";

/** How people write the items of one kind of fact. */
export interface ItemGrammar {
  /** As in "cannot read this as a definition". */
  readonly noun: string;
  /** A set of such items. */
  readonly example: string;
  /** What else someone who fills in a table must know. */
  readonly note?: string;
  /** The items are variables, so gen and kill may be called use and def. */
  readonly listsVariables?: boolean;
  /** No item has a comparison, so `<x,1>` is a pair. */
  readonly hasAngleBrackets?: boolean;
  /** Books differ on whether a block kills an item that it generates, which changes no equation. */
  readonly mayOmitGenFromKill?: boolean;
  /**
   * The items that the text stands for, as whilec spells them; undefined if it cannot be read. `⊤` stands
   * for none, and `x ↦ {1, 3}` for two definitions.
   */
  read(text: string, program: ProgramNames): string[] | undefined;
  /** The same for a cell that is no set, as a lone value is. */
  readCell?(text: string, program: ProgramNames): string[] | undefined;
  /** Makes the items of one cell agree with whilec's way to list them. */
  combine?(items: readonly string[]): string[];
}

/** With one sign for each of minus, times and the comparisons. */
export const withAsciiOperators = (text: string): string =>
  text.replace(
    /[−–×∗·⋅≤≥≠]/g,
    (sign) => ({ "≤": "<=", "≥": ">=", "≠": "!=", "−": "-", "–": "-" })[sign] ?? "*",
  );
