import { calculate, compare, fitsIn } from "../../interpreter/arithmetic.js";
import { clamped } from "../../interpreter/choices.js";
import type { Arithmetic, Binary, Condition, Expression, Program, Statement } from "../../syntax/ast.js";
import { isWithin } from "../../syntax/cells.js";
import { goesOnIf, type Loop } from "../../syntax/compound.js";
import type { AnyCall, Cell, CellWrite } from "../../syntax/extended-ast.js";
import { isCondition } from "../../syntax/kinds.js";
import { ownVariablesOf } from "../../syntax/scope.js";
import { chooserOf, initialCell, type Trial } from "./trial.js";

// Runs a program on dual numbers (forward-mode differentiation), which track how each value would change if the
// initial state, the input or the choices did. It is used only to suggest trials.

/**
 * One number of a trial: the name of a variable for its initial value, an index into the input, a cell, or a choice
 * with the value that it took. A run makes one object for each cell and choice.
 */
export type Coordinate =
  | string
  | number
  | { readonly kind: "cell"; readonly array: string; readonly index: bigint }
  | { readonly kind: "choice"; readonly position: number; readonly value: bigint };

export interface DualNumber {
  readonly value: bigint;
  /** Roughly how much the value grows for each 1 added to a coordinate. */
  readonly gradient: ReadonlyMap<Coordinate, number>;
}

/**
 * A quantity whose sign decides where a run goes. `comparison` is its `left - right`, and `truth` a boolean or a
 * `nondet`. `bound` is an index less the array's last, and `alias` an index less the one that the array had before.
 */
export type Quantity = "comparison" | "divisor" | "truth" | "bound" | "alias";

/** Is called for each such quantity that is evaluated. */
export type GradientListener = (
  kind: Quantity,
  node: Statement | Expression,
  owner: Statement,
  quantity: DualNumber,
) => void;

type Jump = "Break" | "Continue" | "Return" | undefined;

/** The variables of the main program, or of one call. */
interface Scope {
  readonly variables: Map<string, DualNumber>;
  /** By the text of the cell, as `a[3]`. */
  readonly cells: Map<string, DualNumber>;
  readonly latestIndices: Map<string, DualNumber>;
}

const newScope = (): Scope => ({ variables: new Map(), cells: new Map(), latestIndices: new Map() });

const MOST_COORDINATES = 6;
/** Calls run on JavaScript's stack here. */
const MOST_DEPTH = 200;
const ZERO_GRADIENT: DualNumber["gradient"] = new Map();
const constant = (value: bigint): DualNumber => ({ value, gradient: ZERO_GRADIENT });
const STOP = Symbol("the run stops");
const fits = fitsIn(512);

function combinedGradient(a: number, left: DualNumber, b: number, right: DualNumber): DualNumber["gradient"] {
  if (right.gradient.size === 0 && (a === 1 || left.gradient.size === 0)) return left.gradient;
  const gradient = new Map<Coordinate, number>();
  function add(coordinate: Coordinate): void {
    const derivative = a * (left.gradient.get(coordinate) ?? 0) + b * (right.gradient.get(coordinate) ?? 0);
    if (derivative !== 0 && Number.isFinite(derivative) && gradient.size < MOST_COORDINATES)
      gradient.set(coordinate, derivative);
  }
  for (const coordinate of left.gradient.keys()) add(coordinate);
  for (const coordinate of right.gradient.keys()) add(coordinate);
  return gradient;
}

/** The derivatives of an operator by its two operands. */
function derivatives(operator: Binary["operator"], left: number, right: number): [number, number] {
  if (operator === "*") return [right, left];
  if (operator === "/") return [1 / right, -left / right ** 2];
  return [1, operator === "+" ? 1 : operator === "-" ? -1 : -Math.trunc(left / right)];
}

