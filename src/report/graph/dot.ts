import { type Cfg, isTest } from "../../cfg/cfg.js";
import type { Statement } from "../../syntax/ast.js";
import { isCompound, isLoop } from "../../syntax/compound.js";
import { bodiesOf, hasEffect } from "../../syntax/walk.js";
import type { BlockSide } from "../solved.js";
import { callEdgesOf, type Diagram, type Edge, exitTextOf, hasExit } from "./diagram.js";
import { figuresInDot } from "./dot-figures.js";
import { boxed, FAINT, INK, lines } from "./dot-text.js";
import type { Picture } from "./picture.js";

const SETS = "#1d4ed8";
const OUTCOMES = { true: "#15803d", false: "#b91c1c" };
const CALLS = "#7e22ce";
/** In characters. A narrow pane shrinks the whole picture to fit its widest blocks. */
const NARROW_FACTS = 30;

/** The procedures stand side by side, or if `isStacked` one below the other, for a narrow pane. */
export function* asDot(picture: Picture, isStacked = false): Generator<string> {
  const { diagrams, figures } = picture;
  const isUndirected = figures[0]?.shape === "circle";
  // The many edges beside a column each take this much room too.
  const gap = isStacked && figures[0]?.shape === "column" ? 0.08 : 0.45;
  yield `${isUndirected ? "graph" : "digraph"} cfg {
  graph [${isUndirected ? "layout=neato, " : ""}nodesep=${gap}, ranksep=0.28, pad=0.15];
  node [shape=box, style="rounded,filled", fillcolor="#f6f8fa", color="${FAINT}", fontcolor="${INK}", fontname="Courier", fontsize=14, height=0.42, margin="0.14,0.06"];
  edge [color="${FAINT}", fontname="Helvetica", fontsize=11, arrowsize=0.75];
`;
  for (const [at, diagram] of diagrams.entries())
    yield* boxed(at, diagram.title, nodesAndEdgesOf(diagram, isStacked));
  yield* figuresInDot(figures, diagrams.length);
  for (const [from, to] of callEdgesOf(diagrams))
    yield `  ${from} -> ${to} [style=dashed, color="${CALLS}", constraint=false, class="call"];\n`;
  if (isStacked && !isUndirected) yield* stackingEdgesOf(picture);
  yield "}\n";
}

function* nodesAndEdgesOf(diagram: Diagram, isNarrow: boolean): Generator<string> {
  const { cfg, entry, idOf } = diagram;
  const terminal = (text: string): string =>
    `${cfg.procedure ? `label=<${lines(text)}>, ` : ""}shape=plaintext, style="", height=0.25, fontname="Helvetica", fontsize=12, fontcolor="${FAINT}", class="terminal"`;
  yield `  ${idOf("entry")} [${terminal("entry")}];\n`;
  for (const [index, block] of cfg.blocks.entries()) {
    const test = isTest(block) ? ', fillcolor="#fff7db", class="test"' : "";
    yield `  ${idOf(index)} [id="${idOf(index)}", label=<${labelOf(diagram, index, isNarrow)}>${test}];\n`;
  }
  if (hasExit(diagram)) yield `  ${idOf("exit")} [${terminal(exitTextOf(diagram))}];\n`;
  yield `  ${idOf("entry")} -> ${idOf(entry < 0 ? "exit" : entry)};\n`;
  for (const [index, block] of cfg.blocks.entries()) {
    for (const edge of diagram.edgesOf(block)) {
      const attributes = [...marksOf(edge), ...placement(cfg, index, edge)].join(", ");
      yield `  ${idOf(index)} -> ${idOf(edge.to)}${attributes && ` [${attributes}]`};\n`;
    }
  }
}

/** Invisible edges from the end of each graph to the entry of the next. */
function* stackingEdgesOf({ diagrams, figures }: Picture): Generator<string> {
  const ends = [
    ...diagrams.map((each) => [
      each.idOf("entry"),
      each.idOf(hasExit(each) ? "exit" : each.cfg.blocks.length - 1),
    ]),
    ...figures.flatMap(({ nodes }, at) =>
      nodes.length === 0 ? [] : [[`f${at}n0`, `f${at}n${nodes.length - 1}`]],
    ),
  ];
  for (const [at, [start]] of ends.slice(1).entries())
    yield `  ${ends[at][1]} -> ${start} [style=invis, weight=8];\n`;
}

function marksOf({ outcome }: Edge): string[] {
  if (outcome === undefined) return [];
  const colour = OUTCOMES[`${outcome}`];
  return [`label=" ${outcome} "`, `color="${colour}"`, `fontcolor="${colour}"`, `class="${outcome}"`];
}

/** Makes the picture read like the program: in one column, with what follows a loop below its body. */
function placement({ blocks }: Cfg, index: number, { to, outcome }: Edge): string[] {
  const { node } = blocks[index];
  if (to !== "exit" && to <= index) {
    // A back edge goes up the left side, unless the body branches or jumps: then Graphviz finds a better route itself.
    const loop = node.type === "Repeat" ? node : blocks[to].node;
    const isStraight =
      isLoop(loop) && to < index && !loop.body.some(isCompound) && !hasEffect(loop.body, "jump");
    return isStraight ? ["tailport=w", "headport=w"] : [];
  }
  if (isLoop(node) && node.type !== "Repeat" && outcome === false) return [`minlen=${heightOf([node])}`];
  return node.type !== "If" && to === index + 1 ? ["weight=8"] : [];
}

function heightOf(body: readonly Statement[]): number {
  return body.reduce((sum, node) => {
    const heights = bodiesOf(node).map(heightOf);
    return sum + 1 + (isLoop(node) ? heights.reduce((a, b) => a + b) : Math.max(0, ...heights));
  }, 0);
}

/** An HTML-like label: the block as `1: x := a`, between its In and its Out. */
function labelOf({ solved, linesAt }: Diagram, index: number, isNarrow: boolean): string {
  const own = linesAt(index)
    .map((line) => lines(line))
    .join("<br/>");
  if (solved === undefined) return own;
  const sets = solved.at(index);
  const row = (content: string): string => `<tr><td>${content}</td></tr>`;
  const fact = (side: BlockSide): string =>
    row(
      `<font point-size="11" color="${SETS}">${lines(`${solved.nameOf(side)} = {${sets[side].join(", ")}}`, isNarrow ? NARROW_FACTS : undefined)}</font>`,
    );
  return `<table border="0" cellspacing="0" cellpadding="2">${fact("in")}${row(own)}${fact("out")}</table>`;
}
