import type { Block, Cfg } from "../cfg/cfg.js";
import { perCfg } from "../cfg/cfg.js";
import { lower } from "../cfg/lower.js";
import type { Analysis, AnalysisScope } from "../dataflow/analysis.js";
import type { FlowFacts } from "../dataflow/analyze.js";
import { flowFactsOf, solveKeepingEquations } from "../dataflow/analyze.js";
import type { Equations, Solution } from "../dataflow/equations.js";
import type { Expression, Program, Statement } from "../syntax/ast.js";
import { originOf } from "../syntax/origin.js";
import { forEachExpressionIn, forEachStatement } from "../syntax/walk.js";
import type { Tracer } from "./stage.js";

/** One version of a program, with the cache of what has been computed about it. A change makes a new snapshot. */
export class Snapshot {
  private graph: Cfg | undefined;
  private owners: Map<Expression, Statement> | undefined;
  private readonly solved = new Map<Analysis, FlowFacts<unknown>>();

  /** Every statement of `program` must have an id of its own: see `Identities`. */
  constructor(
    readonly program: Program,
    private readonly scope: Omit<AnalysisScope, "cfg">,
    private readonly tracer: Tracer,
  ) {}

  /** A snapshot of another version of the program, with an empty cache. */
  with(program: Program): Snapshot {
    return new Snapshot(program, this.scope, this.tracer);
  }

  get cfg(): Cfg {
    if (this.graph === undefined) {
      const start = this.tracer.now();
      this.graph = lower(this.program);
      this.tracer.report({ kind: "lowering", milliseconds: this.tracer.now() - start });
    }
    return this.graph;
  }

  analysis<Fact>(analysis: Analysis<Fact>): FlowFacts<Fact> {
    let facts = this.solved.get(analysis);
    if (facts === undefined) {
      const { cfg } = this;
      const { equations, solution } = this.solve(analysis, { ...this.scope, cfg });
      // Bound to the graph and not to `this`: facts that a pass preserves must not keep the whole cache alive.
      facts = flowFactsOf(equations, solution, indexIn.bind(undefined, cfg));
      this.solved.set(analysis, facts);
    }
    return facts as FlowFacts<Fact>;
  }

  /** Solves without the cache, and reports the stage. */
  solve<Fact>(
    analysis: Analysis<Fact>,
    scope: AnalysisScope,
  ): { equations: Equations<Fact>; solution: Solution<Fact> } {
    const start = this.tracer.now();
    const solved = solveKeepingEquations(analysis, scope);
    const milliseconds = this.tracer.now() - start;
    this.tracer.report({
      kind: "analysis",
      name: analysis.name,
      milliseconds,
      usedSsa: solved.solution.usedSsa === true,
    });
    return solved;
  }

  /** Takes over an earlier snapshot's results of these analyses. Returns whether it had any. */
  reuse(earlier: Snapshot, analyses: readonly Analysis[]): boolean {
    const solved = [...earlier.solved].filter(([analysis]) => analyses.includes(analysis));
    for (const [analysis, facts] of solved) this.solved.set(analysis, facts);
    return solved.length > 0;
  }

  block(node: Statement): Block {
    return this.cfg.blocks[indexIn(this.cfg, node)];
  }

  /** This program's version of a statement, if it has one. */
  versionOf(node: Statement): Statement | undefined {
    return this.cfg.blocks[indicesById(this.cfg)[node.origin?.id ?? -1]]?.node;
  }

  /** The statement that holds an expression, if it is one of this program's. */
  ownerOf(expression: Expression): Statement | undefined {
    if (this.owners === undefined) {
      const owners = new Map<Expression, Statement>();
      forEachStatement(this.program.body, (node) =>
        forEachExpressionIn(node, (inner) => owners.set(inner, node)),
      );
      this.owners = owners;
    }
    return this.owners.get(expression);
  }
}

/** Goes by id and not by identity, so that a copy such as `{ ...node, value }` is found too. */
function indexIn(cfg: Cfg, node: Statement): number {
  const index = indicesById(cfg)[node?.origin?.id ?? -1];
  if (index >= 0) return index;
  throw new TypeError(
    `it asked about a node (${node?.type}) that is not a statement of the program it was given`,
  );
}

const indicesById = perCfg(({ blocks }) => {
  const ids = blocks.map(({ node }) => originOf(node).id);
  const indices = new Int32Array(ids.reduce((most, id) => Math.max(most, id + 1), 0)).fill(-1);
  for (let index = 0; index < ids.length; index++) indices[ids[index]] = index;
  return indices;
});
