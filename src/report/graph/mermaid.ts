import { isTest } from "../../cfg/cfg.js";
import type { Warning } from "../../error.js";
import { escapeControls } from "../escape.js";
import { type BlockSide, showSet } from "../solved.js";
import { callEdgesOf, type Diagram, exitTextOf, hasExit, wrap } from "./diagram.js";
import { type Figure, fillOf, type Picture } from "./picture.js";

/** Mermaid's default limits. A diagram cannot raise them itself: only the page that draws it can. */
const LIMITS = { maxEdges: 500, maxTextSize: 50_000 };

export function* asMermaid(picture: Picture, warn: (warning: Warning) => void): Generator<string> {
  const { diagrams, figures } = picture;
  const edges = [
    ...diagrams.flatMap(({ cfg, edgesOf }) => cfg.blocks.flatMap(edgesOf)),
    ...figures.flatMap((each) => each.edges),
  ];
  const needed = { maxEdges: diagrams.length + edges.length + callEdgesOf(diagrams).length, maxTextSize: 0 };
  for (const line of linesOf(picture)) {
    needed.maxTextSize += line.length;
    yield line;
  }
  for (const setting of ["maxEdges", "maxTextSize"] as const) {
    if (needed[setting] <= LIMITS[setting]) continue;
    warn({
      message:
        `Mermaid will refuse this graph unless its ${setting} setting is raised from ${LIMITS[setting]} ` +
        `to ${needed[setting]}: --format dot has no such limit`,
    });
  }
}

function* linesOf({ diagrams, figures }: Picture): Generator<string> {
  yield "flowchart TD\n";
  for (const [at, diagram] of diagrams.entries()) yield* boxed(at, diagram.title, nodesAndEdgesOf(diagram));
  for (const [at, figure] of figures.entries())
    yield* boxed(diagrams.length + at, figure.title, linesOfFigure(figure, `f${at}`));
  for (const [from, to] of callEdgesOf(diagrams)) yield `  ${from} -.-> ${to}\n`;
}

function* boxed(number: number, title: string | undefined, content: Iterable<string>): Generator<string> {
  if (title === undefined) return yield* content;
  yield `  subgraph p${number}[${labelOf([title])}]\n`;
  for (const line of content) yield `  ${line}`;
  yield "  end\n";
}

function* linesOfFigure({ shape, nodes, edges }: Figure, name: string): Generator<string> {
  for (const [at, { text, colour }] of nodes.entries()) {
    yield `  ${name}n${at}[${labelOf([text])}]\n`;
    if (colour !== undefined) yield `  style ${name}n${at} fill:${fillOf(colour)},color:#000\n`;
  }
  for (const { from, to, label } of edges)
    yield `  ${name}n${from} ${shape === "circle" ? "---" : "-->"}${label === undefined ? "" : `|${labelOf([label])}|`} ${name}n${to}\n`;
}

function* nodesAndEdgesOf(diagram: Diagram): Generator<string> {
  const { cfg, entry, solved, idOf } = diagram;
  yield `  ${idOf("entry")}([entry])\n`;
  for (const [index, block] of cfg.blocks.entries()) {
    const sets = solved?.at(index);
    const fact = (side: BlockSide): string[] =>
      sets ? [`${solved?.nameOf(side)} = ${showSet(sets[side])}`] : [];
    const label = labelOf([...fact("in"), ...diagram.linesAt(index), ...fact("out")]);
    yield `  ${idOf(index)}${isTest(block) ? `{{${label}}}` : `[${label}]`}\n`;
  }
  if (hasExit(diagram))
    yield `  ${idOf("exit")}([${cfg.procedure ? labelOf([exitTextOf(diagram)]) : "exit"}])\n`;
  yield `  ${idOf("entry")} --> ${idOf(entry < 0 ? "exit" : entry)}\n`;
  for (const [index, block] of cfg.blocks.entries()) {
    for (const { to, outcome } of diagram.edgesOf(block)) {
      yield `  ${idOf(index)} -->${outcome === undefined ? "" : `|${outcome}|`} ${idOf(to)}\n`;
    }
  }
}

function labelOf(texts: readonly string[]): string {
  const lines = texts.flatMap((text) => wrap(text));
  return `"${lines.map(escapeText).join("<br/>")}"`;
}

// Mermaid reads HTML, Markdown, `%%` directives, `$$` formulas and `fa:` icons inside a label.
const MARKUP =
  /["#&<>`\\$%~|[\]]|(?<! )\*|\*(?! )|(?<![\p{L}\d])_|_(?![\p{L}\d])|:(?![ =])|^[-+*]|(?<=^\d+)[.)]/gu;

function escapeText(text: string): string {
  // It looks for formulas and icons even after decoding, so a zero-width space must break them up.
  return escapeControls(text)
    .replace(/\$(?=\$)|:(?=fa-)/g, "$&\u200b")
    .replace(MARKUP, (character) => `#${character.charCodeAt(0)};`);
}
