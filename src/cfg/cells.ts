import { isPure } from "../algebra/purity.js";
import { type PersistentSet, setOf } from "../collections/set.js";
import { SetIndex } from "../collections/set-index.js";
import { cellOf, isCellAccess } from "../syntax/cells.js";
import type { Cell } from "../syntax/extended-ast.js";
import { showExpression } from "../syntax/show.js";
import { forEachExpressionIn, variablesIn } from "../syntax/walk.js";
import { type Block, type Cfg, mayWrite, perCfg } from "./cfg.js";

/** The cells that a program writes, by their text. In one state, the same text is the same cell. */
export class CellTable {
  readonly none: PersistentSet = setOf();
  readonly all: PersistentSet;
  private readonly byArray = new SetIndex<string, string>(this.none);
  private readonly computedByArray = new SetIndex<string, string>(this.none);
  private readonly byIndexVariable = new SetIndex<string, string>(this.none);
  private readonly arrays = new Set<string>();

  constructor({ blocks }: Cfg) {
    const texts = new Set<string>();
    for (const { node } of blocks) {
      if (!isCellAccess(node)) continue;
      const { array, index } = node;
      const text = showExpression(cellOf(node));
      // With a choice in its index, or a cell that the store may change, the text names another cell afterwards.
      if (texts.has(text) || !isPure(index) || variablesIn(index).includes(array)) continue;
      texts.add(text);
      this.arrays.add(array);
      this.byArray.add(array, text);
      if (index.type !== "Integer") this.computedByArray.add(array, text);
      for (const name of variablesIn(index)) this.byIndexVariable.add(name, text);
    }
    this.all = this.none.union(texts);
  }

  /** Those of every array but these. */
  outside(names: ReadonlySet<string>): PersistentSet {
    return this.byArray.getAll([...this.arrays].filter((array) => !names.has(array)));
  }

  // The next three give several sets, because their union could be large and would be made anew for each block.

  /** Those whose index may have another value after the block. */
  movedBy(block: Block): PersistentSet[] {
    return mayWrite(block).map((name) => this.byIndexVariable.get(name));
  }

  /** Those that may be a cell which the block reads. */
  readBy({ node }: Block): PersistentSet[] {
    const read = node.type === "UpdateCell" ? [cellOf(node)] : [];
    forEachExpressionIn(node, (inner) => inner.type === "Cell" && read.push(inner));
    return read.flatMap((cell) => this.aliasesOf(cell));
  }

  /** Only two different literals are sure to be different indices. */
  private aliasesOf(cell: Cell): PersistentSet[] {
    if (cell.index.type !== "Integer") return [this.byArray.get(cell.array)];
    const text = showExpression(cell);
    return [this.computedByArray.get(cell.array), this.none.union(this.all.has(text) ? [text] : [])];
  }
}

export const cellsOf: (cfg: Cfg) => CellTable = perCfg((cfg) => new CellTable(cfg));
