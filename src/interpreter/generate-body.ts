import type { Numbering } from "../collections/numbering.js";
import type { Arithmetic, Condition, Statement } from "../syntax/ast.js";
import { isCellAccess } from "../syntax/cells.js";
import { type Compound, goesOnIf } from "../syntax/compound.js";
import type { AnyCall, Call, Cell, CellWrite, Choice, Procedure } from "../syntax/extended-ast.js";
import { isCondition } from "../syntax/kinds.js";
import { ownVariablesOf } from "../syntax/scope.js";

// Writes the statements of one body as JavaScript, for generate-program.ts. The code holds no text of the user's:
// variables, procedures, large numerals and nodes appear in it by number. `y := 10 / x` becomes:
//
//     at = 0; if (steps >= mostSteps) throw stops.steps(mostSteps); steps++;
//     v0 = checkSize((10n) / nonZero((v1 ??= startAtZero(1))));

/** What the numbers in the code stand for. Writing a body adds to the lists. */
export interface Tables {
  /** The globals `v0`, `v1`, … One that names an array holds its contents. */
  readonly globals: Numbering<string>;
  readonly globalArrays: Set<string>;
  readonly nodes: (Statement | Cell | Choice)[];
  readonly numerals: bigint[];
  readonly procedures: readonly Procedure[];
}

export interface Setting {
  readonly tables: Tables;
  /** Undefined for the main program. Its variables are `l0`, `l1`, …, in the order of `ownVariablesOf`. */
  readonly procedure: Procedure | undefined;
  /** Writes a call of the procedure with this number. It gives one value, or a list if there are several results. */
  readonly call: (callee: number, values: readonly string[]) => string;
}

const OPERATORS: Readonly<Record<string, string>> = { "=": "===", "!=": "!==", and: "&&", or: "||" };

/** Of two with one name, the later counts. */
export const numberOfProcedure = (procedures: readonly Procedure[], callee: string): number =>
  procedures.findLastIndex(({ name }) => name === callee);

/**
 * Besides the names of `Runtime`, the code uses `at` for the number of the running statement, `steps` for their
 * count, `returned` for the value of a `return`, and the scratch variables `index` and `given`.
 * Throws a RangeError for a tree that is not well formed.
 */
export function generateBody(
  statements: readonly Statement[],
  { tables, procedure, call }: Setting,
): { readonly code: string; readonly localArrays: ReadonlySet<string> } {
  const { globals, globalArrays, nodes, numerals, procedures } = tables;
  const locals = new Map(procedure && ownVariablesOf(procedure).map((name, number) => [name, `l${number}`]));
  const localArrays = new Set<string>();
  /** The number of the statement that is being written. Writing a body changes it, so a test is written first. */
  let current = -1;

  const place = (name: string): string => locals.get(name) ?? `v${globals.number(name)}`;
  const variable = (name: string): string =>
    locals.get(name) ?? `(${place(name)} ??= startAtZero(${globals.number(name)}))`;
  const reference = (node: Statement | Cell | Choice): string => `nodes[${nodes.push(node) - 1}]`;

  function operation(left: string, operator: string, right: string): string {
    if (!/^(?:[-+*/%]|[<>!]?=|[<>]|and|or)$/.test(operator)) throw new RangeError("no such operator");
    const divisor = operator === "/" || operator === "%" ? `nonZero(${right})` : right;
    return `(${left} ${OPERATORS[operator] ?? operator} ${divisor})`;
  }

  function contentsOf({ array }: Cell | CellWrite): string {
    (locals.has(array) ? localArrays : globalArrays).add(array);
    return place(array);
  }

  const indexOf = (node: Cell | CellWrite): string =>
    node.size === undefined
      ? expression(node.index)
      : `checkIndex(${reference(node)}, ${expression(node.index)})`;

  const numberOf = ({ callee }: AnyCall): number => numberOfProcedure(procedures, callee);

  /** Leaves what the callee gives in `given`. */
  function invocation(node: AnyCall): string {
    if (procedures[numberOf(node)]?.parameters.length !== node.arguments.length)
      throw new RangeError("no such procedure");
    return `given = ${call(numberOf(node), node.arguments.map(asInteger))}, at = ${current}`;
  }

  const resultOf = (node: AnyCall, position: number): string =>
    procedures[numberOf(node)].results.length > 1 ? `given[${position}]` : "given";

  const callStatement = (node: Call): string =>
    `${invocation(node)}; ${node.targets.map((name, position) => `${place(name)} = ${resultOf(node, position)};`).join(" ")}`;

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
        return `(${invocation(node)}, ${resultOf(node, 0)})`;
      case "BooleanCall":
        return `(${invocation(node)}, ${resultOf(node, 0)} !== 0n)`;
      default:
        throw new RangeError(`no such expression: ${node satisfies never}`);
    }
  }

  const asInteger = (node: Arithmetic | Condition): string =>
    isCondition(node) ? `(${expression(node)} ? 1n : 0n)` : expression(node);

  function storedValue(node: CellWrite): string {
    if (node.type === "ReadCell") return `read(${reference(node)})`;
    if (node.type === "Store") return expression(node.value);
    // The operand comes first, since a call in it may write the cell.
    const updated = operation(`${contentsOf(node)}.get(index)`, node.operator, "given");
    return `(given = ${expression(node.value)}, checkSize${updated})`;
  }

  function simple(node: Exclude<Statement, Compound>): string {
    if (isCellAccess(node))
      return `index = ${indexOf(node)}; ${contentsOf(node)}.set(index, ${storedValue(node)});`;
    switch (node.type) {
      case "Skip":
        return "";
      case "Assign":
        return `${place(node.target)} = ${asInteger(node.value)};`;
      case "Read":
        return `${place(node.target)} = read(${reference(node)});`;
      case "Print": {
        const self = reference(node);
        return `print(${node.value.type === "Text" ? `${self}.value.value` : `String(${expression(node.value)})`}, ${self}, steps);`;
      }
      case "Assert":
      case "Assume":
        return `if (!${expression(node.test)}) throw stops.check(${reference(node)});`;
      case "Break":
        return "break;";
      case "Continue":
        return "continue;";
      case "Halt":
        return "throw halt;";
      case "Call":
        return callStatement(node);
      case "Return":
        return `${node.values.length === 0 ? "" : `returned = ${asInteger(node.values[0])};`} break body;`;
    }
  }

  function statement(node: Statement): string {
    current = nodes.push(node) - 1;
    const step = `at = ${current}; if (steps >= mostSteps) throw stops.steps(mostSteps); steps++;`;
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
  return { code: `body: { ${sequence(statements)} }`, localArrays };
}
