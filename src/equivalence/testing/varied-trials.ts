import type { ProgramPair } from "./compare.js";
import { Draws, type Trial } from "./trial.js";
import { seeded } from "./trials.js";
import { trialsOf } from "./verify.js";

const STEERED_TRIALS = 60;
const INPUTS = 200;
const RANGES = [
  [0, 6],
  [1, 12],
  [1, 40],
  [-10, 10],
  [1, 150],
  [0, 25],
  [-100, 100],
] as const;
/** How often in 16 an input or a choice is 0, which is what ends many loops. */
const ZEROS = [0, 1, 0, 4, 8];

/**
 * Seeded trials that show many states, where those of `trialsOf` show the edge cases. Those come first. Each later
 * one is a useful one with some values drawn anew, so that it often still meets the program's assumptions. The
 * caller sends back whether a trial was useful.
 */
export function* variedTrials(pair: ProgramPair): Generator<Trial, never, boolean> {
  const [all, useful]: Trial[][] = [[], []];
  for (const trial of trialsOf(pair, STEERED_TRIALS)) {
    all.push(trial);
    if (yield trial) useful.push(trial);
  }
  const below = seeded(2);
  for (let turn = 0; ; turn++) {
    const [least, most] = RANGES[turn % RANGES.length];
    const value = (): bigint => BigInt(least + below(most - least + 1));
    const valueOrZero = (): bigint => (below(16) < ZEROS[turn % ZEROS.length] ? 0n : value());
    const parents = useful.length > 0 ? useful : all;
    const { state, input } = parents[below(parents.length)];
    const isKept = (): boolean => turn % 2 === 1 && below(2) === 0;
    const trial = {
      state: new Map(Array.from(state, ([name, old]) => [name, isKept() ? old : value()])),
      input: Array.from({ length: INPUTS }, (_, at) => (isKept() ? (input[at] ?? 0n) : valueOrZero())),
      draws: new Draws(value, (low, high) =>
        low === 0n && high === 1n ? BigInt(valueOrZero() !== 0n) : valueOrZero(),
      ),
    };
    if (yield trial) useful.push(trial);
  }
}
