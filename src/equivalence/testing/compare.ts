import { type ActiveLoop, Machine } from "../../interpreter/machine.js";
import { Memory } from "../../interpreter/memory.js";
import { Stop } from "../../interpreter/stops.js";
import type { Program } from "../../syntax/ast.js";
import { isCellAccess } from "../../syntax/cells.js";
import type { Loop } from "../../syntax/compound.js";
import type { VariableType } from "../../syntax/origin.js";
import { variablesOf } from "../../syntax/scope.js";
import { writesOf } from "../../syntax/walk.js";
import { clip, count } from "../../wording.js";
import { differingResult } from "./final-state.js";
import { LoopTrends } from "./loop-trends.js";
import { type Arrays, chooserOf, initialCell, mergedArrays, type Trial, withoutDraws } from "./trial.js";

/** Two programs that should behave alike, and how long to run them. */
export interface ProgramPair {
  readonly before: Program;
  readonly after: Program;
  readonly liveOut: ReadonlySet<string>;
  /** The arrays and the booleans of both. */
  readonly types: ReadonlyMap<string, VariableType>;
  /** The number of statements in the larger. */
  readonly size: number;
  /** A run that falls behind the other is repeated with more steps: at least this many. */
  readonly longSteps: number;
  /** The upper limit on the steps of such a repeat. */
  readonly mostSteps?: number;
  /** Called now and then. It may throw to stop the work. */
  readonly checkDeadline?: () => void;
  /**
   * An untrusted hint that a loop is only slow, for a caller that goes on to prove each hang. Without it, only
   * watching the run tells a slow loop from an endless one.
   */
  readonly seemsToEnd?: (program: Program, loop: Loop) => boolean;
}

/** A loop that a run seems never to leave, and a state in which the run came to its test. */
export interface Hang {
  readonly loop: Loop;
  /** The numbers and the booleans. */
  readonly state: ReadonlyMap<string, bigint>;
  /** Every array of the program. Any other cell is 0. */
  readonly arrays: Arrays;
  /** The choices that are still to come. All after these are 0. */
  readonly choices: readonly bigint[];
}

export interface Difference {
  /** What the two runs did, as in `prints 1` and `prints 2`. */
  readonly before: string;
  readonly after: string;
  readonly inputsRead: number;
  readonly choicesMade: number;
  /** `whilec run` shows this difference only in its JSON. */
  readonly inFinalState: boolean;
  /** The steps of the longer run. */
  readonly steps: number;
  /** Present if the difference is only that one side is still running. */
  readonly hang?: (() => Hang) | undefined;
}

interface ObservedRun {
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

function observe(
  pair: ProgramPair,
  program: Program,
  trial: Trial,
  steps: number,
  lines = MOST_LINES,
): ObservedRun {
  const output: string[] = [];
  const machine = machineFor(pair, trial, steps, (line) => {
    if (output.push(line) >= lines) throw new Stop("size", "printed enough");
  });
  const stop = machine.run(program);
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
        : !loopTrendsOf(pair, program, trial, steps).mayLeave(loop, machine.memory.variables);
      return hangs;
    },
  };
}

function machineFor(
  { checkDeadline }: ProgramPair,
  trial: Trial,
  steps: number,
  print: (item: string) => void,
): Machine {
  const memory = new Memory(new Map(trial.state), (array, index) => initialCell(trial, array, index));
  const channels = { input: inputOf(trial), choose: chooserOf(trial), print };
  return new Machine(memory, channels, { steps, integerBits: INTEGER_BITS, checkDeadline });
}

/** The innermost loop that took most of a stopped run's steps, or else the outermost that it is in. */
function busyLoop({ loops, steps }: Machine): ActiveLoop | undefined {
  const busy = loops.findLast(({ enteredAt }) => enteredAt <= steps / 2) ?? loops.at(0);
  const isOnFirstTrip = busy?.node.type === "Repeat" && busy.testedAt === busy.enteredAt;
  // Nothing is known of a loop that has not yet come to its test.
  return isOnFirstTrip ? undefined : busy;
}

function hangOf(pair: ProgramPair, trial: Trial, { program, machine }: ObservedRun): Hang {
  const { node, testedAt } = busyLoop(machine) as ActiveLoop;
  const { memory, choicesMade } = observe(pair, program, trial, testedAt - 1).machine;
  const { arrays, choices = [] } = withoutDraws(trial);
  const names = [...variablesOf(program)];
  const isArray = (name: string): boolean => pair.types.get(name)?.kind === "array";
  const written = new Map(names.filter(isArray).map((name) => [name, memory.array(name).written]));
  return {
    loop: node,
    state: new Map(
      names.filter((name) => !isArray(name)).map((name) => [name, memory.variables.get(name) ?? 0n]),
    ),
    arrays: new Map([...mergedArrays(arrays, written)].filter(([name]) => written.has(name))),
    choices: choices.slice(choicesMade),
  };
}

