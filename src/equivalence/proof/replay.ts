import { compareOn, type Difference, type ProgramPair } from "../testing/compare.js";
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
const MOST_PROOFS_OF_HANGS = 12;
/** The steps that shrinking may take in all. */
const SHRINKING = 10_000_000;

function keyOf({ state, arrays = new Map(), input, choices = [], inputLength }: Trial): string {
  const cells = Array.from(arrays, ([name, contents]) => `${name} ${[...contents]}`);
  return `${[...state.values()]} ${cells} ${input} ${choices} ${inputLength}`;
}

export class Replayer {
  private longRuns = 0;
  private proofs = 0;
  private readonly seen = new Set<string>();

  constructor(
    private readonly pair: ProgramPair,
    private readonly problem: Problem,
  ) {}

  /** A shrunk counterexample that the interpreter confirms, if one of these trials leads to one. */
  confirm(trials: Iterable<Trial>, { mayRunLong = false } = {}): Counterexample | undefined {
    for (const trial of trials) {
      const key = `${keyOf(trial)} ${mayRunLong}`;
      // A trial that draws its cells and choices as it goes is like no other.
      if (this.seen.has(key) && trial.draws === undefined) continue;
      this.seen.add(key);
      const short = this.run(trial, SHORT_RUN);
      const found = short === "same" ? undefined : this.confirmed(trial, SHORT_RUN);
      if (found) return found;
      if (short === "same" || !mayRunLong || this.longRuns++ >= MOST_LONG_RUNS) continue;
      const late = this.confirmed(trial, LONG_RUN);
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
    let left = SHRINKING;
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
