import { calculate, compare, fitsIn } from "../../interpreter/arithmetic.js";
import type { Arithmetic, Binary, Comparison, Condition, Program, Statement } from "../../syntax/ast.js";
import type { Trial } from "./trials.js";

// Runs a program on dual numbers (forward-mode differentiation), which track how each value would change if the
// initial state or the input did. It is used only to suggest trials.

/** One number of a trial: the name of a variable for its initial value, or an index into the input. */
export type Coordinate = string | number;

export interface DualNumber {
  readonly value: bigint;
  /** Roughly how much the value grows for each 1 added to a coordinate. */
  readonly gradient: ReadonlyMap<Coordinate, number>;
}

/** Is called with `left - right` for each comparison that is evaluated, and with the divisor for each division. */
export type GradientListener = (node: Comparison | Binary, owner: Statement, quantity: DualNumber) => void;

const MOST_COORDINATES = 6;
const ZERO_GRADIENT: DualNumber["gradient"] = new Map();
const STOP = Symbol("the run stops");
const fits = fitsIn(512);

function combinedGradient(a: number, left: DualNumber, b: number, right: DualNumber): DualNumber["gradient"] {
  if (right.gradient.size === 0 && (a === 1 || left.gradient.size === 0)) return left.gradient;
  const gradient = new Map<Coordinate, number>();
  for (const coordinate of new Set([...left.gradient.keys(), ...right.gradient.keys()])) {
    const derivative = a * (left.gradient.get(coordinate) ?? 0) + b * (right.gradient.get(coordinate) ?? 0);
    if (derivative !== 0 && Number.isFinite(derivative) && gradient.size < MOST_COORDINATES)
      gradient.set(coordinate, derivative);
  }
  return gradient;
}

/** The derivatives of an operator by its two operands. */
function derivatives(operator: Binary["operator"], left: number, right: number): [number, number] {
  if (operator === "*") return [right, left];
  if (operator === "/") return [1 / right, -left / right ** 2];
  return [1, operator === "+" ? 1 : operator === "-" ? -1 : -Math.trunc(left / right)];
}

export function runWithGradients(
  { body }: Program,
  trial: Trial,
  mostOperations: number,
  observe: GradientListener,
): void {
  const state = new Map<string, DualNumber>();
  let [operations, inputs] = [0, 0];
  const independent = (name: Coordinate, value = 0n): DualNumber => ({
    value,
    gradient: new Map([[name, 1]]),
  });

  function apply(operator: Binary["operator"], left: DualNumber, right: DualNumber): DualNumber {
    const value = calculate(operator, left.value, right.value);
    if (value === undefined || !fits(value) || operations++ > mostOperations) throw STOP;
    const [a, b] = derivatives(operator, Number(left.value), Number(right.value));
    return { value, gradient: combinedGradient(a, left, b, right) };
  }

  function number(node: Arithmetic, owner: Statement): DualNumber {
    switch (node.type) {
      case "Integer":
        return { value: node.value, gradient: ZERO_GRADIENT };
      case "Variable":
        return state.get(node.name) ?? independent(node.name, trial.state.get(node.name));
      case "Negate":
        return apply("-", { value: 0n, gradient: ZERO_GRADIENT }, number(node.operand, owner));
      case "Binary": {
        const [left, right] = [number(node.left, owner), number(node.right, owner)];
        if (node.operator === "/" || node.operator === "%") observe(node, owner, right);
        return apply(node.operator, left, right);
      }
    }
  }

  function truth(node: Condition, owner: Statement): boolean {
    switch (node.type) {
      case "Truth":
        return node.value;
      case "Not":
        return !truth(node.operand, owner);
      case "Logical":
        return node.operator === "and"
          ? truth(node.left, owner) && truth(node.right, owner)
          : truth(node.left, owner) || truth(node.right, owner);
      case "Comparison": {
        const difference = apply("-", number(node.left, owner), number(node.right, owner));
        observe(node, owner, difference);
        return compare(node.operator, difference.value, 0n);
      }
    }
  }

  function execute(node: Statement): void {
    if (operations++ > mostOperations) throw STOP;
    switch (node.type) {
      case "Skip":
        break;
      case "Assign":
        state.set(node.target, number(node.value, node));
        break;
      case "Read":
        state.set(node.target, independent(inputs, trial.input[inputs++]));
        break;
      case "Print":
        if (node.value.type !== "Text") number(node.value, node);
        break;
      case "If":
        (truth(node.test, node) ? node.consequent : node.alternate).forEach(execute);
        break;
      case "While":
        while (operations++ <= mostOperations && truth(node.test, node)) node.body.forEach(execute);
        break;
      case "Assert":
      case "Assume":
        if (!truth(node.test, node)) throw STOP;
        break;
      default:
        node satisfies never;
    }
  }

  try {
    body.forEach(execute);
  } catch (thrown) {
    if (thrown !== STOP) throw thrown;
  }
}
