import { extensionsOfCfg, graphsOf } from "../cfg/cfg.js";
import { type Analysis, type AnalysisScope, abbreviationOf } from "../dataflow/analysis.js";
import { type SolvedEquations, solveKeepingEquations } from "../dataflow/analyze.js";
import { blaming, type Equations, type Solution } from "../dataflow/equations.js";
import { itemsOf } from "../dataflow/lattice.js";
import { WhilecError } from "../error.js";
import { ProgramSolver } from "../interprocedural/program-solver.js";
import { nameExtensions, unlisted } from "../syntax/extensions.js";
import { shownGraphsOf, titleOf } from "./procedures.js";

export type BlockSide = "in" | "out";
export const BLOCK_SIDES: readonly BlockSide[] = ["in", "out"];

/** An analysis that is solved on one graph, as reports need it: facts as sorted lists of text. */
export class SolvedAnalysis {
  readonly equations: Equations<unknown>;
  readonly solution: Solution<unknown>;
  readonly abbreviation: string;

  constructor(
    readonly analysis: Analysis,
    readonly scope: AnalysisScope,
    { equations, solution }: SolvedEquations<unknown> = solveKeepingEquations(analysis, scope),
  ) {
    this.equations = equations;
    this.solution = solution;
    this.abbreviation = abbreviationOf(analysis);
  }

  items(fact: unknown): string[] {
    return blaming(this.analysis, () => itemsOf(this.equations.lattice, fact));
  }

  /** In and Out of one block, in the solution or in a step toward it. */
  at(index: number, step = this.solution): Record<BlockSide, string[]> {
    return { in: this.items(step.before[index]), out: this.items(step.after[index]) };
  }

  /** `LVIn`, `LVOut`. */
  nameOf(side: BlockSide): string {
    return `${this.abbreviation}${side === "in" ? "In" : "Out"}`;
  }

  /** What a backward analysis starts from in a procedure, which its callers decide. */
  get atExit(): string[] | undefined {
    const hasOne = this.scope.cfg.procedure && this.analysis.direction === "backward";
    return hasOne ? this.items(this.equations.boundary) : undefined;
  }

  /** The graph's title, with what holds at its exit. */
  get heading(): string | undefined {
    const [title, { atExit }] = [titleOf(this.scope.cfg), this];
    return atExit ? `${title}; ${this.abbreviation} at its exit: ${showSet(atExit)}` : title;
  }
}

/** Solves an analysis on each of a program's `shownGraphsOf`. There is at least one. */
export function solveEachGraph(analysis: Analysis, scope: AnalysisScope): SolvedAnalysis[] {
  const { cfg } = scope;
  if (cfg.procedures === undefined) return [new SolvedAnalysis(analysis, scope)];
  const used = graphsOf(cfg).flatMap((graph) => [...extensionsOfCfg(graph)]);
  const missing = unlisted(["procedures", ...used], analysis.extensions);
  if (missing.length > 0) {
    throw new WhilecError(
      "usage",
      `the analysis "${analysis.name}" does not list ${nameExtensions(missing)}, which this program uses`,
    );
  }
  const solver = new ProgramSolver(scope);
  return shownGraphsOf(cfg).map((graph) => {
    const own = { ...scope, cfg: graph, liveOut: solver.liveOutOf(graph) };
    return new SolvedAnalysis(analysis, own, solver.solved(analysis, graph));
  });
}

/** A set as a textbook writes it. */
export function showSet(items: readonly string[]): string {
  if (items.length === 1 && items[0] === "⊥") return "⊥";
  return items.length === 0 ? "∅" : `{${items.join(", ")}}`;
}
