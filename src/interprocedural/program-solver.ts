import { mustStay } from "../algebra/effects.js";
import { strongLivenessWithTests } from "../analyses/strong-liveness-with-tests.js";
import { values } from "../analyses/values.js";
import type { Block, Cfg } from "../cfg/cfg.js";
import { graphsOf } from "../cfg/cfg.js";
import { lower } from "../cfg/lower.js";
import type { Analysis, AnalysisScope } from "../dataflow/analysis.js";
import type { Facts, SolvedEquations } from "../dataflow/analyze.js";
import { solveKeepingEquations } from "../dataflow/analyze.js";
import type { Budget } from "../dataflow/budget.js";
import { WhilecError } from "../error.js";
import type { Label, Program, Statement } from "../syntax/ast.js";
import { liveAtExits } from "./live-at-exit.js";
import { strongLivenessAcrossCalls } from "./strong-liveness.js";
import { lowerWithSummaries } from "./summarize.js";
import { valuesAcrossCalls } from "./values.js";

type AllGraphs = ReadonlyMap<Cfg, SolvedEquations<unknown>>;

/** The analyses whose facts flow through calls. Any other sees a call as one block, with the reads and writes of its summary. */
const ACROSS_CALLS = new Map<Analysis, (scope: AnalysisScope) => AllGraphs>([
  [
    strongLivenessWithTests,
    (scope) => strongLivenessAcrossCalls(scope, { stays: mustStay, mayChangeSignature: () => false }).solved,
  ],
  [values, valuesAcrossCalls],
]);

/** Solves analyses on the graphs of one program, each once. Its calls must have their summaries. */
export class ProgramSolver {
  private liveOuts: ReturnType<typeof liveAtExits> | undefined;
  private readonly solutions = new Map<Analysis, Map<Cfg, SolvedEquations<unknown>>>();

  /** The scope is that of the main program. */
  constructor(readonly scope: AnalysisScope) {}

  /** What is live at the exits of one of the graphs. */
  liveOutOf(graph: Cfg): ReadonlySet<string> {
    if (graph === this.scope.cfg) return this.scope.liveOut;
    this.liveOuts ??= liveAtExits(this.scope);
    return this.liveOuts.get(graph) as ReadonlySet<string>;
  }

  solved<Fact>(analysis: Analysis<Fact>, graph: Cfg): SolvedEquations<Fact> {
    const { scope, solutions } = this;
    if (!solutions.has(analysis))
      solutions.set(analysis, new Map(scope.cfg.procedures && ACROSS_CALLS.get(analysis)?.(scope)));
    const byGraph = solutions.get(analysis) as Map<Cfg, SolvedEquations<unknown>>;
    if (!byGraph.has(graph))
      byGraph.set(
        graph,
        solveKeepingEquations(analysis, { ...scope, cfg: graph, liveOut: this.liveOutOf(graph) }),
      );
    return byGraph.get(graph) as SolvedEquations<Fact>;
  }

  /** The facts of all the graphs, for the blocks that `keyOf` tells apart. */
  factsBy<Fact, Key>(
    analysis: Analysis<Fact>,
    keyOf: (block: Block) => Key,
    whenMissing: (key: Key) => never,
  ): Facts<Fact, Key> {
    const facts = new Map<Key, { before: Fact; after: Fact }>();
    for (const graph of graphsOf(this.scope.cfg)) {
      const { before, after } = this.solved(analysis, graph).solution;
      graph.blocks.forEach(
        (block, index) => void facts.set(keyOf(block), { before: before[index], after: after[index] }),
      );
    }
    return {
      before: (key) => (facts.get(key) ?? whenMissing(key)).before,
      after: (key) => (facts.get(key) ?? whenMissing(key)).after,
    };
  }
}

/** Runs an analysis on any graph, and on those of its procedures. By default nothing is live at the program's exits. */
export function analyze<Fact>(
  cfg: Cfg,
  analysis: Analysis<Fact>,
  options: { readonly liveOut?: Iterable<string> } = {},
): Facts<Fact, Label> {
  if (typeof options.liveOut === "string") throw new WhilecError("usage", "liveOut must be a list of names");
  return new ProgramSolver({ cfg, liveOut: new Set(options.liveOut) }).factsBy(
    analysis,
    ({ label }) => label,
    (label) => {
      throw new WhilecError("usage", `no block has the label ${label}`);
    },
  );
}

/** Runs an analysis on a program outside a pipeline. No statement may stand in it twice. */
export function analyzeProgram<Fact>(
  program: Program,
  analysis: Analysis<Fact>,
  budget?: Budget,
): Facts<Fact, Statement> {
  const cfg = lowerWithSummaries(program);
  // The summaries are on copies of the statements, which have the same labels.
  const blocks = graphsOf(cfg.procedures ? lower(program) : cfg).flatMap((graph) => graph.blocks);
  const statements = new Map(blocks.map(({ label, node }) => [label, node]));
  return new ProgramSolver({ cfg, liveOut: new Set(), budget }).factsBy(
    analysis,
    ({ label }) => statements.get(label) as Statement,
    ({ type }) => {
      throw new TypeError(`this ${type} is not a statement of the program`);
    },
  );
}
