import { hasEffect } from "../../syntax/walk.js";
import type { Difference, ProgramPair } from "./compare.js";
import type { Trial } from "./trials.js";

export interface Counterexample {
  /** The initial values other than 0, and the input. */
  readonly state: ReadonlyMap<string, bigint>;
  readonly input: readonly bigint[];
  /** Two indented lines that say what each side did. */
  readonly summary: string;
  /** The flags with which `whilec run` starts the same run, each after a space. */
  readonly flags: string;
}

export function counterexampleOf(
  { before }: ProgramPair,
  trial: Trial,
  difference: Difference,
): Counterexample {
  const state = new Map([...trial.state].filter(([, value]) => value !== 0n));
  const input = Array.from({ length: difference.inputsRead }, (_, index) => trial.input[index] ?? 0n);
  const set = Array.from(state, ([name, value]) => `${name}=${value}`).join(",");
  const flags = [
    set !== "" && ` --set ${set.includes("'") ? `"${set}"` : set}`,
    input.length > 0 ? ` --input ${input.join(",")}` : trial.inputLength === 0 && ' --input ""',
    difference.inFinalState && hasEffect(before.body, "output") && " --format json",
  ];
  return {
    state,
    input,
    summary: `  before: ${difference.before}\n  after:  ${difference.after}`,
    flags: flags.filter(Boolean).join(""),
  };
}
