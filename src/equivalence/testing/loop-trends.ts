import { constantValue } from "../../algebra/constant-value.js";
import { gcd } from "../../algebra/integers.js";
import { compare } from "../../interpreter/arithmetic.js";
import type { Comparison, Condition, While } from "../../syntax/ast.js";
import { assignedIn, forEachExpressionIn, forEachStatement } from "../../syntax/walk.js";

// Tells a slow loop from an endless one by watching a run, and by nothing else: a test of the optimizer
// must not rest on the optimizer's own belief that a loop ends.

/** How the difference between a comparison's two sides moved while the run was watched. */
interface Trend {
  readonly first: bigint;
  latest: bigint;
  /** The greatest common divisor of its changes. */
  stride: bigint;
  evaluations: number;
  /** Its value nearest to 0, and the evaluation that first gave that. */
  nearest: bigint;
  nearestAt: number;
}

/**
 * Whether the difference has neither crossed 0 nor moved away after reaching it, and set a new record of
 * nearness to 0 in the later half of its evaluations.
 */
function isApproachingZero({ first, latest, nearest, nearestAt, evaluations }: Trend): boolean {
  const isShortOfZero = first * nearest > 0n || (nearest === 0n && latest === 0n);
  return isShortOfZero && nearestAt > 1 && 2 * nearestAt > evaluations;
}

export class LoopTrends {
  private readonly trends = new Map<Comparison, Trend>();

  /** Notes one evaluation of a comparison. */
  record(node: Comparison, difference: bigint): void {
    const trend = this.trends.get(node);
    if (trend === undefined) {
      const values = { first: difference, latest: difference, nearest: difference };
      this.trends.set(node, { ...values, stride: 0n, evaluations: 1, nearestAt: 1 });
      return;
    }
    trend.evaluations++;
    if (trend.stride !== 1n) trend.stride = gcd(trend.stride, difference - trend.latest);
    trend.latest = difference;
    if (trend.first > 0n ? difference < trend.nearest : difference > trend.nearest) {
      trend.nearest = difference;
      trend.nearestAt = trend.evaluations;
    }
  }

  /** Whether the loop's test could become false, if the run goes on from `state` as it has so far. */
  mayLeave(loop: While, state: ReadonlyMap<string, bigint>): boolean {
    const written = assignedIn(loop.body);
    // Once a test in the body goes the other way, anything that the body writes may move differently.
    let bodyWillChange = false;
    forEachStatement(loop.body, (node) => {
      forEachExpressionIn(node, (inner) => {
        const trend = inner.type === "Comparison" && this.trends.get(inner);
        if (trend && isApproachingZero(trend)) bodyWillChange = true;
      });
    });
    const unchanging = { get: (name: string) => (written.has(name) ? undefined : state.get(name)) };
    return mayGive(loop.test, false, (comparison) => {
      const fixed = constantValue(comparison, unchanging);
      if (fixed !== undefined) return [fixed];
      const trend = this.trends.get(comparison);
      if (bodyWillChange || trend === undefined || trend.evaluations < 2) return [true, false];
      return differencesAhead(trend).map((difference) => compare(comparison.operator, difference, 0n));
    });
  }
}

/** Whether a test can come out this way, if each comparison in it can have any of its `outcomes`. */
function mayGive(test: Condition, outcome: boolean, outcomes: (node: Comparison) => boolean[]): boolean {
  switch (test.type) {
    case "Truth":
      return test.value === outcome;
    case "Comparison":
      return outcomes(test).includes(outcome);
    case "Not":
      return mayGive(test.operand, !outcome, outcomes);
    case "Logical": {
      const [left, right] = [mayGive(test.left, outcome, outcomes), mayGive(test.right, outcome, outcomes)];
      return outcome === (test.operator === "or") ? left || right : left && right;
    }
  }
}

/**
 * One sample for each sign that the difference may yet have. Its stride may carry it past 0 without touching it.
 */
function differencesAhead(trend: Trend): bigint[] {
  const { first, latest, stride } = trend;
  if (!isApproachingZero(trend)) return [latest];
  return latest % stride === 0n ? [latest, 0n, -first] : [latest, -first];
}
