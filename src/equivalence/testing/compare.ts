import { Machine, MOST_DEPTH } from "../../interpreter/machine.js";
import { Memory } from "../../interpreter/memory.js";
import { Stop } from "../../interpreter/stops.js";
import type { Program } from "../../syntax/ast.js";
import type { Loop } from "../../syntax/compound.js";
import type { Procedure } from "../../syntax/extended-ast.js";
import type { VariableType } from "../../syntax/origin.js";
import { clip, count } from "../../wording.js";
import { differingResult } from "./final-state.js";
import { type Hang, hangOf } from "./hang.js";
import { type Culprit, culpritOf, mayGetOut } from "./stuck-runs.js";
import { chooserOf, initialCell, type Trial } from "./trial.js";

/** Two programs that should behave alike, and how long to run them. */
export interface ProgramPair {
  readonly before: Program;
  readonly after: Program;
  readonly liveOut: ReadonlySet<string>;
  /** If the two stand for libraries: the procedures that their main programs choose from. See ../library.ts. */
  readonly entries?: readonly Procedure[] | undefined;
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
  /** Whether it printed in the second half of its steps, so that more steps may bring more lines. */
  readonly printedLate: boolean;
  /** Whether it hit a limit in a loop or a recursion that it shows no sign of leaving. */
  hangs(): boolean;
}

const INTEGER_BITS = 4096;
const MOST_INPUTS = 1000;
const MOST_LINES = 20_000;
const MOST_STEPS = 50_000_000;

/** A step that makes a call takes about so many times as long as another. */
export const COST_OF_CALL = 8;

export const mayCall = ({ before, after }: Pick<ProgramPair, "before" | "after">): boolean =>
  Boolean(before.procedures?.length || after.procedures?.length);

/** Only the longest runs go as deep as `whilec run` does. */
const depthFor = (steps: number): number => Math.min(MOST_DEPTH, Math.max(10_000, Math.floor(steps / 100)));

function observe(
  pair: ProgramPair,
  program: Program,
  trial: Trial,
  steps: number,
  lines = MOST_LINES,
  depth = depthFor(steps),
): ObservedRun {
  const output: string[] = [];
  let printedAt = 0;
  const machine: Machine = machineFor(pair, trial, { steps, depth }, (line) => {
    printedAt = machine.steps;
    if (output.push(line) >= lines) throw new Stop("size", "printed enough");
  });
  const stop = machine.run(program);
  let hangs: boolean | undefined;
  return {
    stop,
    output,
    machine,
    program,
    printedLate: printedAt > machine.steps / 2,
    hangs() {
      const culprit = stop?.reason === "steps" || stop?.reason === "depth" ? culpritOf(machine) : undefined;
      if (culprit === undefined) return false;
      hangs ??=
        pair.seemsToEnd && culprit.kind === "loop"
          ? !pair.seemsToEnd(program, culprit.loop.node)
          : !mayGetOut(
              program,
              culprit,
              machine,
              machineFor(pair, trial, { steps, depth }, () => {}),
            );
      return hangs;
    },
  };
}

export function machineFor(
  { checkDeadline }: ProgramPair,
  trial: Trial,
  limits: { readonly steps: number; readonly depth: number },
  print: (item: string) => void,
): Machine {
  const memory = new Memory(new Map(trial.state), (array, index) => initialCell(trial, array, index));
  const channels = { input: inputOf(trial), choose: chooserOf(trial), print };
  return new Machine(memory, channels, { ...limits, integerBits: INTEGER_BITS, checkDeadline });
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
  const hangIn =
    ({ program, machine }: ObservedRun) =>
    (): Hang =>
      hangOf(
        program,
        trial,
        culpritOf(machine) as Culprit,
        (most) => observe(pair, program, trial, most, MOST_LINES, MOST_DEPTH).machine,
      );

  let line = 0;
  while (line < before.output.length && before.output[line] === after.output[line]) line++;
  const isSettled = (run: ObservedRun): boolean =>
    line < run.output.length || hasEnded(run) || (!run.printedLate && run.hangs());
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
  if (stop.reason === "depth")
    return `is still running at the limit of ${count(machine.calls.length, "nested call")}`;
  return stop.reason === "fault"
    ? `faults (${stop.message})`
    : `is still running after ${count(machine.steps, "step")}`;
}
