import { instance } from "@viz-js/viz";
import { messageOf, WhilecError } from "../../error.js";
import { count, withCommas } from "../../wording.js";
import type { Diagram } from "./diagram.js";
import { asDot } from "./dot.js";

/** Graphviz's time grows faster than the graph, and nobody could read a larger picture. */
const MOST_BLOCKS = 1000;

// Graphviz is very slow on many long edges side by side. Past the first of these values of `congestionOf`
// it is asked for a rough layout with straight edges, and past the second for none.
const ROUGH_ABOVE = 25_000;
const REFUSED_ABOVE = 5_000_000;
const ROUGH_LAYOUT = { splines: "line", nslimit: 1, mclimit: 0.1 };

// Each of these is as wide as Courier, by whose measures Graphviz sizes the boxes.
const MONOSPACE = "Menlo,'DejaVu Sans Mono','Liberation Mono','Courier New',monospace";

export async function asSvg(diagrams: readonly Diagram[], isStacked = false): Promise<string> {
  const { length } = diagrams.flatMap(({ cfg }) => cfg.blocks);
  if (length > MOST_BLOCKS) {
    const limit = `the limit for a picture is ${withCommas(MOST_BLOCKS)}`;
    throw new WhilecError("input", `the graph has ${count(length, "block")}, and ${limit}: use --format dot`);
  }
  const congestion = congestionOf(diagrams, length);
  if (congestion > REFUSED_ABOVE) {
    throw new WhilecError("input", "the graph has too many long edges to draw: use --format dot");
  }
  const dot = [...asDot(diagrams, isStacked)].join("");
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
    .replace("<svg ", '<svg xmlns="http://www.w3.org/2000/svg" role="img" aria-label="Control-flow graph" ')
    .replace(/<!--.*?-->\n?|<title>.*?<\/title>\n?/gs, "")
    .replaceAll('font-family="Courier,monospace"', `font-family="${MONOSPACE}"`);
}

/** With the blocks in one column, counts the edges that pass each gap between two blocks, and sums the squares. */
function congestionOf(diagrams: readonly Diagram[], size: number): number {
  const crossing = new Array<number>(size).fill(0);
  function cross(from: number, to: number): void {
    for (let gap = Math.min(from, to); gap < Math.max(from, to); gap++) crossing[gap]++;
  }
  for (const { cfg, first, edgesOf, calleesOf } of diagrams) {
    for (const [index, block] of cfg.blocks.entries()) {
      for (const { to } of edgesOf(block))
        cross(first + index, first + (to === "exit" ? cfg.blocks.length : to));
      for (const callee of calleesOf(block)) cross(first + index, callee.first);
    }
  }
  return crossing.reduce((sum, edges) => sum + edges ** 2, 0);
}
