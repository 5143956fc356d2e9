import type { Cell, CellWrite } from "../syntax/extended-ast.js";
import { linearOf } from "./linear.js";

/** Where a cell lies: `a[i + 1]` is at the offset 1 from the base `a[i]`. Cells of one base differ if their offsets do. */
export interface CellPosition {
  readonly base: string;
  readonly offset: bigint;
}

/** Undefined if the index makes a choice. */
export function positionOf({ array, index }: Cell | CellWrite): CellPosition | undefined {
  const { terms, constant } = linearOf(index);
  if (!terms.every(({ atom }) => atom.isPure)) return undefined;
  return {
    base: `${array}[${terms.map(({ atom, factor }) => `${factor} (${atom.key})`)}]`,
    offset: constant,
  };
}

/** Whether two accesses in one state may be to the same cell. It errs toward true. */
export function mayAlias(one: Cell | CellWrite, other: Cell | CellWrite): boolean {
  if (one.array !== other.array) return false;
  const [first, second] = [positionOf(one), positionOf(other)];
  return first === undefined || first.base !== second?.base || first.offset === second.offset;
}
