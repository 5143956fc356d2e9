import { calculate, compare, fitsIn } from "../../interpreter/arithmetic.js";
import type { Arithmetic, Binary, Comparison, Condition, Program, Statement } from "../../syntax/ast.js";
import type { Trial } from "./trials.js";

// A run that also tracks how each number would change if the start did. It only suggests trials.

/** An initial variable, or a position in the input. */
export type Knob = string | number;

export interface Sloped {
  readonly value: bigint;
  /** How much it grows, roughly, for each 1 added to a knob. */
  readonly slopes: ReadonlyMap<Knob, number>;
}

/** Is told the difference of each comparison's sides, and each divisor. */
export type Observer = (node: Comparison | Binary, owner: Statement, quantity: Sloped) => void;

const MOST_KNOBS = 6;
const FLAT: Sloped["slopes"] = new Map();
const STOP = Symbol("the run stops");
const fits = fitsIn(512);

function mixed(a: number, left: Sloped, b: number, right: Sloped): Sloped["slopes"] {
  if (right.slopes.size === 0 && (a === 1 || left.slopes.size === 0)) return left.slopes;
  const slopes = new Map<Knob, number>();
  for (const knob of new Set([...left.slopes.keys(), ...right.slopes.keys()])) {
    const slope = a * (left.slopes.get(knob) ?? 0) + b * (right.slopes.get(knob) ?? 0);
    if (slope !== 0 && Number.isFinite(slope) && slopes.size < MOST_KNOBS) slopes.set(knob, slope);
  }
  return slopes;
}

/** The derivatives of an operator by its two operands. */
function derivatives(operator: Binary["operator"], left: number, right: number): [number, number] {
  if (operator === "*") return [right, left];
  if (operator === "/") return [1 / right, -left / right ** 2];
  return [1, operator === "+" ? 1 : operator === "-" ? -1 : -Math.trunc(left / right)];
}

export function runWithSlopes(
  { body }: Program,
  trial: Trial,
  mostOperations: number,
  observe: Observer,
): void {
  const state = new Map<string, Sloped>();
  let [operations, inputs] = [0, 0];
  const knob = (name: Knob, value = 0n): Sloped => ({ value, slopes: new Map([[name, 1]]) });

  function apply(operator: Binary["operator"], left: Sloped, right: Sloped): Sloped {
    const value = calculate(operator, left.value, right.value);
    if (value === undefined || !fits(value) || operations++ > mostOperations) throw STOP;
    const [a, b] = derivatives(operator, Number(left.value), Number(right.value));
    return { value, slopes: mixed(a, left, b, right) };
  }

  function number(node: Arithmetic, owner: Statement): Sloped {
    switch (node.type) {
      case "Integer":
        return { value: node.value, slopes: FLAT };
      case "Variable":
        return state.get(node.name) ?? knob(node.name, trial.state.get(node.name));
      case "Negate":
        return apply("-", { value: 0n, slopes: FLAT }, number(node.operand, owner));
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
        state.set(node.target, knob(inputs, trial.input[inputs++]));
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
