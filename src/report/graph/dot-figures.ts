import { wrap } from "./diagram.js";
import { boxed, lines } from "./dot-text.js";
import { type Figure, fillOf } from "./picture.js";

/** Node 2 of figure 0 is named `f0n2`. `boxes` is the number of clusters so far, which keeps their names apart. */
export function* figuresInDot(figures: readonly Figure[], boxes: number): Generator<string> {
  /** In inches. Graphviz takes the places of a circle's nodes as given, and the circles stand one below the other. */
  let top = 0;
  for (const [at, figure] of figures.entries()) {
    const { shape, title, nodes } = figure;
    if (shape !== "circle") {
      yield* boxed(boxes + at, title, linesOf(figure, `f${at}`));
      continue;
    }
    const place = (x: number, y: number): string => `, pos="${x.toFixed(2)},${y.toFixed(2)}!"`;
    const titleHeight = 0.25 * wrap(title ?? "").length;
    yield `  f${at} [label=<${lines(title ?? "")}>, shape=plaintext, style=""${place(0, top - titleHeight / 2)}];\n`;
    const width =
      0.5 + 0.12 * Math.max(0, ...nodes.flatMap(({ text }) => wrap(text).map(({ length }) => length)));
    const radius = nodes.length < 2 ? 0 : width / (2 * Math.sin(Math.PI / nodes.length));
    const centre = top - titleHeight - 0.4 - radius;
    top = centre - radius - 0.7;
    const angles = nodes.map((_, node) => (2 * Math.PI * node) / nodes.length);
    yield* linesOf(
      figure,
      `f${at}`,
      angles.map((angle) => place(radius * Math.sin(angle), centre + radius * Math.cos(angle))),
    );
  }
}

/** A node that stands for block 3 has the id `fb3`, by which the playground highlights it with the block. */
function* linesOf(
  { shape, nodes, edges }: Figure,
  name: string,
  places: readonly string[] = [],
): Generator<string> {
  for (const [at, { text, block, colour }] of nodes.entries()) {
    const id = block === undefined ? "" : `id="fb${block}", `;
    const fill = colour === undefined ? "" : `, fillcolor="${fillOf(colour)}", class="coloured"`;
    yield `  ${name}n${at} [${id}label=<${lines(text)}>${fill}${places[at] ?? ""}];\n`;
    if (shape === "column" && at > 0)
      yield `  ${name}n${at - 1} -> ${name}n${at} [style=invis, weight=100];\n`;
  }
  for (const { from, to, label } of edges) {
    const text = label === undefined ? "" : ` [label=< ${lines(label)} >]`;
    yield `  ${name}n${from} ${shape === "circle" ? "--" : "->"} ${name}n${to}${text};\n`;
  }
}
