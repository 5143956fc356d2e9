import { memoized } from "../collections/memoized.js";
import { type Position, WhilecError } from "../error.js";
import type { Print, Program, Statement } from "../syntax/ast.js";
import { callGraphOf } from "../syntax/call-graph.js";
import type { Procedure } from "../syntax/extended-ast.js";
import { locator } from "../syntax/locate.js";
import { typesOf, typesWithin } from "../syntax/variable-types.js";
import { hasEffect } from "../syntax/walk.js";
import { count, someOf } from "../wording.js";
import { listedChoices, seededChoices } from "./choices.js";
import { compile, type RunEnd } from "./compile.js";
import type { Invocation } from "./evaluator.js";
import { type ActiveCall, Machine } from "./machine.js";
import { LineMaker } from "./output-lines.js";
import {
  type Change,
  changesBy,
  finalStateOf,
  type InitialState,
  integer,
  memoryFor,
  type PlainState,
} from "./state.js";
import { Stop } from "./stops.js";

export interface RunOptions extends InitialState {
  /** What `read` takes, drawn only as needed. Reading past its end is a fault. */
  readonly input?: Iterable<bigint | number> | undefined;
  /** What the first choices take. The later ones take 0, unless there is a `seed` too. */
  readonly choices?: Iterable<bigint | number> | undefined;
  /** Makes the choices at random, and the same ones for the same seed. Default 1. */
  readonly seed?: bigint | number | undefined;
  /** Default 10,000,000. A step is one block. */
  readonly maxSteps?: number | undefined;
  /** Runs this procedure in place of the main program. A boolean argument is true unless it is 0. */
  readonly call?: { readonly name: string; readonly arguments?: readonly (bigint | number)[] } | undefined;
  /** Takes each line as it is printed, in place of `output`. */
  readonly onPrint?: ((line: string) => void) | undefined;
}

/** The position is that of the statement at which the run stopped early. */
export interface RunResult extends Partial<Position> {
  /** `step-limit` also covers the limits on the depth of calls, and on the size of integers and of the output. */
  readonly status: "done" | "fault" | "step-limit";
  readonly output: readonly string[];
  /** Every variable of the program, sorted by name. A boolean is 1 or 0. */
  readonly state: Readonly<Record<string, bigint>>;
  /** If the program has arrays: the cells of each that are not 0, by index. */
  readonly arrays?: Readonly<Record<string, Readonly<Record<string, bigint>>>>;
  /** With `call`, if that returned: the procedure's results in order, or its one value. */
  readonly results?: readonly bigint[];
  /** Variables that were read before anything set them. */
  readonly unset: readonly string[];
  /** Why the run stopped early. */
  readonly message?: string;
}

const LEAST_STEPS_TO_COMPILE = 10_000;
const INTEGER_BITS = 2 ** 18;
const MAX_OUTPUT = 64 * 1024 * 1024;

/** Runs a program. This is the meaning that every pass preserves. */
export function run(program: Program, options: RunOptions = {}): RunResult {
  return resultOf(runWithListener(program, options));
}

/** A result whose state is copied out of the memory only on request, since it may have millions of cells. */
export interface FinishedRun extends Omit<RunResult, keyof PlainState> {
  finalState(): PlainState;
}

export function resultOf({ status, output, finalState, ...rest }: FinishedRun): RunResult {
  return { status, output, ...finalState(), ...rest };
}

/** Is told of each block once it has run, with a test's outcome, what the block wrote, and how many calls it is within. */
export type StepListener = (
  node: Statement,
  outcome: boolean | undefined,
  changes: readonly Change[],
  depth: number,
) => void;

/** Is told when a procedure has been entered, from which block, and how many calls that block is within. */
export type CallListener = (call: ActiveCall, from: Statement | undefined, depth: number) => void;

export function runWithListener(
  program: Program,
  options: RunOptions,
  listener?: StepListener,
  onCall?: CallListener,
): FinishedRun {
  const { maxSteps = 10_000_000, onPrint, choices, seed } = options;
  if (program?.type !== "Program") {
    throw new WhilecError("usage", "run() takes a program: call parse() first");
  }
  if (!(maxSteps >= 0)) throw new WhilecError("usage", `maxSteps must be a number, not ${maxSteps}`);
  const call = invocationFor(program, options.call);

  const output: string[] = [];
  let printed = 0;
  const collect = (line: string): void => {
    printed += line.length + 1;
    if (printed > MAX_OUTPUT) throw new Stop("size", "the output grew past the limit of 64 MiB");
    output.push(line);
  };
  const types = typesOf(program);
  const memory = memoryFor(options, types);
  const limits = { steps: maxSteps, integerBits: INTEGER_BITS };
  let emit = onPrint ?? collect;
  const lines = new LineMaker(program, (line) => emit(line));
  const seeded = choices === undefined || seed !== undefined ? seededChoices(integer(seed ?? 1)) : undefined;
  const channels = {
    input: integers(options.input ?? []),
    choose: listedChoices(integers(choices ?? []), seeded),
    print: (item: string, node: Print): void => lines.print(item, node),
  };
  const typesIn = memoized((procedure: Procedure | undefined) =>
    procedure ? typesWithin(procedure, types) : types,
  );
  const interpreted = (): Pick<RunEnd, "stop" | "current" | "unset" | "results"> => {
    const machine = new Machine(memory, channels, limits);
    machine.onStep =
      listener &&
      ((node, outcome) =>
        listener(
          node,
          outcome,
          changesBy(node, machine, typesIn(machine.calls.at(-1)?.procedure)),
          machine.calls.length,
        ));
    machine.onCall = onCall && ((entered) => onCall(entered, machine.current, machine.calls.length - 1));
    const stop = machine.run(program, call);
    const results = call && !stop && machine.calls.length === 0 ? machine.results : undefined;
    return { stop, current: machine.current, unset: machine.unset, results };
  };
  const mayRunLong =
    maxSteps >= LEAST_STEPS_TO_COMPILE &&
    (program.procedures?.length || hasEffect(program.body, "divergence"));
  const compiled = mayRunLong && !listener ? compile(program, call) : undefined;
  const { stop, current, unset, results } = compiled?.(memory, channels, limits) ?? interpreted();
  emit = onPrint ?? ((line) => output.push(line));
  lines.flush();

  const finalState = (): PlainState => finalStateOf(program, memory, types);
  const result = { output, finalState, ...(results && { results }), unset };
  if (stop === undefined) return { status: "done", ...result };
  const status = stop.reason === "fault" ? "fault" : "step-limit";
  return { status, ...result, message: stop.message, ...locator(program)(current?.origin?.start) };
}

function invocationFor(program: Program, call: RunOptions["call"]): Invocation | undefined {
  if (call === undefined) {
    if (!program.isLibrary) return undefined;
    const names = (program.procedures ?? []).map(({ name }) => name);
    throw new WhilecError(
      "usage",
      `this file has no main program: name a procedure to call, of ${someOf(names)}`,
    );
  }
  const { name, arguments: given = [] } = call;
  const { parameters } = callGraphOf(program).procedure(name);
  if (given.length !== parameters.length)
    throw new WhilecError(
      "usage",
      `${name} takes ${count(parameters.length, "argument")}, not ${given.length}`,
    );
  return { callee: name, values: given.map(integer) };
}

function* integers(values: Iterable<bigint | number>): Generator<bigint> {
  for (const value of values) yield integer(value);
}
