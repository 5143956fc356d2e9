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
const MOST_THOROUGH_PROOFS = 3;
/** Numbers that double with each trip are still within the limit on size after so many steps. */
const RUN_OF_GROWTH = 150;
const SHRINKING = 10_000_000;
const SHRINKING_OF_DOUBTFUL = 300_000;

function keyOf({ state, arrays = new Map(), input, choices = [], inputLength }: Trial): string {
  const cells = Array.from(arrays, ([name, contents]) => `${name} ${[...contents]}`);
  return `${[...state.values()]} ${cells} ${input} ${choices} ${inputLength}`;
}

export class Replayer {
  private longRuns = 0;
  private unsettled = 0;
  private proofs = 0;
  private readonly costOfStep: number;
  /** Runs that seem to hang, but were not proved to at once. */
  private readonly doubtful: { readonly trial: Trial; readonly steps: number }[] = [];
  private readonly inconclusive: Trial[] = [];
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
      if (short === "inconclusive") this.inconclusive.push(trial);
      this.unsettled++;
      if (!mayRunLong || this.longRuns++ >= MOST_LONG_RUNS) continue;
      const late = this.confirmed(trial, LONG_RUN / this.costOfStep);
      if (late) return late;
    }
    return undefined;
  }

  /** Tries harder to prove that one of the runs so far hangs. A run that hit the limit on size may be one. */
  confirmHangs(): Counterexample | undefined {
    const growing = this.inconclusive
      .splice(0, MOST_THOROUGH_PROOFS)
      .map((trial) => ({ trial, steps: RUN_OF_GROWTH }));
    for (const { trial, steps } of [...this.doubtful.splice(0, MOST_THOROUGH_PROOFS), ...growing]) {
      const first = this.run(trial, steps);
      if (typeof first !== "object" || !first.hang) continue;
      for (const start of new Set([this.shrunk(trial, steps, first, SHRINKING_OF_DOUBTFUL), trial])) {
        const found = this.provedHang(start, steps, true);
        if (found) return found;
      }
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
    if (typeof first !== "object") return undefined;
    if (!first.hang) {
      const small = this.shrunk(trial, steps, first, SHRINKING);
      return counterexampleOf(this.pair, small, this.run(small, steps) as Difference);
    }
    if (this.proofs++ >= MOST_PROOFS_OF_HANGS) return undefined;
    // Shrinking is slow where every run is long, so it waits until there is something to show.
    const found = this.provedHang(trial, steps, false);
    if (!found) this.doubtful.push({ trial, steps });
    return found && (this.provedHang(this.shrunk(trial, steps, first, SHRINKING), steps, false) ?? found);
  }

  /** `budget` is the steps that it may take in all. */
  private shrunk(trial: Trial, steps: number, first: Difference, budget: number): Trial {
    let left = budget / this.costOfStep;
    return shrink(trial, (candidate) => {
      if (left < 0) return false;
      const verdict = this.run(candidate, steps);
      left -= verdict === "same" ? first.steps : typeof verdict === "object" ? verdict.steps : steps;
      return typeof verdict === "object" && !verdict.hang === !first.hang;
    });
  }

  private provedHang(trial: Trial, steps: number, isThorough: boolean): Counterexample | undefined {
    const difference = this.run(trial, steps) as Difference;
    const { hang, before, after } = difference;
    if (!hang || !isEndless(hang(), this.problem.resources, isThorough)) return undefined;
    const reworded = (text: string): string =>
      text.replace(
        /^is still running (?:after [\d,]+ steps?|at the limit of [\d,]+ nested calls?)/,
        "never ends",
      );
    return counterexampleOf(this.pair, trial, {
      ...difference,
      before: reworded(before),
      after: reworded(after),
    });
  }
}
