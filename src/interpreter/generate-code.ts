import type { Arithmetic, Condition, Statement } from "../syntax/ast.js";
import { isCellAccess } from "../syntax/cells.js";
import { type Compound, goesOnIf } from "../syntax/compound.js";
import type { Cell, CellWrite, Choice } from "../syntax/extended-ast.js";
import { isCondition } from "../syntax/kinds.js";

// Writes the statements of a program as JavaScript, for compile.ts. The code holds no text of the user's:
// variables, large numerals and nodes appear in it by number.

export interface GeneratedCode {
  readonly code: string;
  /** The variables `v0`, `v1`, … stand for these. One that names an array holds its contents. */
  readonly names: readonly string[];
  readonly arrays: ReadonlySet<string>;
  readonly nodes: readonly (Statement | Cell | Choice)[];
  readonly numerals: readonly bigint[];
}

const OPERATORS: Readonly<Record<string, string>> = { "=": "===", "!=": "!==", and: "&&", or: "||" };

/** Throws a RangeError for a tree that is not well formed. */
export function generateCode(program: readonly Statement[]): GeneratedCode {
  const slots = new Map<string, number>();
  const arrays = new Set<string>();
  const nodes: (Statement | Cell | Choice)[] = [];
  const numerals: bigint[] = [];

  function slotOf(name: string): number {
    if (!slots.has(name)) slots.set(name, slots.size);
    return slots.get(name) as number;
  }
  const variable = (name: string): string => `(v${slotOf(name)} ??= startAtZero(${slotOf(name)}))`;
  const reference = (node: Statement | Cell | Choice): string => `nodes[${nodes.push(node) - 1}]`;

  function operation(left: string, operator: string, right: string): string {
    if (!/^(?:[-+*/%]|[<>!]?=|[<>]|and|or)$/.test(operator)) throw new RangeError("no such operator");
    const divisor = operator === "/" || operator === "%" ? `nonZero(${right})` : right;
    return `(${left} ${OPERATORS[operator] ?? operator} ${divisor})`;
  }

  function contentsOf({ array }: Cell | CellWrite): string {
    arrays.add(array);
    return `v${slotOf(array)}`;
  }

  const indexOf = (node: Cell | CellWrite): string =>
    node.size === undefined
      ? expression(node.index)
      : `checkIndex(${reference(node)}, ${expression(node.index)})`;

  function expression(node: Arithmetic | Condition): string {
    switch (node.type) {
      case "Integer":
        return Math.abs(Number(node.value)) < 1e15
          ? `(${BigInt(node.value)}n)`
          : `numerals[${numerals.push(node.value) - 1}]`;
      case "Truth":
        return node.value ? "true" : "false";
      case "Variable":
        return variable(node.name);
      case "BooleanVariable":
        return `(${variable(node.name)} !== 0n)`;
      case "Negate":
      case "Not":
        return `(${node.type === "Not" ? "!" : "-"}${expression(node.operand)})`;
      case "Binary":
      case "Comparison":
      case "Equivalence":
      case "Logical": {
        const code = operation(expression(node.left), node.operator, expression(node.right));
        return node.type === "Binary" ? `checkSize${code}` : code;
      }
      case "Cell":
        return `${contentsOf(node)}.get(${indexOf(node)})`;
      case "Indicator":
        return asInteger(node.operand);
      case "Choice":
        return `choice(${reference(node)})`;
      case "Nondet":
        return "(choose(0n, 1n) !== 0n)";
      case "Input":
        return "read()";
      case "FunctionCall":
      case "BooleanCall":
        throw new RangeError("calls are not compiled");
      default:
        throw new RangeError(`no such expression: ${node satisfies never}`);
    }
  }

  const asInteger = (node: Arithmetic | Condition): string =>
    isCondition(node) ? `(${expression(node)} ? 1n : 0n)` : expression(node);

  function storedValue(node: CellWrite): string {
    if (node.type === "ReadCell") return `read(${reference(node)})`;
    if (node.type === "Store") return expression(node.value);
    return `checkSize${operation(`${contentsOf(node)}.get(index)`, node.operator, expression(node.value))}`;
  }

  function simple(node: Exclude<Statement, Compound>): string {
    if (isCellAccess(node))
      return `index = ${indexOf(node)}; ${contentsOf(node)}.set(index, ${storedValue(node)});`;
    switch (node.type) {
      case "Skip":
        return "";
      case "Assign":
        return `v${slotOf(node.target)} = ${asInteger(node.value)};`;
      case "Read":
        return `v${slotOf(node.target)} = read(${reference(node)});`;
      case "Print": {
        const self = reference(node);
        return `print(${node.value.type === "Text" ? `${self}.value.value` : `String(${expression(node.value)})`}, ${self});`;
      }
      case "Assert":
      case "Assume":
        return `if (!${expression(node.test)}) throw stops.check(${reference(node)});`;
      case "Break":
        return "break;";
      case "Continue":
        return "continue;";
      case "Halt":
        return "break program;";
      case "Call":
      case "Return":
        throw new RangeError("calls are not compiled");
    }
  }

  function statement(node: Statement): string {
    const step = `at = ${nodes.push(node) - 1}; if (steps >= mostSteps) throw stops.steps(mostSteps); steps++;`;
    switch (node.type) {
      case "If":
        return `${step} if (${expression(node.test)}) { ${sequence(node.consequent)} } else { ${sequence(node.alternate)} }`;
      case "While":
      case "Repeat":
      case "For": {
        const test = `${step} if (${goesOnIf(node) ? "!" : ""}${expression(node.test)}) break;`;
        if (node.type === "While") return `for (;;) { ${test} ${sequence(node.body)} }`;
        // What comes between two trips stands first, so that a `continue` goes on to it.
        const head =
          node.type === "For" ? `if (again) { ${sequence(node.step)} } ${test}` : `if (again) { ${test} }`;
        return `for (let again = false; ; again = true) { ${head} ${sequence(node.body)} }`;
      }
      default:
        return `${step} ${simple(node)}`;
    }
  }

  const sequence = (body: readonly Statement[]): string => body.map(statement).join("\n");
  const code = `let index; program: { ${sequence(program)} }`;
  return { code, names: [...slots.keys()], arrays, nodes, numerals };
}
