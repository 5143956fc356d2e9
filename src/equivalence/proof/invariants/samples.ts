import { memoized } from "../../../collections/memoized.js";
import type { Machine } from "../../../interpreter/machine.js";
import { goesOnIf, isLoop, type Loop } from "../../../syntax/compound.js";
import type { ProgramPair } from "../../testing/compare.js";
import type { Trial } from "../../testing/trial.js";
import { machineFor } from "../../testing/trial-runs.js";
import { variedTrials } from "../../testing/varied-trials.js";
import { entryName } from "../entry-values.js";
import { evenlySpread, type LoopSubject, type Sample } from "./subject.js";

const MOST_RUNS = 1200;
/** Of the runs that show a new state. */
const ENOUGH_RUNS = 250;
const MOST_STEPS = 600_000;
/** Since the last run that showed a new state. */
const MOST_STEPS_IN_VAIN = 40_000;
const SHORT_RUN = 1500;
/** A run that is cut short is made again with so many steps, since a loop may change its course late. */
const LONG_RUN = 120_000;
const LONG_RUNS = 2;
/** Of the entries to one loop, a run records the first few, and then ever fewer. So with the trips of one entry. */
const DENSE = { entries: 3, trips: 12 };
/** What one run may add for one loop. It takes many runs to show how the inputs matter. */
const SAMPLES = { short: 14, long: 150 };
/** So many may add as much as a long run, since a program without inputs has only one. */
const FIRST_RUNS = 2;

type Variables = Pick<LoopSubject, "live" | "written">;

/** True for the numbers up to `dense`, and after that for about so many each time that the number doubles. */
const isRecorded = (count: number, dense: number): boolean =>
  count % (2 * Math.floor(count / (2 * dense)) + 1) === 0;

/** Runs a pair's first program, which is flat, and records distinct states at the heads of its loops. */
export function sampleLoops(
  pair: ProgramPair,
  variablesOf: (loop: Loop) => Variables,
): (loop: Loop) => readonly Sample[] {
  const samples = memoized((_: Loop) => new Map<string, Sample>());
  let [entries, total] = [0, 0];

  function sampleOf(loop: Loop, machine: Machine, visit: Visit): Sample {
    const { live, written } = variablesOf(loop);
    const values = new Map(
      Array.from(live, (name) => [name, machine.memoryOf(name).variables.get(name) ?? 0n]),
    );
    visit.first ??= values;
    for (const name of written) values.set(entryName(name), visit.first.get(name) as bigint);
    return { values, trips: visit.trips, entry: visit.entry };
  }

  /** Returns the number of steps. */
  function run(trial: Trial, steps: number, most: number): number {
    const machine = machineFor(trial, { steps, depth: SHORT_RUN, checkDeadline: pair.checkDeadline });
    const visits = new Map<Loop, Visit>();
    const found = memoized((_: Loop): Sample[] => []);
    machine.onStep = (node, outcome) => {
      if (outcome === undefined || !isLoop(node)) return;
      const active = machine.innermostLoop;
      let visit = visits.get(node);
      if (visit === undefined || visit.active !== active) {
        visit = { active, trips: 0, entry: entries++, inRun: (visit?.inRun ?? -1) + 1 };
        visits.set(node, visit);
      }
      const isWanted = outcome !== goesOnIf(node) || isRecorded(visit.trips, DENSE.trips);
      if (isWanted && isRecorded(visit.inRun, DENSE.entries))
        found(node).push(sampleOf(node, machine, visit));
      visit.trips++;
    };
    machine.run(pair.before);
    for (const loop of visits.keys()) {
      for (const sample of evenlySpread(found(loop), most)) {
        const key = `${sample.trips > 0} ${[...sample.values.values()]}`;
        if (samples(loop).has(key)) continue;
        samples(loop).set(key, sample);
        total++;
      }
    }
    return machine.steps;
  }

  const trials = variedTrials(pair);
  const shortRun = SHORT_RUN + 4 * pair.size;
  const count = { runs: 0, useful: 0, long: 0, steps: 0, stepsInVain: 0 };
  const isEnough = (): boolean =>
    count.runs >= MOST_RUNS ||
    count.useful >= ENOUGH_RUNS ||
    count.steps >= MOST_STEPS ||
    count.stepsInVain >= MOST_STEPS_IN_VAIN;
  for (let isUseful = false; !isEnough(); count.runs++) {
    const trial = trials.next(isUseful).value;
    const known = total;
    let steps = run(trial, shortRun, count.useful < FIRST_RUNS ? SAMPLES.long : SAMPLES.short);
    if (steps >= shortRun && count.long++ < LONG_RUNS) steps += run(trial, LONG_RUN, SAMPLES.long);
    isUseful = total > known;
    count.useful += Number(isUseful);
    count.steps += steps;
    count.stepsInVain = isUseful ? 0 : count.stepsInVain + steps;
  }
  return memoized((loop: Loop) => [...samples(loop).values()]);
}

/** A loop from one entry on. */
interface Visit {
  readonly active: object | undefined;
  readonly entry: number;
  /** How often this run has entered the loop before. */
  readonly inRun: number;
  trips: number;
  first?: ReadonlyMap<string, bigint>;
}
