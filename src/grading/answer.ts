import type { Warning } from "../error.js";
import type { BlockSide } from "../report/solved.js";

/** One of the sets that an answer may give for a block. */
export type CellKind = BlockSide | "gen" | "kill";

/** What could not be read, and where. `cell` names the cell, if it is known which one was meant. */
export interface Unreadable extends Warning {
  readonly cell?: string;
}

/** The items of a block's cells, spelt as whilec spells them. A blank cell is absent, and an unreadable one null. */
export type BlockAnswer = Partial<Record<CellKind, readonly string[] | null>>;

/** A student's table, as far as it could be read. */
export interface Answer {
  /** For each block of each graph in turn. */
  readonly blocks: readonly BlockAnswer[];
  readonly unreadable: readonly Unreadable[];
}
