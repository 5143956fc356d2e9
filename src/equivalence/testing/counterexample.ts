import { showValue } from "../../interpreter/state.js";
import { isWithin } from "../../syntax/cells.js";
import type { VariableType } from "../../syntax/origin.js";
import { typesOf } from "../../syntax/variable-types.js";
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
  /** The same for the second program, in which a name may have another type or size. */
  readonly flagsAfter: string;
}

const withoutZeros = <Key>(values: ReadonlyMap<Key, bigint>): Map<Key, bigint> =>
  new Map([...values].filter(([, value]) => value !== 0n));

export function counterexampleOf(
  { before, after }: ProgramPair,
  failing: Trial,
  difference: Difference,
): Counterexample {
  const trial = withoutDraws(failing);
  const state = withoutZeros(trial.state);
  const input = Array.from({ length: difference.inputsRead }, (_, index) => trial.input[index] ?? 0n);
  const types = [before, after].map(typesOf);
  const arrays = new Map<string, ReadonlyMap<bigint, bigint>>();
  for (const [name, contents] of trial.arrays ?? []) {
    const cells = [...withoutZeros(contents)].filter(([index]) =>
      types.some((own) => hasCell(own.get(name), index)),
    );
    if (cells.length > 0) arrays.set(name, new Map(cells.sort(([a], [b]) => (a < b ? -1 : 1))));
  }
  const made = (trial.choices ?? []).slice(0, difference.choicesMade);
  const listed = made.slice(0, made.findLastIndex((value) => value !== 0n) + 1);
  // Without `--choices`, a run would take them from a seed.
  const choices = listed.length === 0 && difference.choicesMade > 0 ? [0n] : listed;
  const otherFlags = [
    input.length > 0 ? ` --input ${input.join(",")}` : trial.inputLength === 0 && ' --input ""',
    choices.length > 0 && ` --choices ${choices.join(",")}`,
    difference.inFinalState && hasEffect(before.body, "output") && " --format json",
  ];
  const [flags, flagsAfter] = types.map(
    (own) => setFlag(state, arrays, own) + otherFlags.filter(Boolean).join(""),
  );
  return {
    state,
    input,
    arrays,
    choices,
    summary: `  before: ${difference.before}\n  after:  ${difference.after}`,
    flags,
    flagsAfter,
  };
}

const hasCell = (type: VariableType | undefined, index: bigint): boolean =>
  type?.kind === "array" && isWithin(type.size, index);

/** Gives a program of these types the values that it can take. */
function setFlag(
  state: Counterexample["state"],
  arrays: Arrays,
  types: ReadonlyMap<string, VariableType>,
): string {
  const variables = [...state]
    .filter(([name]) => types.get(name)?.kind !== "array")
    .map(([name, value]) => `${name}=${showValue(value, types.get(name))}`);
  const cells = [...arrays].flatMap(([name, contents]) =>
    [...contents]
      .filter(([index]) => hasCell(types.get(name), index))
      .map(([index, value]) => `${name}[${index}]=${value}`),
  );
  const set = [...variables, ...cells].join(",");
  return set === "" ? "" : ` --set ${quoted(set)}`;
}

/** For a shell. */
function quoted(word: string): string {
  if (word.includes("'")) return `"${word}"`;
  return word.includes("[") ? `'${word}'` : word;
}
