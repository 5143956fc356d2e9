import { branchOf, type Cfg, indexer, isTest } from "../cfg/cfg.js";
import { extentOf, lower } from "../cfg/lower.js";
import { WhilecError } from "../error.js";
import type { Label, Program, Statement } from "../syntax/ast.js";
import type { Compound, Loop } from "../syntax/compound.js";
import { type Analysis, type AnalysisScope, checkAnalysis, checkHandles } from "./analysis.js";
import type { Budget } from "./budget.js";
import { blaming, Equations, type Solution } from "./equations.js";
import { solveWithSparseForm, sparseFormOf } from "./sparse.js";
import { solveByWidening } from "./widening.js";
import { solveByWorklist } from "./worklist.js";

/** The result of an analysis: In (`before`) and Out (`after`) at each place. */
export interface Facts<Fact, Place> {
  before(place: Place): Fact;
  after(place: Place): Fact;
}

/** The same for the statements of a program, with the facts on the edges between them. */
export interface FlowFacts<Fact> extends Facts<Fact, Statement> {
  /** The fact on the true or the false edge of an `if` or a loop: where an arm or the body starts, or the loop is left. */
  onEdge(statement: Compound, outcome: boolean): Fact;
  /** The fact when a run first comes to a loop. `before` holds at each test, so it includes the later trips. */
  onEntry(loop: Loop): Fact;
  /** The fact where a run comes to a statement: `before`, but for a `repeat`, whose test comes last, `onEntry`. */
  atStart(statement: Statement): Fact;
}

export function solve<Fact>(analysis: Analysis<Fact>, scope: AnalysisScope): Solution<Fact> {
  return solveKeepingEquations(analysis, scope).solution;
}

export function solveKeepingEquations<Fact>(
  analysis: Analysis<Fact>,
  scope: AnalysisScope,
): { equations: Equations<Fact>; solution: Solution<Fact> } {
  checkAnalysis(analysis);
  checkHandles(analysis, scope.cfg);
  return blaming(analysis, () => {
    const equations = new Equations(analysis, scope);
    const solution = bySuitableSolver(equations);
    if (equations.ownsBudget) equations.scope.budget.lift();
    return { equations, solution };
  });
}

function bySuitableSolver<Fact>(equations: Equations<Fact>): Solution<Fact> {
  if (equations.lattice.widen) return solveByWidening(equations);
  const sparseForm = sparseFormOf(equations.analysis);
  return sparseForm ? solveWithSparseForm(equations, sparseForm) : solveByWorklist(equations);
}

export function factsOf<Fact, Place>(
  solution: Solution<Fact>,
  indexOf: (place: Place) => number,
): Facts<Fact, Place> {
  return {
    before: (place) => solution.before[indexOf(place)],
    after: (place) => solution.after[indexOf(place)],
  };
}

export function flowFactsOf<Fact>(
  equations: Equations<Fact>,
  solution: Solution<Fact>,
  indexOf: (node: Statement) => number,
): FlowFacts<Fact> {
  const { analysis, boundary, flow } = equations;
  const { cfg } = equations.scope;

  function onEntry(loop: Loop): Fact {
    const { start, end } = extentOf(cfg, indexOf(loop));
    if (flow.direction === "backward") return solution.before[start];
    return equations.input(start, solution.after, (source) => source < start || source >= end);
  }

  return {
    ...factsOf(solution, indexOf),
    onEdge(test, outcome) {
      const block = cfg.blocks[indexOf(test)];
      if (!isTest(block))
        throw new TypeError(`onEdge needs an if or a loop, but this is of type ${test.type}`);
      if (typeof outcome !== "boolean") throw new TypeError("onEdge needs the test's outcome: true or false");
      const target = block.successors.find((_, position) => branchOf(block, position) === outcome);
      const atTarget = target === undefined ? boundary : solution.before[indexer(cfg)(target)];
      const fact = flow.direction === "forward" ? solution.after[indexOf(test)] : atTarget;
      return analysis.edge ? analysis.edge(block, outcome, fact) : fact;
    },
    onEntry,
    atStart: (node) => (node.type === "Repeat" ? onEntry(node) : solution.before[indexOf(node)]),
  };
}

/** Runs an analysis on any graph. By default nothing is live at the exits. */
export function analyze<Fact>(
  cfg: Cfg,
  analysis: Analysis<Fact>,
  options: { readonly liveOut?: Iterable<string> } = {},
): Facts<Fact, Label> {
  if (typeof options.liveOut === "string") throw new WhilecError("usage", "liveOut must be a list of names");
  const indexOf = indexer(cfg);
  return factsOf(solve(analysis, { cfg, liveOut: new Set(options.liveOut) }), (label: Label) => {
    const index = indexOf(label);
    if (index < 0) throw new WhilecError("usage", `no block has the label ${label}`);
    return index;
  });
}

/** Runs an analysis on a program outside a pipeline. No statement may stand in it twice. */
export function analyzeProgram<Fact>(
  program: Program,
  analysis: Analysis<Fact>,
  budget?: Budget,
): Facts<Fact, Statement> {
  const cfg = lower(program);
  const indices = new Map(cfg.blocks.map(({ node }, index) => [node, index]));
  return factsOf(
    solve(analysis, { cfg, liveOut: new Set(), budget }),
    (node: Statement) => indices.get(node) as number,
  );
}
