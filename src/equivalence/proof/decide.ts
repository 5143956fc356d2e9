import type { Program } from "../../syntax/ast.js";
import { isSameProgram } from "../../syntax/equality.js";
import { count } from "../../wording.js";
import { unmatchedProcedure } from "../library.js";
import { mayCall } from "../testing/compare.js";
import { type Counterexample, lostSignature } from "../testing/counterexample.js";
import type { Trial } from "../testing/trial.js";
import { pairOf, trialsOf } from "../testing/verify.js";
import { Allowance, type Limit, OUT_OF_EFFORT, OUT_OF_TIME } from "./allowance.js";
import { candidatesWithin } from "./bounded.js";
import type { Gap } from "./core/goal.js";
import type { Both } from "./core/invariant.js";
import { Malformed } from "./core/malformed.js";
import { type Findings, noFindings } from "./findings.js";
import { fullPlan, isAttempt, isPlain, type Plan, withCalls } from "./plan.js";
import { type Attempt, Problem } from "./problem.js";
import { describeGap } from "./reasons.js";
import { Replayer } from "./replay.js";

export type Verdict =
  | { readonly verdict: "equivalent" }
  | { readonly verdict: "different"; readonly counterexample: Counterexample }
  | { readonly verdict: "unknown"; readonly reason: string };

/** How a search ended. */
export interface Outcome {
  readonly verdict: Verdict;
  /** With "equivalent", unless the two are the same program. */
  readonly proof?: FoundProof;
  readonly isLate?: boolean;
  /** Why the solver could not be used. */
  readonly failure?: string | undefined;
}

/** An attempt that has succeeded, and what it takes to make it again. */
export interface FoundProof {
  readonly problem: Problem;
  readonly attempt: Attempt;
  readonly findings: Findings;
  readonly allowance: Allowance;
}

export const DEFAULT_SECONDS = 30;

const TESTS = 60;
const MOST_HINTS = 12;

/** Whether two programs behave alike in all that a pass must preserve, on every input. `seconds` is for messages. */
export function decide(
  [before, after]: Both<Program>,
  liveOut: ReadonlySet<string>,
  limit: Limit & { readonly seconds: number },
  planFor: Plan = fullPlan,
): Outcome {
  if (isSameProgram(before, after)) return { verdict: { verdict: "equivalent" } };
  const lost = before.isLibrary ? unmatchedProcedure(before, after) : undefined;
  if (lost) return { verdict: { verdict: "different", counterexample: lostSignature(lost, after) } };
  const allowance = new Allowance(limit);
  const { checkDeadline } = allowance;

  let open: { readonly gap: Gap; readonly problem: Problem } | undefined;
  const unknown = (cause: string | undefined): Outcome => ({
    verdict: {
      verdict: "unknown",
      reason: [open && describeGap(open.gap, open.problem), cause].filter(Boolean).join("; "),
    },
    failure: allowance.failure,
  });
  try {
    const pair = pairOf(before, after, liveOut);
    const problem = new Problem([pair.before, pair.after], pair.liveOut, allowance);
    const replayer = new Replayer(pair, problem);
    const hints = (): Trial[][] => problem.oracle.hints.map((model) => problem.models.trialsFrom(model));
    const plan = planFor(problem.clues.statements);
    for (const step of mayCall(pair) ? withCalls(plan) : plan) {
      let counterexample: Counterexample | undefined;
      if (isAttempt(step)) {
        const findings = noFindings();
        const outcome = problem.attempt(step, findings);
        if (outcome === true)
          return {
            verdict: { verdict: "equivalent" },
            proof: { problem, attempt: step, findings, allowance },
          };
        if (isPlain(step)) open = { gap: outcome, problem };
        counterexample = replayer.confirm(hints().slice(-MOST_HINTS).flat());
      } else if (step === "tests") {
        counterexample = replayer.confirm(trialsOf({ ...pair, checkDeadline }, TESTS));
      } else if (step === "hangs") {
        counterexample = replayer.confirmHangs();
      } else if (step === "hints") {
        counterexample = replayer.confirm(
          largestFirst(hints().map(([trial]) => trial)).slice(0, MOST_HINTS),
          { mayRunLong: true },
        );
      } else {
        counterexample = replayer.confirm(candidatesWithin(problem, step), { mayRunLong: step.trips > 8 });
      }
      if (counterexample) return { verdict: { verdict: "different", counterexample } };
    }
    return unknown(allowance.failure);
  } catch (thrown) {
    if (thrown === OUT_OF_TIME)
      return { ...unknown(`time ran out after ${count(limit.seconds, "second")}`), isLate: true };
    if (thrown === OUT_OF_EFFORT) return unknown("its budget ran out");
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
