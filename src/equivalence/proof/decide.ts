import { WhilecError } from "../../error.js";
import type { Program } from "../../syntax/ast.js";
import { isSameProgram } from "../../syntax/equality.js";
import { count } from "../../wording.js";
import { unmatchedProcedure } from "../library.js";
import { mayCall } from "../testing/compare.js";
import { type Counterexample, lostSignature } from "../testing/counterexample.js";
import type { Trial } from "../testing/trial.js";
import { pairOf, trialsOf } from "../testing/verify.js";
import { candidatesWithin } from "./bounded.js";
import type { Gap } from "./core/goal.js";
import type { Both } from "./core/invariant.js";
import { Malformed } from "./core/malformed.js";
import { SIDES } from "./guess.js";
import { type Attempt, Problem } from "./problem.js";
import { describeGap } from "./reasons.js";
import { Replayer } from "./replay.js";

export type Verdict =
  | { readonly verdict: "equivalent" }
  | { readonly verdict: "different"; readonly counterexample: Counterexample }
  | { readonly verdict: "unknown"; readonly reason: string };

/** Runs a script until a deadline on the clock of `performance.now()`. */
export type TimedSolver = (
  script: string,
  deadline: number,
) => string | { readonly failure: string } | "late";

export interface TimeLimit {
  readonly solver: TimedSolver;
  readonly seconds: number;
  readonly deadline: number;
}

export const DEFAULT_SECONDS = 30;

type Step = Attempt | "tests" | "hints" | number;

const TESTS = 60;
const MOST_HINTS = 12;

/**
 * What to try, cheapest first. An object is an attempt at a proof. "tests" runs seeded tests, and "hints" makes
 * long runs from the solver's models. A number starts a bounded search for a difference within so many trips.
 */
const PLAN: readonly Step[] = [
  { solverLevel: "identity", guesses: "equations" },
  "tests",
  { solverLevel: "identity", guesses: "equations", reshapes: true },
  { solverLevel: "identity", guesses: "equations", peelsFirst: true },
  { solverLevel: "identity", guesses: "equations", unrollsFully: true },
  { solverLevel: "linear", guesses: "equations", solverLevelForGuesses: "identity" },
  { solverLevel: "linear", guesses: "facts" },
  { solverLevel: "linear", guesses: "cases" },
  1,
  2,
  { solverLevel: "nonlinear", guesses: "relations" },
  "hints",
  4,
  8,
  { solverLevel: "nonlinear", guesses: "relations", reshapes: true },
  { solverLevel: "nonlinear", guesses: "relations", peelsFirst: true },
  { solverLevel: "nonlinear", guesses: "relations", swapsArms: true },
  { solverLevel: "nonlinear", guesses: "relations", unrollsFully: true },
  16,
  64,
  256,
  1024,
];

/** Whether it takes both programs as they are, so that what it leaves open is worth telling. */
const isPlain = ({ reshapes, peelsFirst, unrollsFully, swapsArms, unfoldsRecursionOf }: Attempt): boolean =>
  !reshapes && !peelsFirst && !unrollsFully && !swapsArms && unfoldsRecursionOf === undefined;

/** Contracts prove each procedure once, however often it is called. Unfolding knows more of each call. */
const PLAN_WITH_CALLS = PLAN.flatMap((step): Step[] => {
  if (typeof step !== "object") return [step];
  const unfolding = { ...step, unfolds: true };
  if (isPlain(step)) return [step, unfolding];
  if (!step.reshapes) return [unfolding];
  return [unfolding, ...SIDES.map((side) => ({ ...unfolding, reshapes: false, unfoldsRecursionOf: side }))];
});

/** Thrown through the search when the deadline passes. */
const OUT_OF_TIME = new WhilecError("usage", "out of time");

/** Whether two programs behave alike in all that a pass must preserve, on every input. */
export function decide(
  [before, after]: Both<Program>,
  liveOut: ReadonlySet<string>,
  limit: TimeLimit,
): Verdict {
  if (isSameProgram(before, after)) return { verdict: "equivalent" };
  const lost = before.isLibrary ? unmatchedProcedure(before, after) : undefined;
  if (lost) return { verdict: "different", counterexample: lostSignature(lost, after) };
  let failure: string | undefined;
  const checkDeadline = (): void => {
    if (performance.now() > limit.deadline) throw OUT_OF_TIME;
  };
  const solver = (script: string): string => {
    if (failure !== undefined) return "unknown";
    const reply = limit.solver(script, limit.deadline);
    if (reply === "late") throw OUT_OF_TIME;
    if (typeof reply === "string") return reply;
    failure = reply.failure;
    return "unknown";
  };

  let open: { readonly gap: Gap; readonly problem: Problem } | undefined;
  const unknown = (cause: string | undefined): Verdict => ({
    verdict: "unknown",
    reason: [open && describeGap(open.gap, open.problem), cause].filter(Boolean).join("; "),
  });
  try {
    const pair = pairOf(before, after, liveOut);
    const problem = new Problem([pair.before, pair.after], pair.liveOut, { solver, checkDeadline });
    const replayer = new Replayer(pair, problem);
    const hints = (): Trial[][] => problem.oracle.hints.map((model) => problem.models.trialsFrom(model));
    for (const step of mayCall(pair) ? PLAN_WITH_CALLS : PLAN) {
      let counterexample: Counterexample | undefined;
      if (typeof step === "object") {
        const outcome = problem.attempt(step);
        if (outcome === true) return { verdict: "equivalent" };
        if (isPlain(step)) open = { gap: outcome, problem };
        counterexample = replayer.confirm(hints().slice(-MOST_HINTS).flat());
      } else if (step === "tests") {
        counterexample = replayer.confirm(trialsOf({ ...pair, checkDeadline }, TESTS));
      } else if (step === "hints") {
        counterexample = replayer.confirm(
          largestFirst(hints().map(([trial]) => trial)).slice(0, MOST_HINTS),
          { mayRunLong: true },
        );
      } else {
        counterexample = replayer.confirm(candidatesWithin(problem, step), { mayRunLong: step > 8 });
      }
      if (counterexample) return { verdict: "different", counterexample };
    }
    return unknown(failure);
  } catch (thrown) {
    if (thrown === OUT_OF_TIME) return unknown(`time ran out after ${count(limit.seconds, "second")}`);
    if (thrown instanceof Malformed) return unknown(thrown.message);
    // The search recurses once for each level of loops.
    if (thrown instanceof RangeError) return unknown("the programs are too large for the prover");
    throw thrown;
  }
}

/** Small values have been tested already. A large one in a model may point at a trip that goes wrong late. */
function largestFirst(trials: readonly Trial[]): Trial[] {
  const sizeOf = ({ state, input }: Trial): number =>
    Math.max(...[...state.values(), ...input].map((value) => Math.abs(Number(value))));
  return trials.toSorted((a, b) => sizeOf(b) - sizeOf(a));
}
