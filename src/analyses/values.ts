import { perCfg } from "../cfg/cfg.js";
import { type Analysis, type AnalysisScope, defineAnalysis } from "../dataflow/analysis.js";
import { Budget } from "../dataflow/budget.js";
import { testOf } from "../syntax/walk.js";
import { afterCall } from "../values/calls.js";
import { valuesLattice } from "../values/case-lattice.js";
import { assigning, mergedDownTo, surviving } from "../values/cases.js";
import type { CaseValues, Values } from "../values/facts.js";
import { precisionFor } from "../values/precision.js";
import { anyState } from "../values/state.js";
import { afterAssignment, afterCellWrite } from "../values/writes.js";

type ValuesLattice = ReturnType<typeof valuesLattice>;

const UNLIMITED = new Budget(Infinity);
const latticesOf = perCfg(() => new Map<Budget, ValuesLattice>());

function latticeFor({ cfg, budget = UNLIMITED }: AnalysisScope): ValuesLattice {
  const lattices = latticesOf(cfg);
  if (!lattices.has(budget)) lattices.set(budget, valuesLattice(precisionFor(cfg, budget)));
  return lattices.get(budget) as ValuesLattice;
}

/**
 * All the domains together, over a few paths kept apart. Level 3 rests on this.
 *
 *     VALIn(n)  = ⊔ VALOut(p) over the predecessors p, each refined by its edge's test
 *     VALOut(n) = the states that n leads to from VALIn(n), without a fault
 */
export const caseValues: Analysis<CaseValues> = defineAnalysis<CaseValues>({
  name: "values",
  description: "Signs, intervals, congruences and relations together, path by path: what level 3 knows.",
  abbreviation: "VAL",
  direction: "forward",
  extensions: "all",
  lattice: latticeFor,
  boundary: (scope) => latticeFor(scope).top,
  edge({ node }, outcome, known) {
    const test = testOf(node);
    return test ? known.assuming(test, outcome) : known;
  },
  transfer({ node }, known) {
    const { cases, precision } = known;
    if (known.isReachable && precision.budget.isSpent) return known.withCases([anyState(precision)]);
    switch (node.type) {
      case "Assign":
        return known.withCases(afterAssignment(known, node));
      case "Read":
        return known.withCases(assigning(mergedDownTo(precision.cases, cases), node.target, undefined));
      case "Call":
        return afterCall(known, node);
      case "Print":
        return known.withCases(surviving(cases, node.value));
      case "Store":
      case "UpdateCell":
      case "ReadCell":
        return afterCellWrite(known, node);
      case "Assert":
      case "Assume":
        return known.assuming(node.test, true);
      case "If":
      case "While":
      case "Repeat":
      case "For":
      case "Skip":
      case "Break":
      case "Continue":
      case "Halt":
      case "Return":
        return known;
    }
  },
});

export const values: Analysis<Values> = caseValues;
