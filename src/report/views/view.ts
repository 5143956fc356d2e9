import type { Cfg } from "../../cfg/cfg.js";
import { ROOT } from "../../cfg/dominance.js";
import type { Label } from "../../syntax/ast.js";
import type { Table } from "../analysis/formula.js";
import type { Diagram } from "../graph/diagram.js";
import type { Figure, FigureNode } from "../graph/picture.js";

/** What a view shows of one graph. Each format takes only the part that it needs. */
export interface GraphView {
  tables(): Table[];
  /** Lines that stand for the tables in plain text. */
  lines?(): string[];

  json(): Record<string, unknown>;
  /** The control-flow graph, if the picture has it. */
  readonly diagram?: Diagram;
  figure?(): Figure;
}

/** The label of the block at an index. `ROOT` has none, so the caller says what stands for it. */
export const labelAt = <Root>({ blocks }: Cfg, index: number, root: Root): Label | Root =>
  index === ROOT ? root : blocks[index].label;

/** A node of a figure for one of a diagram's blocks. */
export function blockNode({ linesAt, first }: Diagram, index: number): FigureNode {
  return { text: linesAt(index).join(" "), block: first + index };
}
