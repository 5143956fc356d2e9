import { type Loop, Machine, Stop } from "../../interpreter/machine.js";
import type { Program, While } from "../../syntax/ast.js";
import { variablesOf } from "../../syntax/walk.js";
import { clip, count } from "../../wording.js";
import { Progress } from "./progress.js";
import type { Trial } from "./trials.js";

/** Two programs that should behave alike, and how long to run them. */
export interface Pair {
  readonly before: Program;
  readonly after: Program;
  readonly liveOut: ReadonlySet<string>;
  /** The number of statements in the larger. */
  readonly size: number;
  /** The least that "far more steps" means. */
  readonly farSteps: number;
  /** The most that it means. */
  readonly mostSteps?: number;
  /** Called now and then. It may throw to stop the work. */
  readonly watch?: () => void;
  /**
   * For a caller that goes on to prove each hang, and so may skip loops on an untrusted hint. Without it,
   * only the run itself says whether a loop is slow or endless.
   */
  readonly seemsToEnd?: (program: Program, loop: While) => boolean;
}

/** A loop that a run seems never to leave, and a state in which the run came to its test. */
export interface Hang {
  readonly loop: While;
  readonly state: ReadonlyMap<string, bigint>;
}

export interface Difference {
  /** What the two runs did, as in `prints 1` and `prints 2`. */
  readonly before: string;
  readonly after: string;
  readonly inputsRead: number;
  /** `whilec run` shows this difference only in its JSON. */
  readonly inFinalState: boolean;
  /** The steps of the longer run. */
  readonly steps: number;
  /** Present if the difference is only that one side is still running. */
  readonly hang?: (() => Hang) | undefined;
}

interface Outcome {
  readonly stop: Stop | undefined;
  readonly output: readonly string[];
  readonly machine: Machine;
  readonly program: Program;
  /** Whether it ran out of steps in a loop that it shows no sign of leaving. */
  hangs(): boolean;
}

const INTEGER_BITS = 4096;
const MOST_INPUTS = 1000;
const MOST_LINES = 20_000;
const MOST_STEPS = 50_000_000;

function observe(pair: Pair, program: Program, trial: Trial, steps: number, lines = MOST_LINES): Outcome {
  const output: string[] = [];
  const machine = machineFor(pair, trial, steps, (line) => {
    if (output.push(line) >= lines) throw new Stop("size", "printed enough");
  });
  const stop = machine.run(program.body);
  let hangs: boolean | undefined;
  return {
    stop,
    output,
    machine,
    program,
    hangs() {
      const loop = stop?.reason === "steps" ? busyLoop(machine)?.node : undefined;
      if (loop === undefined) return false;
      hangs ??= pair.seemsToEnd
        ? !pair.seemsToEnd(program, loop)
        : !progressOf(pair, program, trial, steps).mayLeave(loop, machine.state);
      return hangs;
    },
  };
}

function machineFor({ watch }: Pair, trial: Trial, steps: number, print: (item: string) => void): Machine {
  return new Machine(new Map(trial.state), inputOf(trial), print, {
    steps,
    integerBits: INTEGER_BITS,
    watch,
  });
}

/** The innermost loop that took most of a stopped run's steps, or else the outermost that it is in. */
function busyLoop({ loops, steps }: Machine): Loop | undefined {
  return loops.findLast(({ since }) => since <= steps / 2) ?? loops.at(0);
}

/** Repeats a run, and watches its second half. */
function progressOf(pair: Pair, program: Program, trial: Trial, steps: number): Progress {
  const progress = new Progress();
  const machine = machineFor(pair, trial, steps, () => {});
  machine.onComparison = (node, left, right) => {
    if (machine.steps > steps / 2) progress.record(node, left - right);
  };
  machine.run(program.body);
  return progress;
}

function* inputOf({ input, inputLength = Math.max(input.length, MOST_INPUTS) }: Trial): Generator<bigint> {
  for (let index = 0; index < inputLength; index++) yield input[index] ?? 0n;
}

