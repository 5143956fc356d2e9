import type { Program, Read, Statement } from "../syntax/ast.js";
import { isWithin } from "../syntax/cells.js";
import type { Cell, CellWrite, Choice, ReadCell } from "../syntax/extended-ast.js";
import { countStatements, hasEffect } from "../syntax/walk.js";
import { fitsIn } from "./arithmetic.js";
import { clamped } from "./choices.js";
import type { Channels, Limits } from "./evaluator.js";
import { type GeneratedCode, generateCode } from "./generate-code.js";
import type { ArrayContents, Memory } from "./memory.js";
import { STOPS, Stop } from "./stops.js";

// Turns a program into a JavaScript function that does just what `Machine` does, many times as fast.

/** What a run leaves behind, besides its state. */
export interface RunEnd {
  readonly stop: Stop | undefined;
  readonly current: Statement | undefined;
  readonly steps: number;
  readonly unset: readonly string[];
}

type Slots = (bigint | ArrayContents | undefined)[];

/** JavaScript engines do not optimize a larger function, and may fail to parse one that is larger or deeper. */
const LONGEST_CODE = 200_000;

/** Returns undefined if the program has procedures, has no loop or is too large, or if the host forbids generating code. */
export function compile(
  program: Program,
  limits: Limits,
): ((memory: Memory, channels: Channels) => RunEnd) | undefined {
  if (program.procedures?.length) return undefined;
  if (countStatements(program) > LONGEST_CODE / 50 || !hasEffect(program.body, "divergence"))
    return undefined;
  let generated: GeneratedCode;
  let body: (
    values: Slots,
    runtime: object,
  ) => { thrown?: unknown; at: number; steps: number; values: Slots };
  try {
    generated = generateCode(program.body);
    if (generated.code.length > LONGEST_CODE) return undefined;
    const variables = generated.names.map((_, slot) => `v${slot}`);
    body = new Function(
      `[${variables}]`,
      "{ nodes, numerals, stops, mostSteps, startAtZero, nonZero, checkSize, checkIndex, choice, choose, read, print }",
      `let at = -1, steps = 0;
      try { ${generated.code} } catch (thrown) { return { thrown, at, steps, values: [${variables}] }; }
      return { at, steps, values: [${variables}] };`,
    ) as typeof body;
  } catch {
    return undefined;
  }

  const { names, arrays, nodes, numerals } = generated;
  const fits = fitsIn(limits.integerBits);
  const fail = (stop: Stop): never => {
    throw stop;
  };
  return (memory, { input, choose, print }) => {
    const unset: string[] = [];
    const result = body(
      names.map((name) => (arrays.has(name) ? memory.array(name) : memory.variables.get(name))),
      {
        nodes,
        numerals,
        print,
        choose,
        stops: STOPS,
        mostSteps: limits.steps,
        startAtZero(slot: number) {
          unset.push(names[slot]);
          return 0n;
        },
        nonZero: (divisor: bigint) => (divisor === 0n ? fail(STOPS.division()) : divisor),
        checkSize: (value: bigint) =>
          (limits.integerBits >= 64 && BigInt.asIntN(64, value) === value) || fits(value)
            ? value
            : fail(STOPS.size(limits.integerBits)),
        checkIndex: (node: Cell | CellWrite, index: bigint) =>
          isWithin(node.size, index) ? index : fail(STOPS.bounds(node, index)),
        choice: ({ least, most }: Choice) => clamped(choose(least, most), least, most),
        read(reader?: Read | ReadCell) {
          const { done, value } = input.next();
          return done ? fail(STOPS.input(reader)) : value;
        },
      },
    );
    if ("thrown" in result && !(result.thrown instanceof Stop)) throw result.thrown;
    for (const [slot, value] of result.values.entries())
      if (typeof value === "bigint") memory.variables.set(names[slot], value);
    const current = nodes[result.at] as Statement | undefined;
    return { stop: result.thrown as Stop | undefined, current, steps: result.steps, unset };
  };
}
