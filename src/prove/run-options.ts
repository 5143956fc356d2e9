import type { Counterexample } from "../equivalence/testing/counterexample.js";

type Values = Readonly<Record<string, bigint>>;

/** A counterexample as plain data, which `run` takes as its options. */
export function runOptionsOf({ state, input, arrays, choices, call }: Counterexample): {
  readonly state: Values;
  readonly input: readonly bigint[];
  readonly arrays: Readonly<Record<string, Values>>;
  readonly choices: readonly bigint[];
  readonly call: Counterexample["call"];
} {
  const cells = Array.from(arrays, ([name, contents]) => [name, Object.fromEntries(contents)]);
  return { state: Object.fromEntries(state), input, arrays: Object.fromEntries(cells), choices, call };
}
