import { perCfg } from "../cfg/cfg.js";
import { type Analysis, defineAnalysis } from "../dataflow/analysis.js";
import { assigning, atMost, surviving } from "../domains/cases.js";
import { valuesLattice } from "../domains/powerset.js";
import type { CaseValues, Values } from "../domains/values.js";
import { precisionFor } from "./precision.js";

const latticeFor = perCfg((cfg) => valuesLattice(precisionFor(cfg)));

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
  lattice: ({ cfg }) => latticeFor(cfg),
  boundary: ({ cfg }) => latticeFor(cfg).top,
  edge: ({ node }, outcome, known) => ("test" in node ? known.assuming(node.test, outcome) : known),
  transfer({ node }, known) {
    const { cases, most } = known;
    switch (node.type) {
      case "Assign":
        return known.holding(assigning(atMost(most, cases), node.target, node.value));
      case "Read":
        return known.holding(assigning(atMost(most, cases), node.target, undefined));
      case "Print":
        return node.value.type === "Text" ? known : known.holding(surviving(cases, node.value));
      case "Assert":
      case "Assume":
        return known.assuming(node.test, true);
      case "If":
      case "While":
      case "Skip":
        return known;
    }
  },
});

export const values: Analysis<Values> = caseValues;
