import type { Arithmetic, Condition, Print, Program, Statement } from "../syntax/ast.js";
import { forEachStatement, hasEffect, variablesOf } from "../syntax/walk.js";
import { fitsIn } from "./arithmetic.js";
import type { Limits } from "./machine.js";
import { STOPS, Stop } from "./stops.js";

// Turns a program into a JavaScript function that does just what `Machine` does, many times as fast.
// The code holds no text of the user's: variables, numerals and statements appear in it by number.

/** What a run leaves behind, besides its state. */
export interface RunEnd {
  readonly stop: Stop | undefined;
  readonly current: Statement | undefined;
  readonly steps: number;
  readonly unset: readonly string[];
}

type Compiled = (
  state: Map<string, bigint>,
  input: Iterator<bigint>,
  print: (item: string, node: Print) => void,
) => RunEnd;

/** JavaScript engines do not optimize a larger function, and may fail to parse one that is larger or deeper. */
const LONGEST_CODE = 200_000;
const OPERATORS: Readonly<Record<string, string>> = { "=": "===", "!=": "!==", and: "&&", or: "||" };

/** Returns undefined if the program has no loop or is too large, or if the host forbids generating code. */
export function compile(program: Program, limits: Limits): Compiled | undefined {
  const nodes: Statement[] = [];
  forEachStatement(program.body, (node) => nodes.push(node));
  if (nodes.length > LONGEST_CODE / 50 || !hasEffect(program.body, "divergence")) return undefined;
  const names = [...variablesOf(program)];
  const slots = new Map(names.map((name, slot) => [name, slot]));
  const numerals: bigint[] = [];
  let next = 0;

  function expression(node: Arithmetic | Condition): string {
    switch (node.type) {
      case "Integer":
        return Math.abs(Number(node.value)) < 1e15
          ? `(${BigInt(node.value)}n)`
          : `numerals[${numerals.push(node.value) - 1}]`;
      case "Truth":
        return node.value ? "true" : "false";
      case "Variable":
        return `(v${slots.get(node.name)} ??= startAtZero(${slots.get(node.name)}))`;
      case "Negate":
      case "Not":
        return `(${node.type === "Not" ? "!" : "-"}${expression(node.operand)})`;
      case "Binary":
      case "Comparison":
      case "Logical": {
        if (!/^(?:[-+*/%]|[<>!]?=|[<>]|and|or)$/.test(node.operator))
          throw new RangeError("no such operator");
        const right =
          node.operator === "/" || node.operator === "%"
            ? `nonZero(${expression(node.right)})`
            : expression(node.right);
        const code = `(${expression(node.left)} ${OPERATORS[node.operator] ?? node.operator} ${right})`;
        return node.type === "Binary" ? `checkSize${code}` : code;
      }
      default:
        throw new RangeError(`no such expression: ${node satisfies never}`);
    }
  }

  function statement(node: Statement): string {
    const index = next++;
    const step = `at = ${index}; if (steps >= mostSteps) throw stops.steps(mostSteps); steps++;`;
    switch (node.type) {
      case "Skip":
        return step;
      case "Assign":
        return `${step} v${slots.get(node.target)} = ${expression(node.value)};`;
      case "Read":
        return `${step} v${slots.get(node.target)} = read(${slots.get(node.target)});`;
      case "Print": {
        const item =
          node.value.type === "Text" ? `nodes[${index}].value.value` : `String(${expression(node.value)})`;
        return `${step} print(${item}, nodes[${index}]);`;
      }
      case "Assert":
      case "Assume":
        return `${step} if (!${expression(node.test)}) throw stops.check(nodes[${index}]);`;
      case "If":
        return `${step} if (${expression(node.test)}) { ${sequence(node.consequent)} } else { ${sequence(node.alternate)} }`;
      case "While":
        return `for (;;) { ${step} if (!${expression(node.test)}) break; ${sequence(node.body)} }`;
    }
  }

  const sequence = (body: readonly Statement[]): string => body.map(statement).join("\n");
  const variables = names.map((_, slot) => `v${slot}`);
  let body: (
    values: (bigint | undefined)[],
    runtime: object,
  ) => { thrown?: unknown; at: number; steps: number; values: (bigint | undefined)[] };
  try {
    const code = sequence(program.body);
    if (code.length > LONGEST_CODE) return undefined;
    body = new Function(
      `[${variables}]`,
      "{ nodes, numerals, stops, mostSteps, startAtZero, nonZero, checkSize, read, print }",
      `let at = -1, steps = 0;
      try { ${code} } catch (thrown) { return { thrown, at, steps, values: [${variables}] }; }
      return { at, steps, values: [${variables}] };`,
    ) as typeof body;
  } catch {
    return undefined;
  }

  const fits = fitsIn(limits.integerBits);
  const fail = (stop: Stop): never => {
    throw stop;
  };
  return (state, input, print) => {
    const unset: string[] = [];
    const result = body(
      names.map((name) => state.get(name)),
      {
        nodes,
        numerals,
        print,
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
        read(slot: number) {
          const { done, value } = input.next();
          return done ? fail(STOPS.input(names[slot])) : value;
        },
      },
    );
    if ("thrown" in result && !(result.thrown instanceof Stop)) throw result.thrown;
    for (const [slot, value] of result.values.entries())
      if (value !== undefined) state.set(names[slot], value);
    return { stop: result.thrown as Stop | undefined, current: nodes[result.at], steps: result.steps, unset };
  };
}
