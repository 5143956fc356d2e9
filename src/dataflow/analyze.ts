import { branchOf, indexer, isTest, leavingOutcomesOf } from "../cfg/cfg.js";
import { extentOf } from "../cfg/lower.js";
import type { Statement } from "../syntax/ast.js";
import type { Compound, Loop } from "../syntax/compound.js";
import { type Analysis, type AnalysisScope, checkAnalysis, checkHandles } from "./analysis.js";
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

/** A solution with the equations that it solves. */
export interface SolvedEquations<Fact> {
  readonly equations: Equations<Fact>;
  readonly solution: Solution<Fact>;
}

export function solve<Fact>(analysis: Analysis<Fact>, scope: AnalysisScope): Solution<Fact> {
  return solveKeepingEquations(analysis, scope).solution;
}

export function solveKeepingEquations<Fact>(
  analysis: Analysis<Fact>,
  scope: AnalysisScope,
): SolvedEquations<Fact> {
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

/** What a forward analysis knows on each edge by which a procedure returns. `node` is the statement that the edge leaves. */
export function factsOnReturn<Fact>({
  equations: { analysis, boundary, scope },
  solution,
}: SolvedEquations<Fact>): { readonly node: Statement | undefined; readonly fact: Fact }[] {
  const { cfg } = scope;
  if (cfg.entry === undefined) return [{ node: undefined, fact: boundary }];
  return cfg.exits.map(indexer(cfg)).flatMap((index) => {
    const [block, after] = [cfg.blocks[index], solution.after[index]];
    return (block.node.type === "Halt" ? [] : leavingOutcomesOf(block)).map((outcome) => ({
      node: block.node,
      fact: outcome !== undefined && analysis.edge ? analysis.edge(block, outcome, after) : after,
    }));
  });
}
