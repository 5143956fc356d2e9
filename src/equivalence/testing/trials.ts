import type { Chooser } from "../../interpreter/choices.js";
import type { Expression, Program, Statement } from "../../syntax/ast.js";
import { kindOf } from "../../syntax/kinds.js";
import type { VariableType } from "../../syntax/origin.js";
import { forEachExpressionIn, forEachStatementOfProgram } from "../../syntax/walk.js";
import { Draws, type Trial, withoutDraws } from "./trial.js";

type Below = (bound: number) => number;

/** Seeded numbers from 0 up to a bound, by Marsaglia's xorshift. */
export function seeded(seed: number): Below {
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
 * neighbours. Cells and choices are mixed in all but the first, in which everything is 0.
 */
export function* trialsFor(
  programs: readonly Program[],
  names: readonly string[],
  total: number,
  types: ReadonlyMap<string, VariableType> = new Map(),
): Generator<Trial> {
  const constants = new Set<bigint>();
  let reads = 0;
  let needsDraws = false;
  const note = (node: Statement | Expression): void => {
    if (node.type === "Integer") return void constants.add(node.value);
    const { effects, isCall } = kindOf(node);
    if (isCall) return;
    if (effects.includes("input")) reads++;
    needsDraws ||= effects.includes("choice") || effects.includes("bounds-check");
  };
  for (const program of programs) {
    forEachStatementOfProgram(program, (node) => {
      note(node);
      forEachExpressionIn(node, note);
    });
  }
  const exact = [...constants];
  const near = [...new Set([0n, 1n, -1n, ...exact, ...exact.flatMap((n) => [n + 1n, n - 1n, -n])])];
  const drawWith = (below: Below): bigint => {
    const kind = below(8);
    if (kind < 2 && exact.length > 0) return exact[below(exact.length)];
    if (kind < 4) return near[below(near.length)];
    return BigInt(kind < 7 ? below(11) - 3 : below(201) - 100);
  };
  const below = seeded(1);
  const draw = (): bigint => drawWith(below);
  const variables = names.filter((name) => types.get(name)?.kind !== "array");
  const hasBooleans = variables.some((name) => types.has(name));
  for (let index = 0; index < total; index++) {
    const value = index < total / 3 && index < near.length ? (): bigint => near[index] : draw;
    const truth = (): bigint => BigInt(index < 2 ? index : below(2));
    // A boolean that is read is false only for 0.
    const input = hasBooleans && value === draw ? (): bigint => (below(3) === 0 ? 0n : draw()) : value;
    const state = new Map<string, bigint>();
    for (const name of variables) state.set(name, types.has(name) ? truth() : value());
    const inputs: bigint[] = [];
    while (reads > 0 && inputs.length < 32 + reads) inputs.push(input());
    yield {
      state,
      input: inputs,
      // A fault for lack of input shows whether a `read` has moved past a `print`.
      inputLength: reads > 0 && index % 16 === 15 ? (index >> 4) % (reads + 1) : undefined,
      draws: needsDraws && index > 0 ? drawsFor(index, drawWith) : undefined,
    };
  }
}

/** How often in ten a choice of two ways takes the second. It varies, so that a `while nondet` makes few trips or many. */
const BIASES = [5, 8, 5, 2, 7, 9];

function drawsFor(trialIndex: number, drawWith: (below: Below) => bigint): Draws {
  const below = seeded(trialIndex + 1);
  const choose: Chooser = (least, most) => {
    if (least === undefined || most === undefined) return drawWith(below);
    const roll = below(16);
    // The other program may have a wider range at this place.
    if (roll === 0) return below(2) === 0 ? least - 1n : most + 1n;
    if (most - least === 1n) return below(10) < BIASES[trialIndex % BIASES.length] ? most : least;
    if (roll < 7) return roll < 4 ? least : most;
    const usual = drawWith(below);
    if (roll < 11 && least <= usual && usual <= most) return usual;
    return least + ((most - least + 1n) * BigInt(below(2 ** 30))) / 2n ** 30n;
  };
  return new Draws(() => drawWith(below), choose);
}

/** Makes a failing trial as plain as it can, within a bounded number of runs. */
export function shrink(failing: Trial, stillFails: (trial: Trial) => boolean): Trial {
  const trial = withoutDraws(failing);
  const { state, input, arrays = new Map<string, Map<bigint, bigint>>(), choices = [] } = trial;
  function toTrial(list: readonly bigint[]): Trial {
    let at = 0;
    const next = (): bigint => list[at++];
    const refilled = <Key>(map: ReadonlyMap<Key, bigint>): Map<Key, bigint> =>
      new Map(Array.from(map.keys(), (key) => [key, next()]));
    return {
      state: refilled(state),
      input: input.map(next),
      arrays: new Map(Array.from(arrays, ([name, cells]) => [name, refilled(cells)])),
      choices: choices.map(next),
      inputLength: trial.inputLength,
    };
  }
  const cells = [...arrays.values()].flatMap((contents) => [...contents.values()]);
  let values = [...state.values(), ...input, ...cells, ...choices];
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
