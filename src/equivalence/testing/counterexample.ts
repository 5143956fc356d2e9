import { showValue } from "../../interpreter/state.js";
import type { Program } from "../../syntax/ast.js";
import { isWithin } from "../../syntax/cells.js";
import type { Procedure } from "../../syntax/extended-ast.js";
import type { VariableType } from "../../syntax/origin.js";
import { showSignature } from "../../syntax/show.js";
import { typesOf } from "../../syntax/variable-types.js";
import { bodiesOfProgram, hasPrint } from "../../syntax/walk.js";
import { callFrom, isBooleanIn, type LibraryCall, namesakeIn } from "../library.js";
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
  /** For libraries: the call to make. */
  readonly call?: LibraryCall | undefined;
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
  { before, after, entries }: ProgramPair,
  failing: Trial,
  difference: Difference,
): Counterexample {
  const trial = withoutDraws(failing);
  const { call, globals = trial.state } = entries ? callFrom(entries, trial.state) : {};
  const state = withoutZeros(globals);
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
    difference.inFinalState && prints(before) && " --format json",
  ];
  const [flags, flagsAfter] = types.map(
    (own, side) =>
      (call ? callFlag(call, [before, after][side]) : "") +
      setFlag(state, arrays, own) +
      otherFlags.filter(Boolean).join(""),
  );
  return {
    state,
    input,
    arrays,
    choices,
    ...(call && { call }),
    summary: summaryOf(difference.before, difference.after),
    flags,
    flagsAfter,
  };
}

/** The difference if `after` lacks a procedure of a library, or has it with another signature. */
export function lostSignature(procedure: Procedure, after: Program): Counterexample {
  const other = namesakeIn(after, procedure);
  const call = { name: procedure.name, arguments: procedure.parameters.map(() => 0n) };
  const flags = callFlag(call, { ...after, procedures: [procedure] });
  const summary = summaryOf(
    `has the procedure ${showSignature(procedure)}`,
    other ? `has ${showSignature(other)}` : "lacks it",
  );
  return {
    state: new Map(),
    input: [],
    arrays: new Map(),
    choices: [],
    call,
    summary,
    flags,
    flagsAfter: flags,
  };
}

const summaryOf = (before: string, after: string): string => `  before: ${before}\n  after:  ${after}`;

const prints = (program: Program): boolean => bodiesOfProgram(program).some(hasPrint);

function callFlag(call: LibraryCall, library: Program): string {
  const procedure = namesakeIn(library, call) as Procedure;
  const values = call.arguments.map((value, at) =>
    isBooleanIn(procedure, procedure.parameters[at]) ? value !== 0n : value,
  );
  return ` --call ${quoted(`${call.name}(${values.join(", ")})`)}`;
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
  return /[[(]/.test(word) ? `'${word}'` : word;
}
