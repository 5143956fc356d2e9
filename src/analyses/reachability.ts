import { constantValue, mustFault } from "../algebra/constant-value.js";
import { type Analysis, defineAnalysis } from "../dataflow/analysis.js";
import type { Statement } from "../syntax/ast.js";
import { operandsAndCellOf } from "../syntax/cells.js";
import { testOf } from "../syntax/walk.js";

function constantOutcome(node: Statement): boolean | undefined {
  const test = testOf(node);
  return test && constantValue(test);
}

function mayComplete(node: Statement): boolean {
  const failsCheck = (node.type === "Assert" || node.type === "Assume") && constantOutcome(node) === false;
  return !failsCheck && !operandsAndCellOf(node).some(mustFault);
}

/**
 * Whether a run may get to a point. None gets past a certain fault, or along an edge that a constant test never takes.
 *
 *     REACHIn(n)  = ∨ REACHOut(p) over the edges from p that may be taken, or true if n is the entry
 *     REACHOut(n) = REACHIn(n) ∧ n may complete
 */
export const reachability: Analysis<boolean> = defineAnalysis<boolean>({
  name: "reachability",
  description: "Whether a run may get here, going by constant tests and certain faults.",
  abbreviation: "REACH",
  direction: "forward",
  extensions: "all",
  lattice: {
    bottom: false,
    join: (left, right) => left || right,
    equals: Object.is,
    show: (isReached) => (isReached ? ["reached"] : []),
    symbol: "∪",
  },
  boundary: () => true,
  edge: ({ node }, outcome, isReached) => isReached && constantOutcome(node) !== !outcome,
  transfer: ({ node }, isReached) => isReached && mayComplete(node),
  equation: ({ node }, input) => (mayComplete(node) ? input : "∅"),
});
