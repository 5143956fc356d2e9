import { type Block, type Cfg, isTest } from "../../cfg/cfg.js";
import type { Statement } from "../../syntax/ast.js";
import { isCompound, isLoop } from "../../syntax/compound.js";
import { bodiesOf, hasEffect } from "../../syntax/walk.js";
import { escapeMarkup } from "../escape.js";
import type { BlockSide } from "../solved.js";
import { callEdgesOf, type Diagram, type Edge, exitTextOf, hasExit, wrap } from "./diagram.js";

const INK = "#1f2937";
const FAINT = "#57606a";
const SETS = "#1d4ed8";
const OUTCOMES = { true: "#15803d", false: "#b91c1c" };
const CALLS = "#7e22ce";

/** The procedures stand side by side, or if `isStacked` one below the other, for a narrow pane. */
export function* asDot(diagrams: readonly Diagram[], isStacked = false): Generator<string> {
  yield `digraph cfg {
  graph [nodesep=0.45, ranksep=0.28, pad=0.15];
  node [shape=box, style="rounded,filled", fillcolor="#f6f8fa", color="${FAINT}", fontcolor="${INK}", fontname="Courier", fontsize=14, height=0.42, margin="0.14,0.06"];
  edge [color="${FAINT}", fontname="Helvetica", fontsize=11, arrowsize=0.75];
`;
  for (const [at, diagram] of diagrams.entries()) {
    if (diagram.title === undefined) {
      yield* nodesAndEdgesOf(diagram);
      continue;
    }
    yield `  subgraph cluster${at} {
    graph [label=<${lines(diagram.title)}>, labeljust=l, style=rounded, color="${FAINT}", fontcolor="${INK}", fontname="Courier", fontsize=14];
`;
    for (const line of nodesAndEdgesOf(diagram)) yield `  ${line}`;
    yield "  }\n";
  }
  for (const [from, to] of callEdgesOf(diagrams))
    yield `  ${from} -> ${to} [style=dashed, color="${CALLS}", constraint=false, class="call"];\n`;
  if (isStacked) yield* stackingEdgesOf(diagrams);
  yield "}\n";
}

function* nodesAndEdgesOf(diagram: Diagram): Generator<string> {
  const { cfg, entry, idOf } = diagram;
  const terminal = (text: string): string =>
    `${cfg.procedure ? `label=<${lines(text)}>, ` : ""}shape=plaintext, style="", height=0.25, fontname="Helvetica", fontsize=12, fontcolor="${FAINT}", class="terminal"`;
  yield `  ${idOf("entry")} [${terminal("entry")}];\n`;
  for (const [index, block] of cfg.blocks.entries()) {
    const test = isTest(block) ? ', fillcolor="#fff7db", class="test"' : "";
    yield `  ${idOf(index)} [id="${idOf(index)}", label=<${labelOf(diagram, block, index)}>${test}];\n`;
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
function* stackingEdgesOf(diagrams: readonly Diagram[]): Generator<string> {
  for (const [at, below] of diagrams.slice(1).entries()) {
    const above = diagrams[at];
    const end = above.idOf(hasExit(above) ? "exit" : above.cfg.blocks.length - 1);
    yield `  ${end} -> ${below.idOf("entry")} [style=invis, weight=8];\n`;
  }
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
function labelOf({ solved }: Diagram, block: Block, index: number): string {
  const own = lines(`${block.label}: ${block.text}`);
  if (solved === undefined) return own;
  const sets = solved.at(index);
  const row = (content: string): string => `<tr><td>${content}</td></tr>`;
  const fact = (side: BlockSide): string =>
    row(
      `<font point-size="11" color="${SETS}">${lines(`${solved.nameOf(side)} = {${sets[side].join(", ")}}`)}</font>`,
    );
  return `<table border="0" cellspacing="0" cellpadding="2">${fact("in")}${row(own)}${fact("out")}</table>`;
}

/** Graphviz reads a backslash as an escape even here. */
function lines(text: string): string {
  return wrap(text)
    .map((line) => escapeMarkup(line).replaceAll("\\", "\\\\"))
    .join("<br/>");
}
