import {
  expressionFor,
  factorOf,
  type Linear,
  linearOf,
  mentions,
  occursNonlinearly,
} from "../algebra/linear.js";
import type { Facts } from "../dataflow/analyze.js";
import type { Arithmetic, Statement, While } from "../syntax/ast.js";
import { build } from "../syntax/builders.js";
import { bodiesOf, forEachExpression } from "../syntax/walk.js";
import type { Values } from "../values/facts.js";

type Known = Facts<Values, Statement>;

const MOST_CANDIDATES = 16;
/** Any growth is a true bound for a path that no run takes to its end. */
const NEVER_RETURNS = -(2n ** 64n);

/**
 * A ranking function: an expression that has a value, with a lower bound, whenever the loop's test holds,
 * and that every trip makes smaller. With one, the loop makes finitely many trips. Undefined if none
 * is found.
 */
export function rankingFunction(loop: While, known: Known): Arithmetic | undefined {
  const entered = known.before(loop).assuming(loop.test, true);
  if (!entered.isReachable) return build.integer(0);
  return distancesIn(loop).find((rank) => {
    // A test can hold without evaluating a comparison in it, and a bound is silent on states that fault.
    if (entered.canFault(rank) || entered.bounds(rank).least === undefined) return false;
    const growth = mostGrowth(linearOf(rank), loop.body, known);
    return growth !== undefined && growth < 0n;
  });
}

/** Whether every run that enters the loop leaves it, if need be by a fault. It errs toward false. */
export function loopEnds(loop: While, known: Known): boolean {
  const allEnd = (node: Statement): boolean =>
    node.type === "While" ? loopEnds(node, known) : bodiesOf(node).every((body) => body.every(allEnd));
  return rankingFunction(loop, known) !== undefined && loop.body.every(allEnd);
}

/** For each comparison in the test, how far either side is from the other. */
export function distancesIn({ test }: While): Arithmetic[] {
  const distances: Arithmetic[] = [];
  forEachExpression(test, (node) => {
    if (node.type !== "Comparison" || distances.length >= MOST_CANDIDATES) return;
    const both = [build.binary("-", node.right, node.left), build.binary("-", node.left, node.right)];
    distances.push(...both.map((distance) => expressionFor(linearOf(distance))));
  });
  return distances;
}

/** The most that running `body` adds to `rank`; undefined if there is no telling. */
function mostGrowth(rank: Linear, body: readonly Statement[], known: Known): bigint | undefined {
  let total = 0n;
  for (const node of body) {
    // A path that never gets to its end makes no further trip.
    if (!known.after(node).isReachable) return NEVER_RETURNS;
    const growth = growthBy(rank, node, known);
    if (growth === undefined) return undefined;
    total += growth;
  }
  return total;
}

function growthBy(rank: Linear, node: Statement, known: Known): bigint | undefined {
  if (node.type === "If") {
    const [first, second] = [node.consequent, node.alternate].map((arm, at) =>
      known.before(node).assuming(node.test, at === 0).isReachable
        ? mostGrowth(rank, arm, known)
        : NEVER_RETURNS,
    );
    return first === undefined || second === undefined ? undefined : first > second ? first : second;
  }
  if (node.type === "While") {
    const growth = mostGrowth(rank, node.body, known);
    return growth !== undefined && growth <= 0n ? 0n : undefined;
  }
  if (!("target" in node) || !mentions(rank, node.target)) return 0n;
  if (node.type === "Read" || occursNonlinearly(rank, node.target)) return undefined;
  const step = build.binary("-", node.value, node.target);
  return known.before(node).bounds(build.binary("*", step, factorOf(rank, node.target))).most;
}
