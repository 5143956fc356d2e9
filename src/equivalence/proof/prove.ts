import { WhilecError } from "../../error.js";
import type { Program } from "../../syntax/ast.js";
import { isSameTree } from "../../syntax/equality.js";
import { locator } from "../../syntax/locate.js";
import { show } from "../../syntax/show.js";
import { clip, count } from "../../wording.js";
import type { Counterexample } from "../testing/counterexample.js";
import type { Trial } from "../testing/trials.js";
import { pairOf, trialsOf } from "../testing/verify.js";
import { type Attempt, Problem } from "./attempts.js";
import { candidatesWithin } from "./bounded.js";
import type { Gap } from "./core/goal.js";
import type { Both } from "./core/invariant.js";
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

export interface Budget {
  readonly solver: TimedSolver;
  readonly seconds: number;
  readonly deadline: number;
}

export const DEFAULT_SECONDS = 30;

const TESTS = 60;
const MOST_HINTS = 12;

/** What to try, cheapest first: a way to prove, seeded tests, long runs from the solver's hints, or so many trips. */
const PLAN: readonly (Attempt | "tests" | "hints" | number)[] = [
  { power: "identity", guesses: "equations" },
  "tests",
  { power: "identity", guesses: "equations", reshapes: true },
  { power: "identity", guesses: "equations", peelsFirst: true },
  { power: "identity", guesses: "equations", unrollsFully: true },
  { power: "linear", guesses: "equations", powerForGuesses: "identity" },
  { power: "linear", guesses: "facts" },
  { power: "linear", guesses: "cases" },
  1,
  2,
  { power: "nonlinear", guesses: "relations" },
  "hints",
  4,
  8,
  { power: "nonlinear", guesses: "relations", reshapes: true },
  { power: "nonlinear", guesses: "relations", peelsFirst: true },
  { power: "nonlinear", guesses: "relations", swapsArms: true },
  { power: "nonlinear", guesses: "relations", unrollsFully: true },
  16,
  64,
  256,
  1024,
];

/** Thrown through the search when the deadline passes. */
const LATE = new WhilecError("usage", "out of time");

/** Whether two programs behave alike in all that a pass must preserve, on every input. */
export function decide(programs: Both<Program>, liveOut: ReadonlySet<string>, budget: Budget): Verdict {
  if (isSameTree(programs[0].body, programs[1].body)) return { verdict: "equivalent" };
  let failure: string | undefined;
  const watch = (): void => {
    if (performance.now() > budget.deadline) throw LATE;
  };
  const solver = (script: string): string => {
    if (failure !== undefined) return "unknown";
    const reply = budget.solver(script, budget.deadline);
    if (reply === "late") throw LATE;
    if (typeof reply === "string") return reply;
    failure = reply.failure;
    return "unknown";
  };

  let gap: Gap | undefined;
  const unknown = (cause: string | undefined): Verdict => ({
    verdict: "unknown",
    reason: [gap && describeGap(gap, programs), cause].filter(Boolean).join("; "),
  });
  try {
    const problem = new Problem(programs, liveOut, { solver, watch });
    const pair = pairOf(programs[0], programs[1], liveOut);
    const replayer = new Replayer(pair, problem);
    const hints = (): Trial[][] => problem.oracle.hints.map((model) => problem.trialsFrom(model));
    for (const stage of PLAN) {
      let counterexample: Counterexample | undefined;
      if (typeof stage === "object") {
        const outcome = problem.attempt(stage);
        if (outcome === true) return { verdict: "equivalent" };
        if (!stage.reshapes && !stage.peelsFirst && !stage.unrollsFully && !stage.swapsArms) gap = outcome;
        counterexample = replayer.confirm(hints().slice(-MOST_HINTS).flat());
      } else if (stage === "tests") {
        counterexample = replayer.confirm(trialsOf({ ...pair, watch }, TESTS));
      } else if (stage === "hints") {
        counterexample = replayer.confirm(
          largestFirst(hints().map(([trial]) => trial)).slice(0, MOST_HINTS),
          { mayRunLong: true },
        );
      } else {
        counterexample = replayer.confirm(candidatesWithin(problem, stage), { mayRunLong: stage > 8 });
      }
      if (counterexample) return { verdict: "different", counterexample };
    }
    return unknown(failure);
  } catch (thrown) {
    if (thrown === LATE) return unknown(`time ran out after ${count(budget.seconds, "second")}`);
    // The search recurses once for each level of loops.
    if (thrown instanceof RangeError) return unknown("the programs are too large for the prover");
    throw thrown;
  }
}

/** Small starts have been tested already. A hint is worth most where it says that a late trip goes wrong. */
function largestFirst(trials: readonly Trial[]): Trial[] {
  const sizeOf = ({ state, input }: Trial): number =>
    Math.max(...[...state.values(), ...input].map((value) => Math.abs(Number(value))));
  return trials.toSorted((a, b) => sizeOf(b) - sizeOf(a));
}

function describeGap({ claim, loop }: Gap, programs: Both<Program>): string {
  if (loop === undefined) return `could not show that ${claim}`;
  const line = locator(programs[loop.side])(loop.node.origin?.start)?.line;
  const place = `${line === undefined ? "in" : `on line ${line} of`} the ${loop.side === 0 ? "first" : "second"} program`;
  return `for the loop "while ${clip(show(loop.node))}" ${place}, could not show that ${claim}`;
}
