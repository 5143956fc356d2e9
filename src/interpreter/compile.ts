import type { Program, Read, Statement } from "../syntax/ast.js";
import { isWithin } from "../syntax/cells.js";
import type { Cell, CellWrite, Choice, ReadCell } from "../syntax/extended-ast.js";
import { countStatements } from "../syntax/walk.js";
import { fitsIn } from "./arithmetic.js";
import { type Chooser, clamped } from "./choices.js";
import type { Channels, Invocation, Limits } from "./evaluator.js";
import { type GeneratedProgram, generateProgram } from "./generate-program.js";
import { MOST_DEPTH } from "./machine.js";
import { ArrayContents, type Memory } from "./memory.js";
import type { PausableCall, Runtime } from "./runtime.js";
import { STOPS, Stop } from "./stops.js";

// Turns a program into a JavaScript function that does just what `Machine` does, many times as fast.

/** What a run leaves behind, besides its state. */
export interface RunEnd {
  readonly stop: Stop | undefined;
  readonly current: Statement | undefined;
  readonly steps: number;
  readonly inputsRead: number;
  readonly choicesMade: number;
  readonly unset: readonly string[];
  /** What the call gave, if the run was of one and it returned. */
  readonly results: readonly bigint[] | undefined;
}

export type CompiledProgram = (memory: Memory, channels: Channels, limits: Limits) => RunEnd;

type Slots = (bigint | ArrayContents | undefined)[];

/** JavaScript engines do not optimize a larger function, and may fail to parse one that is larger or deeper. */
const LONGEST_CODE = 200_000;

/** No statement's code is shorter. */
const CHARACTERS_PER_STATEMENT = 50;

type GeneratedFunction = (
  values: Slots,
  runtime: Runtime,
) => { thrown?: unknown; at: number; steps: number; values: Slots; results?: bigint[] };

const zero = (): bigint => 0n;

const HALT = Symbol("halt");

/**
 * Compiles the main program, or else one call. Returns undefined if the program is too large, or if the host forbids
 * generating code.
 */
export function compile(program: Program, call?: Invocation): CompiledProgram | undefined {
  if (countStatements(program) > LONGEST_CODE / CHARACTERS_PER_STATEMENT) return undefined;
  let generated: GeneratedProgram;
  let body: GeneratedFunction;
  try {
    generated = generateProgram(program, call);
    if (generated.longestFunction > LONGEST_CODE) return undefined;
    body = new Function("values", "runtime", generated.code) as GeneratedFunction;
  } catch {
    // The interpreter runs what is too deep, and says what is wrong with a tree that is not well formed.
    return undefined;
  }

  const { globals, globalArrays: arrays, nodes, numerals } = generated.tables;
  const names = globals.values;
  const fail = (stop: Stop): never => {
    throw stop;
  };
  return (memory, { input, choose, print }, limits) => {
    const fits = fitsIn(limits.integerBits);
    let [inputsRead, choicesMade] = [0, 0];
    const counted: Chooser = (least, most) => {
      choicesMade++;
      return choose(least, most);
    };
    const unset: string[] = [];
    const result = body(
      names.map((name) => (arrays.has(name) ? memory.array(name) : memory.variables.get(name))),
      {
        nodes,
        numerals,
        print,
        choose: counted,
        stops: STOPS,
        halt: HALT,
        mostSteps: limits.steps,
        mostDepth: limits.depth ?? MOST_DEPTH,
        trampoline,
        newArray: () => new ArrayContents(zero),
        startAtZero(slot: number) {
          unset.push(names[slot]);
          return 0n;
        },
        nonZero: (divisor: bigint) => (divisor === 0n ? fail(STOPS.division()) : divisor),
        checkSize: (value: bigint) => (fits(value) ? value : fail(STOPS.size(limits.integerBits))),
        checkIndex: (node: Cell | CellWrite, index: bigint) =>
          isWithin(node.size, index) ? index : fail(STOPS.bounds(node, index)),
        choice: ({ least, most }: Choice) => clamped(counted(least, most), least, most),
        read(reader?: Read | ReadCell) {
          const { done, value } = input.next();
          if (done) throw STOPS.input(reader);
          inputsRead++;
          return value;
        },
      },
    );
    const { thrown, steps, results } = result;
    if ("thrown" in result && thrown !== HALT && !(thrown instanceof Stop)) throw thrown;
    for (const [slot, value] of result.values.entries())
      if (typeof value === "bigint") memory.variables.set(names[slot], value);
    const current = nodes[result.at] as Statement | undefined;
    return {
      stop: thrown instanceof Stop ? thrown : undefined,
      current,
      steps,
      inputsRead,
      choicesMade,
      unset,
      results,
    };
  };
}

/** Runs a call with its callees on a stack of their own, so that JavaScript's does not limit their depth. */
function trampoline(first: PausableCall): unknown {
  const stack = [first];
  let given: unknown;
  while (stack.length > 0) {
    const next = stack[stack.length - 1].next(given);
    if (next.done) {
      stack.pop();
      given = next.value;
    } else {
      stack.push(next.value);
    }
  }
  return given;
}