/** Repeats a run, and watches its second half. */
function loopTrendsOf(pair: ProgramPair, program: Program, trial: Trial, steps: number): LoopTrends {
  const trends = new LoopTrends();
  const machine = machineFor(pair, trial, steps, () => {});
  machine.onComparison = (node, left, right) => {
    if (machine.steps > steps / 2) trends.record(node, left - right);
  };
  machine.onStep = (node) => {
    if (machine.steps <= steps / 2) return;
    if (isCellAccess(node))
      trends.recordWrite(node.array, machine.memory.array(node.array).get(machine.writtenIndex));
    else for (const name of writesOf(node)) trends.recordWrite(name, machine.memory.variables.get(name));
  };
  machine.run(program);
  return trends;
}

function* inputOf({ input, inputLength = Math.max(input.length, MOST_INPUTS) }: Trial): Generator<bigint> {
  for (let index = 0; index < inputLength; index++) yield input[index] ?? 0n;
}

const hasEnded = ({ stop }: ObservedRun): boolean => stop === undefined || stop.reason === "fault";
const ranOutOfSteps = ({ stop }: ObservedRun): boolean => stop?.reason === "steps";

/**
 * Runs both programs on one trial, and compares all that a pass must preserve. Unless `waitsForSlowLoops`, it
 * does not wait for a loop that seems only slow.
 */
export function compareOn(
  pair: ProgramPair,
  trial: Trial,
  steps: number,
  waitsForSlowLoops = true,
): Difference | "same" | "inconclusive" {
  const first = [observe(pair, pair.before, trial, steps), observe(pair, pair.after, trial, steps)];
  // A run that ran out of steps while the other ended or printed more is repeated with far more steps: enough
  // even if the other program kept only one of its statements.
  const [before, after] = first.map((own, side) => {
    const other = first[1 - side];
    if (!ranOutOfSteps(own) || !(hasEnded(other) || own.output.length < other.output.length)) return own;
    if (!waitsForSlowLoops && !own.hangs()) return own;
    const longer = Math.min(
      pair.mostSteps ?? MOST_STEPS,
      Math.max(pair.longSteps, 2 * pair.size * other.machine.steps),
    );
    return observe(
      pair,
      side === 0 ? pair.before : pair.after,
      trial,
      Math.max(longer, steps),
      other.output.length + Number(hasEnded(other)),
    );
  });
  const inputsRead = Math.max(before.machine.inputsRead, after.machine.inputsRead);
  const differ = (describe: (run: ObservedRun) => string, inFinalState = false): Difference => ({
    before: describe(before),
    after: describe(after),
    inputsRead,
    choicesMade: Math.max(before.machine.choicesMade, after.machine.choicesMade),
    inFinalState,
    steps: Math.max(before.machine.steps, after.machine.steps),
  });
  const hangIn = (run: ObservedRun) => (): Hang => hangOf(pair, trial, run);

  let line = 0;
  while (line < before.output.length && before.output[line] === after.output[line]) line++;
  const isSettled = (run: ObservedRun): boolean => line < run.output.length || hasEnded(run) || run.hangs();
  if (line < Math.max(before.output.length, after.output.length) && isSettled(before) && isSettled(after)) {
    const silent = [before, after].find((run) => line >= run.output.length && !hasEnded(run));
    const difference = differ((run) =>
      line < run.output.length
        ? `prints ${clip(run.output[line]) || "nothing"} as line ${line + 1}`
        : `${describeEnd(run)}, having printed ${count(line, "line")}`,
    );
    return { ...difference, hang: silent && hangIn(silent) };
  }
  if (!hasEnded(before) || !hasEnded(after)) {
    const oneHangs = (hasEnded(before) && after.hangs()) || (hasEnded(after) && before.hangs());
    return oneHangs
      ? { ...differ(describeEnd), hang: hangIn(hasEnded(before) ? after : before) }
      : "inconclusive";
  }
  if (Boolean(before.stop) !== Boolean(after.stop)) return differ(describeEnd);
  if (before.machine.inputsRead !== after.machine.inputsRead) {
    return differ(({ machine }) => `reads ${count(machine.inputsRead, "input")}`, true);
  }
  const results = before.stop
    ? undefined
    : differingResult([before.machine.memory, after.machine.memory], pair.liveOut, pair.types);
  if (results) return differ((run) => `ends with ${results[Number(run === after)]}`, true);
  if (before.machine.choicesMade === after.machine.choicesMade) return "same";
  const difference = differ(({ machine }) => `consumes ${count(machine.choicesMade, "choice")}`);
  return { ...difference, after: `${difference.after}, which is the only difference` };
}

function describeEnd({ stop, machine }: ObservedRun): string {
  if (stop === undefined) return "ends";
  return stop.reason === "fault"
    ? `faults (${stop.message})`
    : `is still running after ${count(machine.steps, "step")}`;
}
