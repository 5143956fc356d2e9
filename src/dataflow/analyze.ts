import { type Cfg, indexer } from "../cfg/cfg.js";
import { WhilecError } from "../error.js";
import type { Label } from "../syntax/ast.js";
import { type Analysis, type AnalysisScope, checkAnalysis } from "./analysis.js";
import { blaming, Equations, type Solution } from "./equations.js";
import { solveByWorklist } from "./worklist.js";

/** The result of an analysis: In (`before`) and Out (`after`) at each place. */
export interface Facts<Fact, Place> {
  before(place: Place): Fact;
  after(place: Place): Fact;
}

export function solve<Fact>(analysis: Analysis<Fact>, scope: AnalysisScope): Solution<Fact> {
  checkAnalysis(analysis);
  return blaming(analysis, () => solveByWorklist(new Equations(analysis, scope)));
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
