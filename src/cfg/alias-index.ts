import { positionOf } from "../algebra/aliasing.js";
import type { PersistentSet } from "../collections/set.js";
import { SetIndex } from "../collections/set-index.js";
import type { Cell, CellWrite } from "../syntax/extended-ast.js";

/** `mayAlias` for whole sets of facts, each of which is about some cells. */
export class AliasIndex<Fact> {
  private readonly byArray: SetIndex<string, Fact>;
  /** The facts whose cells of one array all have this base. */
  private readonly byBase: SetIndex<string, Fact>;
  private readonly byPosition: SetIndex<string, Fact>;

  constructor(none: PersistentSet<Fact>) {
    [this.byArray, this.byBase, this.byPosition] = [
      new SetIndex(none),
      new SetIndex(none),
      new SetIndex(none),
    ];
  }

  add(fact: Fact, cells: readonly Cell[]): void {
    if (cells.length === 0) return;
    for (const array of new Set(cells.map((cell) => cell.array))) {
      this.byArray.add(array, fact);
      const positions = cells.filter((cell) => cell.array === array).map(positionOf);
      const base = positions[0]?.base;
      if (base === undefined || positions.some((position) => position?.base !== base)) continue;
      this.byBase.add(base, fact);
      for (const position of positions) this.byPosition.add(`${base}${position?.offset}`, fact);
    }
  }

  about(array: string): PersistentSet<Fact> {
    return this.byArray.get(array);
  }

  /** Those of the facts that are not about a cell which may be this one. */
  apartFrom(facts: PersistentSet<Fact>, cell: Cell | CellWrite): PersistentSet<Fact> {
    const others = facts.minus(this.about(cell.array));
    const position = others === facts ? undefined : positionOf(cell);
    if (position === undefined) return others;
    const { base, offset } = position;
    return others.union(
      facts.intersect(this.byBase.get(base)).minus(this.byPosition.get(`${base}${offset}`)),
    );
  }
}
