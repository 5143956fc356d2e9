import { MOST_DEPTH } from "../../interpreter/machine.js";
import type { Program } from "../../syntax/ast.js";
import type { Loop } from "../../syntax/compound.js";
import type { Procedure } from "../../syntax/extended-ast.js";
import type { VariableType } from "../../syntax/origin.js";
import { clip, count } from "../../wording.js";
import { differingResult } from "./final-state.js";
import { type Hang, hangOf } from "./hang.js";
import { type Culprit, culpritOf, mayGetOut } from "./stuck-runs.js";
import type { Trial } from "./trial.js";
import { machineFor, runTrial, type TrialRun } from "./trial-runs.js";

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
  readonly program: Program;
  readonly run: TrialRun;
  /** Whether it hit a limit in a loop or a recursion that it shows no sign of leaving. */
  hangs(): boolean;
}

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
  const limits = { steps, depth, checkDeadline: pair.checkDeadline };
  const run = runTrial(program, trial, limits, lines);
  let hangs: boolean | undefined;
  return {
    program,
    run,
    hangs() {
      const reason = run.stop?.reason;
      const culprit = reason === "steps" || reason === "depth" ? culpritOf(run.replay()) : undefined;
      if (culprit === undefined) return false;
      hangs ??=
        pair.seemsToEnd && culprit.kind === "loop"
          ? !pair.seemsToEnd(program, culprit.loop.node)
          : !mayGetOut(program, culprit, run.replay(), machineFor(trial, limits));
      return hangs;
    },
  };
}

/** Whether it printed in the second half of its steps, so that more steps may bring more lines. */
const printedLate = ({ run }: ObservedRun): boolean => run.printedAt > run.steps / 2;
const hasEnded = ({ run: { stop } }: ObservedRun): boolean => stop === undefined || stop.reason === "fault";
const ranOutOfSteps = ({ run: { stop } }: ObservedRun): boolean => stop?.reason === "steps";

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
    if (!ranOutOfSteps(own) || !(hasEnded(other) || own.run.output.length < other.run.output.length))
      return own;
    if (!waitsForSlowLoops && !own.hangs()) return own;
    const longer = Math.min(
      pair.mostSteps ?? MOST_STEPS,
      Math.max(pair.longSteps, 2 * pair.size * other.run.steps),
    );
    return observe(
      pair,
      side === 0 ? pair.before : pair.after,
      trial,
      Math.max(longer, steps),
      other.run.output.length + Number(hasEnded(other)),
    );
  });
  const inputsRead = Math.max(before.run.inputsRead, after.run.inputsRead);
  const differ = (describe: (side: ObservedRun) => string, inFinalState = false): Difference => ({
    before: describe(before),
    after: describe(after),
    inputsRead,
    choicesMade: Math.max(before.run.choicesMade, after.run.choicesMade),
    inFinalState,
    steps: Math.max(before.run.steps, after.run.steps),
  });
  const hangIn =
    ({ program, run }: ObservedRun) =>
    (): Hang =>
      hangOf(program, trial, culpritOf(run.replay()) as Culprit, (most) =>
        observe(pair, program, trial, most, MOST_LINES, MOST_DEPTH).run.replay(),
      );

  let line = 0;
  while (line < before.run.output.length && before.run.output[line] === after.run.output[line]) line++;
  const isSettled = (side: ObservedRun): boolean =>
    line < side.run.output.length || hasEnded(side) || (!printedLate(side) && side.hangs());
  if (
    line < Math.max(before.run.output.length, after.run.output.length) &&
    isSettled(before) &&
    isSettled(after)
  ) {
    const silent = [before, after].find((side) => line >= side.run.output.length && !hasEnded(side));
    const difference = differ((side) =>
      line < side.run.output.length
        ? `prints ${clip(side.run.output[line]) || "nothing"} as line ${line + 1}`
        : `${describeEnd(side)}, having printed ${count(line, "line")}`,
    );
    return { ...difference, hang: silent && hangIn(silent) };
  }
  if (!hasEnded(before) || !hasEnded(after)) {
    const oneHangs = (hasEnded(before) && after.hangs()) || (hasEnded(after) && before.hangs());
    return oneHangs
      ? { ...differ(describeEnd), hang: hangIn(hasEnded(before) ? after : before) }
      : "inconclusive";
  }
  if (Boolean(before.run.stop) !== Boolean(after.run.stop)) return differ(describeEnd);
  if (before.run.inputsRead !== after.run.inputsRead) {
    return differ(({ run }) => `reads ${count(run.inputsRead, "input")}`, true);
  }
  const results = before.run.stop
    ? undefined
    : differingResult([before.run.memory, after.run.memory], pair.liveOut, pair.types);
  if (results) return differ((side) => `ends with ${results[Number(side === after)]}`, true);
  if (before.run.choicesMade === after.run.choicesMade) return "same";
  const difference = differ(({ run }) => `consumes ${count(run.choicesMade, "choice")}`);
  return { ...difference, after: `${difference.after}, which is the only difference` };
}

function describeEnd({ run }: ObservedRun): string {
  const { stop, steps } = run;
  if (stop === undefined) return "ends";
  if (stop.reason === "depth")
    return `is still running at the limit of ${count(run.replay().calls.length, "nested call")}`;
  return stop.reason === "fault"
    ? `faults (${stop.message})`
    : `is still running after ${count(steps, "step")}`;
}
