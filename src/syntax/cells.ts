import type { Expression, Statement } from "./ast.js";
import { build } from "./builders.js";
import type { Cell, CellWrite } from "./extended-ast.js";
import { isCall, kindOf } from "./kinds.js";
import { forEachExpressionIn, operandsOf } from "./walk.js";

/** Whether a node reads or writes one cell of an array. */
export const isCellAccess = <N extends Statement | Expression>(
  node: N,
): node is Extract<N, Cell | CellWrite> => kindOf(node).effects.includes("bounds-check");

/** The cell that a statement writes, as an expression. */
export const cellOf = ({ array, index, size }: CellWrite): Cell => ({ type: "Cell", array, index, size });

/** A statement's operands, with the whole cell in place of the index that it writes at: all in it that may fault. */
export const operandsAndCellOf = (node: Statement): readonly Expression[] =>
  isCellAccess(node) ? operandsOf(node).with(0, cellOf(node)) : operandsOf(node);

/** The cells that a statement reads. Its bodies are left out. For a callee, that is any cell `g[?]` of each global that it reads. */
export function cellsReadBy(node: Statement): Cell[] {
  const cells = node.type === "UpdateCell" ? [cellOf(node)] : [];
  function note(part: Statement | Expression): void {
    if (part.type === "Cell") cells.push(part);
    if (isCall(part))
      for (const name of part.summary?.reads ?? []) cells.push(build.cell(name, build.choice()));
  }
  forEachExpressionIn(node, note);
  note(node);
  return cells;
}

export const isWithin = (size: bigint | undefined, index: bigint): boolean =>
  size === undefined || (index >= 0n && index < size);
