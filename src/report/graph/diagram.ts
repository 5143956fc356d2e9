import { type Block, branchOf, type Cfg, indexer, isTest } from "../../cfg/cfg.js";
import type { ShownGraph } from "../graph-json.js";
import { calleesOf, shownGraphsOf, titleOf } from "../procedures.js";
import { type SolvedAnalysis, showSet } from "../solved.js";

/** An edge to a block's index, or out of its graph. */
export interface Edge {
  readonly to: number | "exit";
  /** Undefined unless it leaves a two-way test. */
  readonly outcome: boolean | undefined;
}

/** What every picture shows of one graph. */
export interface Diagram extends ShownGraph {
  /** Undefined in a program without procedures. */
  readonly title: string | undefined;
  /** -1 in an empty graph. */
  readonly entry: number;
  /** The index of its first block among those of the program. */
  readonly first: number;
  /** What the node of a block says: `3: x := 1`. */
  linesAt(index: number): string[];
  /** The true edge comes first. */
  edgesOf(block: Block): Edge[];
  /** The diagrams of the procedures that a block calls. */
  calleesOf(block: Block): Diagram[];
  /** Nodes are named by position, so that no label or name of the user's is ever read as syntax. */
  idOf(node: Edge["to"] | "entry"): string;
}

/** One for each of a program's graphs. `solved` is from `solveEachGraph`. */
export function diagramsOf(program: Cfg, solved?: readonly SolvedAnalysis[]): Diagram[] {
  const byName = new Map<string | undefined, Diagram>();
  let blocksSoFar = 0;
  for (const [at, cfg] of shownGraphsOf(program).entries()) {
    const first = blocksSoFar;
    blocksSoFar += cfg.blocks.length;
    byName.set(cfg.procedure?.name, {
      cfg,
      solved: solved?.[at],
      title: titleOf(cfg),
      entry: cfg.entry === undefined ? -1 : indexer(cfg)(cfg.entry),
      first,
      linesAt: (index) => [`${cfg.blocks[index].label}: ${cfg.blocks[index].text}`],
      edgesOf: edgesIn(cfg),
      calleesOf: (block) =>
        (program.procedures ? calleesOf(block) : []).map((name) => byName.get(name) as Diagram),
      idOf: (node) => (typeof node === "number" ? `b${first + node}` : `${node}${cfg.procedure ? at : ""}`),
    });
  }
  return [...byName.values()];
}

function edgesIn(cfg: Cfg): Diagram["edgesOf"] {
  const indexOf = indexer(cfg);
  const exits = new Set(cfg.exits);
  return (block) => {
    const edges: Edge[] = block.successors.map((label, at) => ({
      to: indexOf(label),
      outcome: branchOf(block, at),
    }));
    if (!exits.has(block.label)) return edges;
    if (!isTest(block) || edges.length > 1) return [...edges, { to: "exit", outcome: undefined }];
    return [true, false].map(
      (outcome) => edges.find((edge) => edge.outcome === outcome) ?? { to: "exit", outcome },
    );
  };
}

/** Whether a run can leave the graph, so that its picture has an exit. */
export const hasExit = ({ cfg, entry }: Diagram): boolean => cfg.exits.length > 0 || entry < 0;

/** The text of the exit: in a procedure, with what a backward analysis starts from. */
export function exitTextOf({ solved }: Diagram): string {
  const atExit = solved?.atExit;
  return atExit ? `exit: ${solved.abbreviation} = ${showSet(atExit)}` : "exit";
}

/** The dashed edges, from each call to the entry of its callee, by the names of their nodes. */
export const callEdgesOf = (diagrams: readonly Diagram[]): (readonly [from: string, to: string])[] =>
  diagrams.flatMap(({ cfg, calleesOf, idOf }) =>
    cfg.blocks.flatMap((block, index) =>
      calleesOf(block).map((callee) => [idOf(index), callee.idOf("entry")] as const),
    ),
  );

/** Breaks a long text at spaces, and cuts one that is too long for any picture. */
export function wrap(text: string, width = 44, mostLines = 30): string[] {
  const lines = text
    .slice(0, width * (mostLines + 1))
    .match(new RegExp(`.{1,${width}}(?= |$)|.{1,${width}}`, "gsu")) ?? [""];
  const trimmed = lines.map((line, at) => (at === 0 ? line : line.replace(/^ /, "")));
  return trimmed.length > mostLines ? [...trimmed.slice(0, mostLines), "…"] : trimmed;
}
