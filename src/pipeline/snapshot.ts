import { summariesOf } from "../analyses/summaries.js";
import type { Block, Cfg } from "../cfg/cfg.js";
import { graphNamed, graphsOf } from "../cfg/cfg.js";
import { lower } from "../cfg/lower.js";
import type { SummaryLookup } from "../cfg/summarized.js";
import type { Analysis, AnalysisScope } from "../dataflow/analysis.js";
import { unhandledBy } from "../dataflow/analysis.js";
import type { FlowFacts, SolvedEquations } from "../dataflow/analyze.js";
import { solveKeepingEquations } from "../dataflow/analyze.js";
import type { Solution } from "../dataflow/equations.js";
import { ProgramSolver } from "../interprocedural/program-solver.js";
import { withSummaries } from "../interprocedural/summarize.js";
import type { Expression, Program, Statement } from "../syntax/ast.js";
import { build } from "../syntax/builders.js";
import type { CallGraph } from "../syntax/call-graph.js";
import { callGraphOf } from "../syntax/call-graph.js";
import type { Procedure, Summary } from "../syntax/extended-ast.js";
import { forEachExpressionIn, forEachStatementOfProgram } from "../syntax/walk.js";
import { bodyAsProgram } from "./bodies.js";
import { readOnlySet } from "./guard.js";
import { factsOfProgram, placesIn } from "./places.js";
import type { Tracer } from "./stage.js";

/** One version of a program, with the cache of what has been computed about it. A change makes a new snapshot. */
export class Snapshot {
  /** Its calls have their summaries. */
  readonly program: Program;
  private programSolver: ProgramSolver | undefined;
  private summaries: SummaryLookup | undefined;
  private owners: Map<Expression, Statement> | undefined;
  private readonly bodies = new Map<string | undefined, Program>();
  private readonly solved = new Map<Analysis, FlowFacts<unknown>>();

  /** Every statement of `program` must have an id of its own: see `Identities`. */
  constructor(
    program: Program,
    private readonly scope: Omit<AnalysisScope, "cfg">,
    private readonly tracer: Tracer,
  ) {
    this.program = withSummaries(program);
  }

  /** A snapshot of another version of the program, with an empty cache. */
  with(program: Program): Snapshot {
    return new Snapshot(program, this.scope, this.tracer);
  }

  /** The graph of the main program, which holds those of the procedures. */
  get cfg(): Cfg {
    return this.solver.scope.cfg;
  }

  private get solver(): ProgramSolver {
    if (this.programSolver === undefined) {
      const start = this.tracer.now();
      const cfg = lower(this.program, { mayCall: this.program.procedures !== undefined });
      this.programSolver = new ProgramSolver({ ...this.scope, cfg });
      this.tracer.report({ kind: "lowering", milliseconds: this.tracer.now() - start });
    }
    return this.programSolver;
  }

  /** What is live at the exits of a procedure, or without a name of the main program. */
  liveOutOf(name: string | undefined): ReadonlySet<string> {
    return name === undefined
      ? this.scope.liveOut
      : readOnlySet(this.solver.liveOutOf(graphNamed(this.cfg, name) as Cfg));
  }

  get callGraph(): CallGraph {
    return this.cfg.callGraph ?? callGraphOf(build.program([]));
  }

  summaryOf(name: string): Summary {
    this.callGraph.procedure(name);
    this.summaries ??= summariesOf(this.cfg);
    return this.summaries(name);
  }

  /** The body of a procedure or of the main program, as a pass sees it. */
  bodyOf(procedure: Procedure | undefined): Program {
    if (!this.bodies.has(procedure?.name))
      this.bodies.set(procedure?.name, bodyAsProgram(this.program, procedure));
    return this.bodies.get(procedure?.name) as Program;
  }

  /** The facts at every statement, in any procedure. */
  analysis<Fact>(analysis: Analysis<Fact>): FlowFacts<Fact> {
    if (!this.solved.has(analysis)) this.solved.set(analysis, this.solveAll(analysis));
    return this.solved.get(analysis) as FlowFacts<Fact>;
  }

  private solveAll<Fact>(analysis: Analysis<Fact>): FlowFacts<Fact> {
    const { cfg, solver } = this;
    // Where an analysis lacks an extension, it is an error only to ask about a body that uses it.
    const graphs = graphsOf(cfg).filter(
      (graph) => !cfg.procedures || unhandledBy(analysis, graph).length === 0,
    );
    const results = this.traced(analysis, () => graphs.map((graph) => solver.solved(analysis, graph)));
    return factsOfProgram(cfg, analysis, results);
  }

  /** Solves without the cache. */
  solve<Fact>(analysis: Analysis<Fact>, scope: AnalysisScope): Solution<Fact> {
    return this.traced(analysis, () => [solveKeepingEquations(analysis, scope)])[0].solution;
  }

  private traced<Fact>(
    { name }: Analysis<Fact>,
    work: () => SolvedEquations<Fact>[],
  ): SolvedEquations<Fact>[] {
    const start = this.tracer.now();
    const results = work();
    const usedSsa = results.some(({ solution }) => solution.usedSsa);
    this.tracer.report({ kind: "analysis", name, milliseconds: this.tracer.now() - start, usedSsa });
    return results;
  }

  /** Takes over an earlier snapshot's results of these analyses. Returns whether it had any. */
  reuse(earlier: Snapshot, analyses: readonly Analysis[]): boolean {
    const solved = [...earlier.solved].filter(([analysis]) => analyses.includes(analysis));
    for (const [analysis, facts] of solved) this.solved.set(analysis, facts);
    return solved.length > 0;
  }

  block(node: Statement): Block {
    const places = placesIn(this.cfg);
    return places.graphOf(node).blocks[places.indexOf(node)];
  }

  /** This program's version of a statement, if it has one. */
  versionOf(node: Statement): Statement | undefined {
    return placesIn(this.cfg).has(node) ? this.block(node).node : undefined;
  }

  /** The statement that holds an expression, if it is one of this program's. */
  ownerOf(expression: Expression): Statement | undefined {
    if (this.owners === undefined) {
      const owners = new Map<Expression, Statement>();
      forEachStatementOfProgram(this.program, (node) =>
        forEachExpressionIn(node, (inner) => owners.set(inner, node)),
      );
      this.owners = owners;
    }
    return this.owners.get(expression);
  }
}
