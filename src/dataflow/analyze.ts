import { type Cfg, indexer } from "../cfg/cfg.js";
import { lower } from "../cfg/lower.js";
import { WhilecError } from "../error.js";
import type { Label, Program, Statement } from "../syntax/ast.js";
import { type Analysis, type AnalysisScope, checkAnalysis } from "./analysis.js";
import type { Budget } from "./budget.js";
import { blaming, Equations, type Solution } from "./equations.js";
import { solveByWidening } from "./widening.js";
import { solveByWorklist } from "./worklist.js";

/** The result of an analysis: In (`before`) and Out (`after`) at each place. */
export interface Facts<Fact, Place> {
  before(place: Place): Fact;
  after(place: Place): Fact;
}

export function solve<Fact>(analysis: Analysis<Fact>, scope: AnalysisScope): Solution<Fact> {
  checkAnalysis(analysis);
  return blaming(analysis, () => solutionOf(new Equations(analysis, scope)));
}

export function solutionOf<Fact>(equations: Equations<Fact>): Solution<Fact> {
  const solution = equations.lattice.widen ? solveByWidening(equations) : solveByWorklist(equations);
  if (equations.ownsBudget) equations.scope.budget.lift();
  return solution;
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
