import type { Statement } from "../../syntax/ast.js";
import type { ProgramPair } from "./compare.js";
import type { Trial } from "./trial.js";
import { machineFor } from "./trial-runs.js";
import { variedTrials } from "./varied-trials.js";
import { trialsOf } from "./verify.js";

const STEERED_RUNS = 200;
const VARIED_RUNS = 300;
const SHORT_RUN = 2000;
const MOST_STEPS = 1_000_000;
const MOST_DEPTH = 2000;

/** What seeded runs of the first program of a pair have shown: the outcomes of its tests, and where it faults. */
export class Coverage {
  private readonly withOutcome = { true: new Set<Statement>(), false: new Set<Statement>() };
  private readonly faulting = new Set<Statement | undefined>();

  constructor(private readonly pair: ProgramPair) {
    const steps = SHORT_RUN + 4 * pair.size;
    let taken = 0;
    for (const trial of trialsOf(pair, STEERED_RUNS))
      if (taken < MOST_STEPS / 2) taken += this.run(trial, steps);
    const varied = variedTrials(pair);
    for (let runs = 0, isNew = false; runs < VARIED_RUNS && taken < MOST_STEPS; runs++) {
      const known = this.size;
      taken += this.run(varied.next(isNew).value, steps);
      isNew = this.size > known;
    }
  }

  has(node: Statement, outcome: boolean): boolean {
    return this.withOutcome[`${outcome}`].has(node);
  }

  /** An assertion that fails counts too. */
  faultsAt(node: Statement): boolean {
    return this.faulting.has(node);
  }

  /** Adds a run. Returns its number of steps. */
  run(trial: Trial, steps: number): number {
    const machine = machineFor(trial, { steps, depth: MOST_DEPTH, checkDeadline: this.pair.checkDeadline });
    machine.onStep = (node, outcome) => {
      if (outcome !== undefined) (outcome ? this.withOutcome.true : this.withOutcome.false).add(node);
    };
    if (machine.run(this.pair.before)?.reason === "fault") this.faulting.add(machine.current);
    return machine.steps;
  }

  private get size(): number {
    return this.withOutcome.true.size + this.withOutcome.false.size + this.faulting.size;
  }
}
