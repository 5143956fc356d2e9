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
  /** The interpreter as this run leaves it, with the loops and calls that it is in. A compiled run is made again for that. */
  replay(): Machine;
}

const INTEGER_BITS = 4096;
const MOST_INPUTS = 1000;
const STEPS_BEFORE_COMPILING = 20_000;

const stepsInterpreted = new WeakMap<Program, number>();
/** The programs that have taken those steps. One that cannot be compiled has no code. */
const compiled = new WeakMap<Program, CompiledProgram | undefined>();

/** The run stops after so many `lines` of output. */
export function runTrial(program: Program, trial: Trial, limits: TrialLimits, lines: number): TrialRun {
  // Compiled code does not look at the clock.
  if (limits.checkDeadline) return interpreted(program, trial, limits, lines);
  if (!compiled.has(program)) {
    const taken = stepsInterpreted.get(program) ?? 0;
    const steps = Math.min(limits.steps, STEPS_BEFORE_COMPILING - taken);
    const run = interpreted(program, trial, { ...limits, steps }, lines);
    stepsInterpreted.set(program, taken + run.steps);
    const isCutShort = run.stop?.reason === "steps" && steps < limits.steps;
    if (!isCutShort) return run;
    compiled.set(program, compile(program));
  }
  const code = compiled.get(program);
  if (code === undefined) return interpreted(program, trial, limits, lines);

  const printer = new Printer(lines);
  const memory = memoryFor(trial);
  const end = code(memory, channelsFor(trial, printer.print), { ...limits, integerBits: INTEGER_BITS });
  let machine: Machine | undefined;
  return runOf(end.stop, printer, end, memory, () => {
    machine ??= interpreted(program, trial, limits, lines).replay();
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
  replay: () => Machine,
): TrialRun {
  return { stop, output, printedAt, steps, inputsRead, choicesMade, memory, replay };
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
