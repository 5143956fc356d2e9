import { blockToJson } from "../../cfg/cfg.js";
import type { Analysis, AnalysisScope } from "../../dataflow/analysis.js";
import type { Warning } from "../../error.js";
import { aligned } from "../columns.js";
import { escapeControls } from "../escape.js";
import { lazyMap, streamJson } from "../json-stream.js";
import { SolvedAnalysis, showSet } from "../solved.js";
import { type Diagram, diagramOf, type Edge } from "./diagram.js";
import { asDot } from "./dot.js";
import { asMermaid } from "./mermaid.js";

export async function showGraph(
  scope: AnalysisScope,
  analysis: Analysis | undefined,
  format: "text" | "dot" | "mermaid" | "svg" | "json",
  warn: (warning: Warning) => void,
): Promise<Iterable<string>> {
  const diagram = diagramOf(scope.cfg, analysis && new SolvedAnalysis(analysis, scope));
  if (format === "svg") return [await (await import("./svg.js")).asSvg(diagram)];
  if (format === "mermaid") return asMermaid(diagram, warn);
  return { text: asText, dot: asDot, json: asJson }[format](diagram);
}

function* asText({ cfg, solved, edgesOf }: Diagram): Generator<string> {
  const arrow = ({ to, outcome }: Edge): string =>
    `${outcome === undefined ? "" : `${outcome} `}-> ${to === "exit" ? to : cfg.blocks[to].label}`;
  yield `entry -> ${cfg.entry ?? "exit"}\n`;
  const rows = cfg.blocks.map((block) => [
    `${block.label}:`,
    block.text,
    edgesOf(block).map(arrow).join(", "),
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

function asJson({ cfg, solved }: Diagram): Iterable<string> {
  return streamJson({
    analysis: solved?.analysis.name,
    entry: cfg.entry ?? null,
    exits: cfg.exits,
    blocks: lazyMap(cfg.blocks, (block, index) => ({ ...blockToJson(block), ...solved?.at(index) })),
  });
}
