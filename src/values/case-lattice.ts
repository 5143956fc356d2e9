import type { Lattice } from "../dataflow/lattice.js";
import { interval } from "../domains/interval.js";
import { type ProductValue, product, within } from "../domains/product.js";
import { show } from "../syntax/show.js";
import { type Cases, covers, mergedDownTo, union } from "./cases.js";
import { CaseValues } from "./facts.js";
import type { Precision } from "./precision.js";
import { anyState, joinStates, widenState } from "./state.js";

/** A loop that has not converged after this many widenings goes to ⊤. */
const MOST_WIDENINGS = 12;
const WIDENINGS_TO_THRESHOLDS = 3;
/** Thousands of jumps may meet at one block. Where only one case will be kept, no more than these wait for that. */
const MOST_WAITING_CASES = 256;

/**
 * The lattice of sets of states. At a loop's head, the states on entry are kept apart, and one last state
 * summarizes all later trips. Only that one is widened.
 */
export function valuesLattice(precision: Precision): Lattice<CaseValues> & { readonly top: CaseValues } {
  const { thresholds } = precision;
  const bottom = new CaseValues([], precision);
  const top = bottom.withCases([anyState(precision)]);

  function toThresholds(previous: ProductValue, next: ProductValue): ProductValue {
    const low = thresholds.findLast((threshold) => threshold <= next.interval.low) ?? -Infinity;
    const high = thresholds.find((threshold) => threshold >= next.interval.high) ?? Infinity;
    return within(
      product.widen(previous, next),
      interval.join(previous.interval, { low, high }),
    ) as ProductValue;
  }

  function widen(previous: Cases, next: Cases, trip: number): Cases {
    const fresh = next.filter((state) => !covers(previous, [state]));
    if (fresh.length === 0) return previous;
    if (trip === 0) return [...previous, fresh.reduce(joinStates)];
    if (trip > MOST_WIDENINGS) return top.cases;
    const summary = previous[previous.length - 1];
    const onValues = trip <= WIDENINGS_TO_THRESHOLDS ? toThresholds : product.widen;
    return previous.with(-1, widenState(summary, fresh.reduce(joinStates, summary), onValues));
  }

  function join(left: Cases, right: Cases): Cases {
    const cases = union(left, right);
    return precision.cases === 1 && cases.length > MOST_WAITING_CASES ? mergedDownTo(1, cases) : cases;
  }

  return {
    bottom,
    top,
    join: (left, right) => left.withCases(join(left.cases, right.cases)),
    equals: (left, right) => covers(left.cases, right.cases) && covers(right.cases, left.cases),
    widen: (previous, next, trip = 1) => previous.withCases(widen(previous.cases, next.cases, trip)),
    narrow: (previous, next, trip = 0) => (trip === 0 ? next : previous),
    show: (known) =>
      known.isReachable ? known.conditions().map((tests) => tests.map(show).join(" and ") || "true") : ["⊥"],
  };
}