export function runWithGradients(
  program: Program,
  trial: Trial,
  mostOperations: number,
  observe: GradientListener,
): void {
  const procedures = new Map(program.procedures?.map((procedure) => [procedure.name, procedure]));
  const globals = newScope();
  /** The calls that are running. A call's `variables` has all its own from the start. */
  const frames: Scope[] = [];
  let returned = constant(0n);
  const scopeOf = (name: string): Scope => {
    const frame = frames.at(-1);
    return frame?.variables.has(name) ? frame : globals;
  };
  const assign = (name: string, value: DualNumber): void => void scopeOf(name).variables.set(name, value);
  const nextChoice = chooserOf(trial);
  let [operations, inputs, choices] = [0, 0, 0];
  const independent = (name: Coordinate, value = 0n): DualNumber => ({
    value,
    gradient: new Map<Coordinate, number>().set(name, 1),
  });
  const variable = (name: string): DualNumber =>
    scopeOf(name).variables.get(name) ?? independent(name, trial.state.get(name));
  const read = (): DualNumber => independent(inputs, trial.input[inputs++]);

  const choice = (value: bigint): DualNumber =>
    independent({ kind: "choice", position: choices++, value }, value);

  function indexOf(node: Cell | CellWrite, owner: Statement): bigint {
    const index = number(node.index, owner);
    if (node.size !== undefined) observe("bound", node, owner, apply("-", index, constant(node.size - 1n)));
    if (!isWithin(node.size, index.value)) throw STOP;
    const { latestIndices } = scopeOf(node.array);
    const latest = latestIndices.get(node.array);
    if (latest) observe("alias", node, owner, apply("-", index, latest));
    latestIndices.set(node.array, index);
    return index.value;
  }

  function cell(array: string, index: bigint): DualNumber {
    const key = `${array}[${index}]`;
    const { cells } = scopeOf(array);
    if (cells !== globals.cells) return cells.get(key) ?? constant(0n);
    const value =
      cells.get(key) ?? independent({ kind: "cell", array, index }, initialCell(trial, array, index));
    cells.set(key, value);
    return value;
  }

  function apply(operator: Binary["operator"], left: DualNumber, right: DualNumber): DualNumber {
    const value = calculate(operator, left.value, right.value);
    if (value === undefined || !fits(value) || operations++ > mostOperations) throw STOP;
    const [a, b] = derivatives(operator, Number(left.value), Number(right.value));
    return { value, gradient: combinedGradient(a, left, b, right) };
  }

  function number(node: Arithmetic, owner: Statement): DualNumber {
    switch (node.type) {
      case "Integer":
        return constant(node.value);
      case "Variable":
        return variable(node.name);
      case "Negate":
        return apply("-", constant(0n), number(node.operand, owner));
      case "Binary": {
        const [left, right] = [number(node.left, owner), number(node.right, owner)];
        if (node.operator === "/" || node.operator === "%") observe("divisor", node, owner, right);
        return apply(node.operator, left, right);
      }
      case "Cell":
        return cell(node.array, indexOf(node, owner));
      case "Indicator":
        return dualOf(node.operand, owner);
      case "Choice":
        return choice(clamped(nextChoice(node.least, node.most), node.least, node.most));
      case "FunctionCall":
        return call(node, owner)[0];
      case "Input":
        return read();
    }
  }

  function truth(node: Condition, owner: Statement): boolean {
    switch (node.type) {
      case "Truth":
        return node.value;
      case "BooleanCall":
        return call(node, owner)[0].value !== 0n;
      case "Not":
        return !truth(node.operand, owner);
      case "Logical":
        return node.operator === "and"
          ? truth(node.left, owner) && truth(node.right, owner)
          : truth(node.left, owner) || truth(node.right, owner);
      case "Equivalence":
        return (truth(node.left, owner) === truth(node.right, owner)) === (node.operator === "=");
      case "Comparison": {
        const difference = apply("-", number(node.left, owner), number(node.right, owner));
        observe("comparison", node, owner, difference);
        return compare(node.operator, difference.value, 0n);
      }
      case "BooleanVariable":
      case "Nondet": {
        const quantity = node.type === "Nondet" ? choice(nextChoice(0n, 1n)) : variable(node.name);
        observe("truth", node, owner, quantity);
        return quantity.value !== 0n;
      }
    }
  }

  function dualOf(node: Arithmetic | Condition, owner: Statement): DualNumber {
    return isCondition(node) ? constant(BigInt(truth(node, owner))) : number(node, owner);
  }

  function call(node: AnyCall, owner: Statement): DualNumber[] {
    const values = node.arguments.map((argument) => dualOf(argument, owner));
    const procedure = procedures.get(node.callee);
    if (procedure === undefined || frames.length >= MOST_DEPTH) throw STOP;
    const frame = newScope();
    for (const [at, name] of ownVariablesOf(procedure).entries())
      frame.variables.set(name, values[at] ?? constant(0n));
    frames.push(frame);
    const value = sequence(procedure.body) === "Return" ? returned : constant(0n);
    const results = procedure.results.length === 0 ? [value] : procedure.results.map(variable);
    frames.pop();
    return results;
  }

  function sequence(statements: readonly Statement[]): Jump {
    for (const node of statements) {
      const jump = execute(node);
      if (jump) return jump;
    }
    return undefined;
  }

  function loop(node: Loop): Jump {
    for (let isFirst = true; operations++ <= mostOperations; isFirst = false) {
      if (node.type === "For" && !isFirst) sequence(node.step);
      if ((node.type !== "Repeat" || !isFirst) && truth(node.test, node) !== goesOnIf(node)) return;
      const jump = sequence(node.body);
      if (jump === "Break") return;
      if (jump === "Return") return jump;
    }
    return;
  }

  function execute(node: Statement): Jump {
    if (operations++ > mostOperations) throw STOP;
    switch (node.type) {
      case "Skip":
        return;
      case "Assign":
        assign(node.target, dualOf(node.value, node));
        return;
      case "Read":
        assign(node.target, read());
        return;
      case "Print":
        if (node.value.type !== "Text") dualOf(node.value, node);
        return;
      case "Store":
      case "UpdateCell":
      case "ReadCell": {
        const index = indexOf(node, node);
        let value = node.type === "ReadCell" ? read() : number(node.value, node);
        if (node.type === "UpdateCell") value = apply(node.operator, cell(node.array, index), value);
        scopeOf(node.array).cells.set(`${node.array}[${index}]`, value);
        return;
      }
      case "If":
        return sequence(truth(node.test, node) ? node.consequent : node.alternate);
      case "While":
      case "Repeat":
      case "For":
        return loop(node);
      case "Assert":
      case "Assume":
        if (!truth(node.test, node)) throw STOP;
        return;
      case "Break":
      case "Continue":
        return node.type;
      case "Call": {
        const results = call(node, node);
        for (const [at, target] of node.targets.entries()) assign(target, results[at]);
        return;
      }
      case "Return":
        returned = node.values.length === 0 ? constant(0n) : dualOf(node.values[0], node);
        return node.type;
      case "Halt":
        throw STOP;
      default:
        return node satisfies never;
    }
  }

  try {
    sequence(program.body);
  } catch (thrown) {
    // Calls from deep within their bodies may use up the stack before `MOST_DEPTH`. That only ends the suggestions.
    if (thrown !== STOP && !(thrown instanceof RangeError)) throw thrown;
  }
}
