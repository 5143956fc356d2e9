import type { Expression, Statement } from "./ast.js";
import type { Cell, CellWrite } from "./extended-ast.js";
import { kindOf } from "./kinds.js";

/** Whether a node reads or writes one cell of an array. */
export function isCellAccess(node: Statement): node is CellWrite;
export function isCellAccess(node: Statement | Expression): node is Cell | CellWrite;
export function isCellAccess(node: Statement | Expression): boolean {
  return kindOf(node).effects.includes("bounds-check");
}

/** The cell that a statement writes, as an expression. */
export const cellOf = ({ array, index, size }: CellWrite): Cell => ({ type: "Cell", array, index, size });

export const isWithin = (size: bigint | undefined, index: bigint): boolean =>
  size === undefined || (index >= 0n && index < size);
