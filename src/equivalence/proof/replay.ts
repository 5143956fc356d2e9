import { COST_OF_CALL, compareOn, type Difference, mayCall, type ProgramPair } from "../testing/compare.js";
import { type Counterexample, counterexampleOf } from "../testing/counterexample.js";
import type { Trial } from "../testing/trial.js";
import { shrink } from "../testing/trials.js";
import { isEndless } from "./hangs.js";
import type { Problem } from "./problem.js";

// A difference counts only once the interpreter has reproduced it. If one side does not stop, the interpreter
// cannot tell that it never will, so that part is proved.

const SHORT_RUN = 20_000;
/** As far as `whilec run` goes by default. */
const LONG_RUN = 10_000_000;
const MOST_LONG_RUNS = 4;
/** After so many short runs that showed nothing, those of programs with calls get only `SHORTEST_RUN` steps. */
const MOST_COSTLY_RUNS = 2;
const SHORTEST_RUN = 600;
const MOST_PROOFS_OF_HANGS = 12;
/** The steps that shrinking may take in all. */
const SHRINKING = 10_000_000;

function keyOf({ state, arrays = new Map(), input, choices = [], inputLength }: Trial): string {
  const cells = Array.from(arrays, ([name, contents]) => `${name} ${[...contents]}`);
  return `${[...state.values()]} ${cells} ${input} ${choices} ${inputLength}`;
}

export class Replayer {
  private longRuns = 0;
  private unsettled = 0;
  private proofs = 0;
  private readonly costOfStep: number;
  private readonly seen = new Set<string>();

  constructor(
    private readonly pair: ProgramPair,
    private readonly problem: Problem,
  ) {
    this.costOfStep = mayCall(pair) ? COST_OF_CALL : 1;
  }

  /** A shrunk counterexample that the interpreter confirms, if one of these trials leads to one. */
  confirm(trials: Iterable<Trial>, { mayRunLong = false } = {}): Counterexample | undefined {
    for (const trial of trials) {
      const key = `${keyOf(trial)} ${mayRunLong}`;
      // A trial that draws its cells and choices as it goes is like no other.
      if (this.seen.has(key) && trial.draws === undefined) continue;
      this.seen.add(key);
      const steps = mayCall(this.pair) && this.unsettled >= MOST_COSTLY_RUNS ? SHORTEST_RUN : SHORT_RUN;
      const short = this.run(trial, steps);
      if (short === "same") continue;
      const found = short === "inconclusive" ? undefined : this.confirmed(trial, steps);
      if (found) return found;
      this.unsettled++;
      if (!mayRunLong || this.longRuns++ >= MOST_LONG_RUNS) continue;
      const late = this.confirmed(trial, LONG_RUN / this.costOfStep);
      if (late) return late;
    }
    return undefined;
  }

  private run(trial: Trial, steps: number): ReturnType<typeof compareOn> {
    const { programs, clues, resources } = this.problem;
    const seemsToEnd: ProgramPair["seemsToEnd"] = (program, loop) =>
      clues.loopFacts[programs.indexOf(program)].ends(loop);
    const pair = {
      ...this.pair,
      longSteps: steps,
      mostSteps: steps,
      checkDeadline: resources.checkDeadline,
      seemsToEnd,
    };
    return compareOn(pair, trial, steps);
  }

  private confirmed(trial: Trial, steps: number): Counterexample | undefined {
    const first = this.run(trial, steps);
    if (typeof first !== "object" || (first.hang && this.proofs++ >= MOST_PROOFS_OF_HANGS)) return undefined;
    let left = SHRINKING / this.costOfStep;
    const small = shrink(trial, (candidate) => {
      if (left < 0) return false;
      const verdict = this.run(candidate, steps);
      left -= verdict === "same" ? first.steps : typeof verdict === "object" ? verdict.steps : steps;
      return typeof verdict === "object" && !verdict.hang === !first.hang;
    });
    for (const start of new Set([small, trial])) {
      const difference = this.run(start, steps) as Difference;
      if (difference.hang === undefined) return counterexampleOf(this.pair, start, difference);
      if (!isEndless(difference.hang(), this.problem.resources)) continue;
      const reworded = (text: string): string =>
        text.replace(
          /^is still running (?:after [\d,]+ steps?|at the limit of [\d,]+ nested calls?)/,
          "never ends",
        );
      return counterexampleOf(this.pair, start, {
        ...difference,
        before: reworded(difference.before),
        after: reworded(difference.after),
      });
    }
    return undefined;
  }
}