const hasEnded = ({ stop }: Outcome): boolean => stop === undefined || stop.reason === "fault";
const ranOutOfSteps = ({ stop }: Outcome): boolean => stop?.reason === "steps";

/**
 * Runs both programs on one trial, and compares all that a pass must preserve. Unless `isPatient`, it
 * does not wait for a loop that seems only slow.
 */
export function compareOn(
  pair: Pair,
  trial: Trial,
  steps: number,
  isPatient = true,
): Difference | "same" | "inconclusive" {
  const first = [observe(pair, pair.before, trial, steps), observe(pair, pair.after, trial, steps)];
  // A side that is behind gets far more steps: enough even if all but one statement of it is dead.
  const [before, after] = first.map((own, side) => {
    const other = first[1 - side];
    if (!ranOutOfSteps(own) || !(hasEnded(other) || own.output.length < other.output.length)) return own;
    if (!isPatient && !own.hangs()) return own;
    const far = Math.min(
      pair.mostSteps ?? MOST_STEPS,
      Math.max(pair.farSteps, 2 * pair.size * other.machine.steps),
    );
    return observe(
      pair,
      side === 0 ? pair.before : pair.after,
      trial,
      Math.max(far, steps),
      other.output.length + Number(hasEnded(other)),
    );
  });
  const inputsRead = Math.max(before.machine.inputsRead, after.machine.inputsRead);
  const differ = (describe: (outcome: Outcome) => string, inFinalState = false): Difference => ({
    before: describe(before),
    after: describe(after),
    inputsRead,
    inFinalState,
    steps: Math.max(before.machine.steps, after.machine.steps),
  });
  const hangIn =
    ({ program, machine }: Outcome) =>
    (): Hang => {
      const { node, testedAt } = busyLoop(machine) as Loop;
      const { state } = observe(pair, program, trial, testedAt - 1).machine;
      return {
        loop: node,
        state: new Map([...variablesOf(program)].map((name) => [name, state.get(name) ?? 0n])),
      };
    };

  let line = 0;
  while (line < before.output.length && before.output[line] === after.output[line]) line++;
  const isSettled = (outcome: Outcome): boolean =>
    line < outcome.output.length || hasEnded(outcome) || outcome.hangs();
  if (line < Math.max(before.output.length, after.output.length) && isSettled(before) && isSettled(after)) {
    const silent = [before, after].find((outcome) => line >= outcome.output.length && !hasEnded(outcome));
    const difference = differ((outcome) =>
      line < outcome.output.length
        ? `prints ${clip(outcome.output[line]) || "nothing"} as line ${line + 1}`
        : `${ending(outcome)}, having printed ${count(line, "line")}`,
    );
    return { ...difference, hang: silent && hangIn(silent) };
  }
  if (!hasEnded(before) || !hasEnded(after)) {
    const oneHangs = (hasEnded(before) && after.hangs()) || (hasEnded(after) && before.hangs());
    return oneHangs ? { ...differ(ending), hang: hangIn(hasEnded(before) ? after : before) } : "inconclusive";
  }
  if (Boolean(before.stop) !== Boolean(after.stop)) return differ(ending);
  if (before.machine.inputsRead !== after.machine.inputsRead) {
    return differ(({ machine }) => `reads ${count(machine.inputsRead, "input")}`, true);
  }
  if (before.stop) return "same";
  for (const name of pair.liveOut) {
    const valueIn = ({ machine }: Outcome): bigint => machine.state.get(name) ?? 0n;
    if (valueIn(before) === valueIn(after)) continue;
    return differ((outcome) => `ends with ${name} = ${clip(`${valueIn(outcome)}`)}`, true);
  }
  return "same";
}

function ending({ stop, machine }: Outcome): string {
  if (stop === undefined) return "ends";
  return stop.reason === "fault"
    ? `faults (${stop.message})`
    : `is still running after ${count(machine.steps, "step")}`;
}
