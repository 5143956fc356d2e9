import { type Block, branchOf, type Cfg, indexer, isTest } from "../../cfg/cfg.js";
import type { SolvedAnalysis } from "../solved.js";

/** An edge to a block's index, or out of the program. */
export interface Edge {
  readonly to: number | "exit";
  /** Undefined unless it leaves a two-way test. */
  readonly outcome: boolean | undefined;
}

/** What every picture of a graph shows. */
export interface Diagram {
  readonly cfg: Cfg;
  /** -1 in an empty graph. */
  readonly entry: number;
  readonly solved: SolvedAnalysis | undefined;
  /** The true edge comes first. */
  edgesOf(block: Block): Edge[];
}

export function diagramOf(cfg: Cfg, solved?: SolvedAnalysis): Diagram {
  const indexOf = indexer(cfg);
  const exits = new Set(cfg.exits);
  function edgesOf(block: Block): Edge[] {
    const edges: Edge[] = block.successors.map((label, at) => ({
      to: indexOf(label),
      outcome: branchOf(block, at),
    }));
    if (!exits.has(block.label)) return edges;
    if (!isTest(block) || edges.length > 1) return [...edges, { to: "exit", outcome: undefined }];
    return [true, false].map(
      (outcome) => edges.find((edge) => edge.outcome === outcome) ?? { to: "exit", outcome },
    );
  }
  return { cfg, entry: cfg.entry === undefined ? -1 : indexOf(cfg.entry), solved, edgesOf };
}

/** Blocks are named by position, so that no label of the user's is ever read as syntax. */
export function nodeId(to: Edge["to"]): string {
  return to === "exit" ? "exit" : `b${to}`;
}

/** Breaks a long text at spaces, and cuts one that is too long for any picture. */
export function wrap(text: string, width = 44, mostLines = 30): string[] {
  const lines = text
    .slice(0, width * (mostLines + 1))
    .match(new RegExp(`.{1,${width}}(?= |$)|.{1,${width}}`, "gsu")) ?? [""];
  const trimmed = lines.map((line, at) => (at === 0 ? line : line.replace(/^ /, "")));
  return trimmed.length > mostLines ? [...trimmed.slice(0, mostLines), "…"] : trimmed;
}
