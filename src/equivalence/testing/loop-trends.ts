import { constantValue, type VariableValues } from "../../algebra/constant-value.js";
import { gcd } from "../../algebra/integers.js";
import { Multimap } from "../../collections/multimap.js";
import { compare } from "../../interpreter/arithmetic.js";
import type { Comparison, Condition, Expression, Logical, Not, Statement } from "../../syntax/ast.js";
import { callsOf } from "../../syntax/calls.js";
import { isCellAccess } from "../../syntax/cells.js";
import { goesOnIf, isLoop, type Loop } from "../../syntax/compound.js";
import type { Equivalence } from "../../syntax/extended-ast.js";
import { isCall, kindOf } from "../../syntax/kinds.js";
import {
  assignedIn,
  bodiesOf,
  forEachExpressionIn,
  forEachStatement,
  mayWriteOf,
  readsOf,
  someOperand,
  testOf,
  variablesIn,
} from "../../syntax/walk.js";

// Tells a slow loop or a deep recursion from an endless one by watching a run, and by nothing else: a test of the optimizer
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

/** Fewer trips than this show no trend. */
const LEAST_STEADY_TRIPS = 8;

/** What the procedures that a loop calls may do. */
export interface Callees {
  readonly code: readonly Statement[];
  /** The globals that they assign. */
  readonly written: readonly string[];
  /** Whether they may yet go another way than they have so far. */
  readonly mayTurn: boolean;
}

export class LoopTrends {
  private readonly trends = new Map<Comparison, Trend>();

  private readonly values = new Map<string, bigint | undefined>();
  private readonly moved = new Set<string>();
  private readonly tests = new Map<Statement, number>();

  /** Notes the value that a variable was given. */
  recordWrite(name: string, value: bigint | undefined): void {
    if (this.values.has(name) && this.values.get(name) !== value) this.moved.add(name);
    this.values.set(name, value);
  }

  /** Notes one evaluation of a statement's whole test. */
  recordTest(node: Statement): void {
    this.tests.set(node, (this.tests.get(node) ?? 0) + 1);
  }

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

  /** Whether a comparison in these statements is closing in on another outcome. */
  private isTipping(code: readonly Statement[]): boolean {
    return partsOf(statementsIn(code)).some((node) => {
      const trend = node.type === "Comparison" && this.trends.get(node);
      return trend && isApproachingZero(trend);
    });
  }

  /** What the past does not tell of this code, given which variables are on the move. */
  private surprisesIn(
    code: readonly Statement[],
    moves: (name: string) => boolean,
  ): { readonly mayLeaveBounds: boolean; readonly testsNewValues: boolean } {
    const isMoving = (node: Statement | Expression): boolean =>
      isCellAccess(node) && (variablesIn(node.index).some(moves) || hasCallIn(node.index));
    return {
      mayLeaveBounds: partsOf(statementsIn(code)).some(
        (node) => isCellAccess(node) && node.size !== undefined && isMoving(node),
      ),
      // The next choice, or what the next cell holds.
      testsNewValues: partsOf(behindTestsIn(code)).some(
        (node) => (!isCall(node) && kindOf(node).effects.includes("choice")) || isMoving(node),
      ),
    };
  }

  /** Whether these bodies of procedures may yet go another way than they have so far. */
  mayTurn(code: readonly Statement[]): boolean {
    const { mayLeaveBounds, testsNewValues } = this.surprisesIn(code, (name) => this.moved.has(name));
    return mayLeaveBounds || testsNewValues || this.isTipping(code);
  }

