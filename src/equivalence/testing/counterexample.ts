import { isWithin } from "../../syntax/cells.js";
import { hasEffect } from "../../syntax/walk.js";
import type { Difference, ProgramPair } from "./compare.js";
import { type Arrays, type Trial, withoutDraws } from "./trial.js";

export interface Counterexample {
  /** The initial values other than 0, and the input. */
  readonly state: ReadonlyMap<string, bigint>;
  readonly input: readonly bigint[];
  /** The initial cells other than 0. */
  readonly arrays: Arrays;
  /** Empty only if neither run makes a choice. All choices after these are 0. */
  readonly choices: readonly bigint[];
  /** Two indented lines that say what each side did. */
  readonly summary: string;
  /** The flags with which `whilec run` starts the same run, each after a space. */
  readonly flags: string;
}

const withoutZeros = <Key>(values: ReadonlyMap<Key, bigint>): Map<Key, bigint> =>
  new Map([...values].filter(([, value]) => value !== 0n));

export function counterexampleOf(
  { before, types }: ProgramPair,
  failing: Trial,
  difference: Difference,
): Counterexample {
  const trial = withoutDraws(failing);
  const state = withoutZeros(trial.state);
  const input = Array.from({ length: difference.inputsRead }, (_, index) => trial.input[index] ?? 0n);
  const arrays = new Map<string, ReadonlyMap<bigint, bigint>>();
  for (const [name, contents] of trial.arrays ?? []) {
    const type = types.get(name);
    const size = type?.kind === "array" ? type.size : undefined;
    const cells = [...withoutZeros(contents)].filter(([index]) => isWithin(size, index));
    if (cells.length > 0) arrays.set(name, new Map(cells.sort(([a], [b]) => (a < b ? -1 : 1))));
  }
  const made = (trial.choices ?? []).slice(0, difference.choicesMade);
  const listed = made.slice(0, made.findLastIndex((value) => value !== 0n) + 1);
  // Without `--choices`, a run would take them from a seed.
  const choices = listed.length === 0 && difference.choicesMade > 0 ? [0n] : listed;
  const set = [
    ...Array.from(state, ([name, value]) => `${name}=${types.get(name)?.kind === "boolean" ? true : value}`),
    ...[...arrays].flatMap(([name, cells]) =>
      Array.from(cells, ([index, value]) => `${name}[${index}]=${value}`),
    ),
  ].join(",");
  const flags = [
    set !== "" && ` --set ${quoted(set)}`,
    input.length > 0 ? ` --input ${input.join(",")}` : trial.inputLength === 0 && ' --input ""',
    choices.length > 0 && ` --choices ${choices.join(",")}`,
    difference.inFinalState && hasEffect(before.body, "output") && " --format json",
  ];
  return {
    state,
    input,
    arrays,
    choices,
    summary: `  before: ${difference.before}\n  after:  ${difference.after}`,
    flags: flags.filter(Boolean).join(""),
  };
}

/** For a shell. */
function quoted(word: string): string {
  if (word.includes("'")) return `"${word}"`;
  return word.includes("[") ? `'${word}'` : word;
}
