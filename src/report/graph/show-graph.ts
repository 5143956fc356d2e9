import type { Cfg } from "../../cfg/cfg.js";
import type { Analysis, AnalysisScope } from "../../dataflow/analysis.js";
import type { Warning } from "../../error.js";
import { aligned } from "../columns.js";
import { escapeControls } from "../escape.js";
import { graphFields } from "../graph-json.js";
import { streamJson } from "../json-stream.js";
import { showSet, solveEachGraph } from "../solved.js";
import { type Diagram, diagramsOf, type Edge } from "./diagram.js";
import { draw, type PictureFormat } from "./draw.js";
import { pictureOf } from "./picture.js";

export async function showGraph(
  scope: AnalysisScope,
  analysis: Analysis | undefined,
  format: "text" | "json" | PictureFormat,
  warn: (warning: Warning) => void,
): Promise<Iterable<string>> {
  const diagrams = diagramsOf(scope.cfg, analysis && solveEachGraph(analysis, scope));
  if (format === "json") return asJson(scope.cfg, diagrams);
  return format === "text" ? asText(diagrams) : draw(pictureOf(diagrams), format, warn);
}

function* asText(diagrams: readonly Diagram[]): Generator<string> {
  for (const [at, diagram] of diagrams.entries()) {
    const heading = diagram.solved?.heading ?? diagram.title;
    if (heading !== undefined) yield `${at === 0 ? "" : "\n"}${escapeControls(heading)}\n`;
    yield* linesOf(diagram);
  }
}

function* linesOf({ cfg, solved, edgesOf, calleesOf }: Diagram): Generator<string> {
  const call = (callee: Diagram): string => `calls ${callee.cfg.procedure?.name}`;
  const arrow = ({ to, outcome }: Edge): string =>
    `${outcome === undefined ? "" : `${outcome} `}-> ${to === "exit" ? to : cfg.blocks[to].label}`;
  yield `entry -> ${cfg.entry ?? "exit"}\n`;
  const rows = cfg.blocks.map((block) => [
    `${block.label}:`,
    block.text,
    [...edgesOf(block).map(arrow), ...calleesOf(block).map(call)].join(", "),
  ]);
  let index = 0;
  for (const row of aligned(rows)) {
    yield row;
    if (solved === undefined) continue;
    const sets = solved.at(index++);
    yield escapeControls(
      `      ${solved.nameOf("in")} = ${showSet(sets.in)}  ${solved.nameOf("out")} = ${showSet(sets.out)}\n`,
    );
  }
}

function asJson({ entry, exits }: Cfg, diagrams: readonly Diagram[]): Iterable<string> {
  const analysis = diagrams[0].solved?.analysis.name;
  return streamJson({ analysis, entry: entry ?? null, exits, ...graphFields(diagrams) });
}
