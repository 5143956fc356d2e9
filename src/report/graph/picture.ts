import type { Diagram } from "./diagram.js";

export interface FigureNode {
  readonly text: string;
  /** If it stands for a block: that block's index among those of the program. */
  readonly block?: number;
  /** Its colour in a colouring, counted from 0. */
  readonly colour?: number;
}

/** A graph that is not one of control flow. Its edges name nodes by position. */
export interface Figure {
  readonly title: string | undefined;
  /** A column keeps the order of its nodes. The edges of a circle have no direction, so it is drawn only with other circles. */
  readonly shape: "tree" | "column" | "circle";
  readonly nodes: readonly FigureNode[];
  readonly edges: readonly { readonly from: number; readonly to: number; readonly label?: string }[];
}

/** One image: control-flow graphs, which are diagrams, and other graphs, which are figures. */
export interface Picture {
  /** For those who cannot see it. */
  readonly description: string;
  readonly diagrams: readonly Diagram[];
  readonly figures: readonly Figure[];
}

export const pictureOf = (diagrams: readonly Diagram[]): Picture => ({
  description: "Control-flow graph",
  diagrams,
  figures: [],
});

/** Light enough for dark text. They repeat, so a node also gives its colour's number. */
const FILLS = ["#bfdbfe", "#fde68a", "#bbf7d0", "#fbcfe8", "#ddd6fe", "#fed7aa", "#a5f3fc", "#e5e7eb"];

export const fillOf = (colour: number): string => FILLS[colour % FILLS.length];
