import type { Expression, Program, Statement } from "../../syntax/ast.js";
import { kindOf } from "../../syntax/kinds.js";
import { forEachExpressionIn, forEachStatement } from "../../syntax/walk.js";

/** How one run starts. Variables and cells that it lacks are 0, and so are the input and the choices past their ends. */
export interface Trial {
  readonly state: ReadonlyMap<string, bigint>;
  readonly arrays?: ReadonlyMap<string, ReadonlyMap<bigint, bigint>> | undefined;
  readonly input: readonly bigint[];
  readonly choices?: readonly bigint[] | undefined;
  /** If given, the input runs out after so many numbers. */
  readonly inputLength?: number | undefined;
}

/** Seeded numbers from 0 up to a bound, by Marsaglia's xorshift. */
export function seeded(seed: number): (bound: number) => number {
  let state = Math.imul(seed + 1, 0x9e3779b1) || 1;
  return (bound) => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return Math.floor(((state >>> 0) / 2 ** 32) * bound);
  };
}

/**
 * Seeded trials, the same ones for the same programs. The first give all variables and inputs one value, and the
 * rest mix them. The values are 0, small numbers of both signs, and the programs' constants with their
 * neighbours.
 */
export function* trialsFor(
  programs: readonly Program[],
  names: readonly string[],
  total: number,
): Generator<Trial> {
  const constants = new Set<bigint>();
  let reads = 0;
  const note = (node: Statement | Expression): void => {
    if (node.type === "Integer") constants.add(node.value);
    else if (kindOf(node).effects.includes("input")) reads++;
  };
  for (const program of programs) {
    forEachStatement(program.body, (node) => {
      note(node);
      forEachExpressionIn(node, note);
    });
  }
  const exact = [...constants];
  const near = [...new Set([0n, 1n, -1n, ...exact, ...exact.flatMap((n) => [n + 1n, n - 1n, -n])])];
  const below = seeded(1);
  const draw = (): bigint => {
    const kind = below(8);
    if (kind < 2 && exact.length > 0) return exact[below(exact.length)];
    if (kind < 4) return near[below(near.length)];
    return BigInt(kind < 7 ? below(11) - 3 : below(201) - 100);
  };
  for (let index = 0; index < total; index++) {
    const value = index < total / 3 && index < near.length ? (): bigint => near[index] : draw;
    yield {
      state: new Map(names.map((name) => [name, value()])),
      input: Array.from({ length: reads === 0 ? 0 : 32 + reads }, value),
      // A fault for lack of input shows whether a `read` has moved past a `print`.
      inputLength: reads > 0 && index % 16 === 15 ? (index >> 4) % (reads + 1) : undefined,
    };
  }
}

/** Makes a failing trial as plain as it can, within a bounded number of runs. */
export function shrink(trial: Trial, stillFails: (trial: Trial) => boolean): Trial {
  const names = [...trial.state.keys()];
  const toTrial = (list: readonly bigint[]): Trial => ({
    state: new Map(names.map((name, index) => [name, list[index]])),
    input: list.slice(names.length),
    inputLength: trial.inputLength,
  });
  let values = [...trial.state.values(), ...trial.input];
  let budget = 300;
  const accepts = (candidate: bigint[]): boolean => {
    if (candidate.every((value, index) => value === values[index])) return false;
    if (budget-- <= 0 || !stillFails(toTrial(candidate))) return false;
    values = candidate;
    return true;
  };

  for (let width = values.length; width >= 1 && budget > 0; width >>= 1) {
    for (let from = 0; from < values.length && budget > 0; from += width) {
      accepts(values.slice().fill(0n, from, from + width));
    }
  }
  for (let index = 0; index < values.length && budget > 0; index++) {
    const smaller = (value: bigint): bigint[] => [0n, 1n, value / 2n, value < 0n ? value + 1n : value - 1n];
    while (
      values[index] !== 0n &&
      smaller(values[index]).some((value) => accepts(values.with(index, value)))
    );
  }
  return toTrial(values);
}