  /** Whether the run could get out of the loop, if it goes on from `state` as it has so far. */
  mayLeave(loop: Loop, state: VariableValues, callees: Callees): boolean {
    const written = new Set([...assignedIn([loop]), ...callees.written]);
    // Once a test in the body goes the other way, anything that the body writes may move differently.
    const bodyWillChange = callees.mayTurn || this.isTipping(bodiesOf(loop).flat());
    const { mayLeaveBounds, testsNewValues } = this.surprisesIn(
      [loop],
      (name) =>
        this.moved.has(name) || callees.written.includes(name) || (bodyWillChange && written.has(name)),
    );
    const mayChange = bodyWillChange || testsNewValues;
    if (callees.code.length > 0) {
      // What a call gives is not watched, so the trends of the comparisons must decide.
      const isSteady = (this.tests.get(loop) ?? 0) >= LEAST_STEADY_TRIPS && !this.isTipping([loop]);
      if (isSteady && !mayChange && !mayLeaveBounds) return false;
      if (statementsIn(callees.code).some(({ type }) => type === "Halt")) return true;
    }

    const unchanging = { get: (name: string) => (written.has(name) ? undefined : state.get(name)) };
    const outcomes: Outcomes = (node) => {
      if (node.type === "Truth") return [node.value];
      if (node.type === "Nondet" || node.type === "BooleanCall") return [true, false];
      if (node.type === "BooleanVariable") {
        return mayChange && written.has(node.name) ? [true, false] : [(state.get(node.name) ?? 0n) !== 0n];
      }
      const fixed = constantValue(node, unchanging);
      if (fixed !== undefined) return [fixed];
      const trend = this.trends.get(node);
      if (mayChange || trend === undefined || trend.evaluations < 2) return [true, false];
      return differencesAhead(trend).map((difference) => compare(node.operator, difference, 0n));
    };
    return mayLeaveBounds || mayGive(loop.test, !goesOnIf(loop), outcomes) || mayJumpOut(loop.body, outcomes);
  }
}

function hasCallIn(node: Expression): boolean {
  return isCall(node) || someOperand(node, hasCallIn);
}

function statementsIn(code: readonly Statement[]): Statement[] {
  const statements: Statement[] = [];
  forEachStatement(code, (node) => statements.push(node));
  return statements;
}

/** The statements, and all their expressions. */
function partsOf(statements: Iterable<Statement>): (Statement | Expression)[] {
  const parts: (Statement | Expression)[] = [...statements];
  for (const node of statements) forEachExpressionIn(node, (inner) => parts.push(inner));
  return parts;
}

/** The statements that have a test, and those whose values may come to one, also by way of a call. */
function behindTestsIn(code: readonly Statement[]): Set<Statement> {
  const writers = new Multimap<string, Statement>();
  for (const node of statementsIn(code)) for (const name of mayWriteOf(node)) writers.add(name, node);
  const behind = new Set(
    statementsIn(code).filter((node) => testOf(node) || node.type === "Return" || callsOf(node).length > 0),
  );
  // A set's iteration goes on to what is added meanwhile.
  for (const node of behind)
    for (const name of readsOf(node)) for (const writer of writers.get(name)) behind.add(writer);
  return behind;
}

/** The ways in which a test with no connective can come out. */
type Outcomes = (node: Exclude<Condition, Not | Logical | Equivalence>) => boolean[];

/** Whether the run can come to a `halt` or a `return` in a loop's body, or to a `break` of that loop. */
function mayJumpOut(body: readonly Statement[], outcomes: Outcomes, isInInnerLoop = false): boolean {
  return body.some((node) => {
    if (node.type === "Halt" || node.type === "Return" || (node.type === "Break" && !isInInnerLoop))
      return true;
    return bodiesOf(node).some(
      (inner, arm) =>
        (node.type !== "If" || mayGive(node.test, arm === 0, outcomes)) &&
        mayJumpOut(inner, outcomes, isInInnerLoop || isLoop(node)),
    );
  });
}

/** Whether a test can come out this way, if each part of it can have any of its `outcomes`. */
function mayGive(test: Condition, outcome: boolean, outcomes: Outcomes): boolean {
  switch (test.type) {
    case "Not":
      return mayGive(test.operand, !outcome, outcomes);
    case "Logical": {
      const [left, right] = [mayGive(test.left, outcome, outcomes), mayGive(test.right, outcome, outcomes)];
      return outcome === (test.operator === "or") ? left || right : left && right;
    }
    case "Equivalence": {
      const agree = outcome === (test.operator === "=");
      return [true, false].some(
        (left) => mayGive(test.left, left, outcomes) && mayGive(test.right, left === agree, outcomes),
      );
    }
    default:
      return outcomes(test).includes(outcome);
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
