import { instance } from "@viz-js/viz";
import { messageOf, WhilecError } from "../../error.js";
import { count, withCommas } from "../../wording.js";
import type { Diagram } from "./diagram.js";
import { asDot } from "./dot.js";
import type { Figure, Picture } from "./picture.js";

/** Graphviz's time grows faster than the graph, and nobody could read a larger picture. */
const MOST_BLOCKS = 1000;

// Graphviz is very slow on many long edges side by side. Past the first of these values of `congestionOf`
// it is asked for a rough layout with straight edges, and past the second for none.
const ROUGH_ABOVE = 25_000;
const REFUSED_ABOVE = 5_000_000;
const ROUGH_LAYOUT = { splines: "line", nslimit: 1, mclimit: 0.1 };

// Each of these is as wide as Courier, by whose measures Graphviz sizes the boxes.
const MONOSPACE = "Menlo,'DejaVu Sans Mono','Liberation Mono','Courier New',monospace";

export async function asSvg(picture: Picture, isStacked = false): Promise<string> {
  const { diagrams, figures } = picture;
  const { length } = diagrams.flatMap(({ cfg }) => cfg.blocks);
  const nodes = Math.max(length, figures.flatMap((figure) => figure.nodes).length);
  if (nodes > MOST_BLOCKS) {
    const limit = `the limit for a picture is ${withCommas(MOST_BLOCKS)}`;
    throw new WhilecError(
      "input",
      `the graph has ${count(nodes, length > 0 ? "block" : "node")}, and ${limit}: use --format dot`,
    );
  }
  const congestion =
    congestionOf(spansOf(diagrams), length) +
    figures.reduce((sum, figure) => sum + congestionOfFigure(figure), 0);
  if (congestion > REFUSED_ABOVE) {
    throw new WhilecError("input", "the graph has too many long edges to draw: use --format dot");
  }
  const dot = [...asDot(picture, isStacked)].join("");
  let svg: string;
  try {
    svg = (await instance()).renderString(dot, {
      format: "svg_inline",
      graphAttributes: congestion > ROUGH_ABOVE ? ROUGH_LAYOUT : {},
    });
  } catch (error) {
    throw new WhilecError(
      "input",
      `Graphviz could not draw this graph (${messageOf(error)}): use --format dot`,
    );
  }
  // The comments and titles hold only the nodes' internal names, which would show as tooltips.
  return svg
    .replace(
      "<svg ",
      `<svg xmlns="http://www.w3.org/2000/svg" role="img" aria-label="${picture.description}" `,
    )
    .replace(/<!--.*?-->\n?|<title>.*?<\/title>\n?/gs, "")
    .replaceAll('font-family="Courier,monospace"', `font-family="${MONOSPACE}"`);
}

/** The positions of an edge's ends. */
type Span = { readonly from: number; readonly to: number };

const spansOf = (diagrams: readonly Diagram[]): Span[] =>
  diagrams.flatMap(({ cfg, first, edgesOf, calleesOf }) =>
    cfg.blocks.flatMap((block, index) => [
      ...edgesOf(block).map(({ to }) => ({
        from: first + index,
        to: first + (to === "exit" ? cfg.blocks.length : to),
      })),
      ...calleesOf(block).map((callee) => ({ from: first + index, to: callee.first })),
    ]),
  );

const congestionOfFigure = ({ edges, nodes }: Figure): number => congestionOf(edges, nodes.length);

/** With the nodes in one column, counts the edges that pass each gap between two nodes, and sums the squares. */
function congestionOf(spans: readonly Span[], size: number): number {
  const crossing = new Array<number>(size).fill(0);
  for (const { from, to } of spans) {
    for (let gap = Math.min(from, to); gap < Math.max(from, to); gap++) crossing[gap]++;
  }
  return crossing.reduce((sum, edges) => sum + edges ** 2, 0);
}
