import { type CompiledProgram, compile } from "../../interpreter/compile.js";
import type { Channels, Limits } from "../../interpreter/evaluator.js";
import { Machine } from "../../interpreter/machine.js";
import { Memory } from "../../interpreter/memory.js";
import { Stop } from "../../interpreter/stops.js";
import type { Program } from "../../syntax/ast.js";
import { chooserOf, initialCell, type Trial } from "./trial.js";

// Runs one program on a trial. It is interpreted at first, and compiled once it has taken enough steps to repay that.

export interface TrialLimits extends Pick<Limits, "steps" | "checkDeadline"> {
  readonly depth: number;
}

export interface TrialRun {
  readonly stop: Stop | undefined;
  readonly output: readonly string[];
  /** The step at which it printed last. */
  readonly printedAt: number;
  readonly steps: number;
  readonly inputsRead: number;
  readonly choicesMade: number;
  readonly memory: Memory;
  /** The interpreter as this run leaves it, with the loops and calls that it is in. It may have to make the run again. */
  machine(): Machine;
}

const INTEGER_BITS = 4096;
const MOST_INPUTS = 1000;
const STEPS_BEFORE_COMPILING = 20_000;

/** For each program, the steps that may still be interpreted, or else its code. Undefined if it cannot be compiled. */
const tiers = new WeakMap<Program, number | CompiledProgram | undefined>();

/** The run stops after so many `lines` of output. */
export function runTrial(program: Program, trial: Trial, limits: TrialLimits, lines: number): TrialRun {
  // Compiled code does not look at the clock.
  if (limits.checkDeadline) return interpreted(program, trial, limits, lines);
  let tier = tiers.has(program) ? tiers.get(program) : STEPS_BEFORE_COMPILING;
  if (typeof tier === "number") {
    const run = interpreted(program, trial, { ...limits, steps: Math.min(limits.steps, tier) }, lines);
    if (run.stop?.reason !== "steps" || limits.steps <= tier) {
      tiers.set(program, tier - run.steps);
      return run;
    }
    tier = compile(program);
    tiers.set(program, tier);
  }
  if (tier === undefined) return interpreted(program, trial, limits, lines);

  const printer = new Printer(lines);
  const memory = memoryFor(trial);
  const end = tier(memory, channelsFor(trial, printer.print), { ...limits, integerBits: INTEGER_BITS });
  let machine: Machine | undefined;
  return runOf(end.stop, printer, end, memory, () => {
    machine ??= interpreted(program, trial, limits, lines).machine();
    return machine;
  });
}

function interpreted(program: Program, trial: Trial, limits: TrialLimits, lines: number): TrialRun {
  const printer = new Printer(lines);
  const machine = machineFor(trial, limits, printer.print);
  return runOf(machine.run(program), printer, machine, machine.memory, () => machine);
}

function runOf(
  stop: Stop | undefined,
  { output, printedAt }: Printer,
  { steps, inputsRead, choicesMade }: Pick<TrialRun, "steps" | "inputsRead" | "choicesMade">,
  memory: Memory,
  machine: () => Machine,
): TrialRun {
  return { stop, output, printedAt, steps, inputsRead, choicesMade, memory, machine };
}

class Printer {
  readonly output: string[] = [];
  printedAt = 0;

  constructor(private readonly mostLines: number) {}

  readonly print: Channels["print"] = (line, _, step) => {
    this.printedAt = step;
    if (this.output.push(line) >= this.mostLines) throw new Stop("size", "printed enough");
  };
}

/** An interpreter that is ready to run a program on the trial. By default it drops what is printed. */
export function machineFor(
  trial: Trial,
  { steps, depth, checkDeadline }: TrialLimits,
  print: Channels["print"] = () => {},
): Machine {
  const limits = { steps, depth, checkDeadline, integerBits: INTEGER_BITS };
  return new Machine(memoryFor(trial), channelsFor(trial, print), limits);
}

function memoryFor(trial: Trial): Memory {
  const variables = new Map<string, bigint>();
  for (const name of trial.state.keys()) variables.set(name, trial.state.get(name) as bigint);
  return new Memory(variables, (array, index) => initialCell(trial, array, index));
}

const channelsFor = (trial: Trial, print: Channels["print"]): Channels => ({
  input: inputOf(trial),
  choose: chooserOf(trial),
  print,
});

function* inputOf({ input, inputLength = Math.max(input.length, MOST_INPUTS) }: Trial): Generator<bigint> {
  for (let index = 0; index < inputLength; index++) yield input[index] ?? 0n;
}
