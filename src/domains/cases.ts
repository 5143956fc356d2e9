import type { Arithmetic, Comparison, Condition, Expression } from "../syntax/ast.js";
import { build } from "../syntax/builders.js";
import { forEachExpression } from "../syntax/walk.js";
import { type Logic, type Split, split } from "./conditions.js";
import { NON_ZERO, type Sign, ZERO } from "./domain.js";
import { assigned, restricted } from "./effects.js";
import { type Linear, linearOf } from "./linear.js";
import type { Value } from "./product.js";
import { rangeOf } from "./range.js";
import { includesState, joinStates, type State } from "./state.js";

/** A run is in at least one of these states. Keeping paths apart ties a flag to the test that set it. */
export type Cases = readonly State[];

const NONE: Cases = [];

/** The least upper bound, exactly: no case is merged. */
export function union(left: Cases, right: Cases): Cases {
  if (left.length === 0 || right.length === 0) return left.length === 0 ? right : left;
  const added = right.filter((state) => !left.includes(state));
  return added.length === 0 ? left : [...left, ...added];
}

export const covers = (whole: Cases, part: Cases): boolean =>
  whole === part ||
  part.every((state) => whole.includes(state) || whole.some((own) => includesState(own, state)));

/** Neighbours differ in the branch that lies furthest back, so they are merged first. */
export function atMost(most: number, cases: Cases): Cases {
  let merged = cases;
  while (merged.length > most) {
    const pairs = Math.min(merged.length - most, merged.length >> 1);
    const all = merged;
    const joined = Array.from({ length: pairs }, (_, at) => joinStates(all[2 * at], all[2 * at + 1]));
    merged = [...joined, ...all.slice(2 * pairs)];
  }
  return merged;
}

function eachCase(cases: Cases, change: (state: State, index: number) => State | null): Cases {
  const changed = cases.map(change);
  return changed.every((state, at) => state === cases[at])
    ? cases
    : changed.filter((state) => state !== null);
}

/** For each case, what an expression gives. */
export function rangesOf(cases: Cases, node: Arithmetic): (Value | null)[] {
  const form = linearOf(node);
  return cases.map((state) => rangeOf(state, form));
}

/** The divisors in an expression that are not plainly safe, innermost first. */
function divisorsIn(node: Expression): Arithmetic[] {
  const divisors: Arithmetic[] = [];
  forEachExpression(node, (inner) => {
    if (inner.type !== "Binary" || (inner.operator !== "/" && inner.operator !== "%")) return;
    if (inner.right.type !== "Integer" || inner.right.value === 0n) divisors.push(inner.right);
  });
  return divisors;
}

const differenceOf = ({ left, right }: Comparison): Linear => linearOf(build.binary("-", left, right));

/** For some signs, the cases in which a sum has one of them. */
function bySign(cases: Cases, form: Linear): (sign: Sign) => Cases {
  const ranges = cases.map((state) => rangeOf(state, form));
  return (sign) => eachCase(cases, (state, at) => ranges[at] && restricted(state, form, ranges[at], sign));
}

/** A run that gets past a division had a divisor other than 0. */
export function surviving(cases: Cases, node: Arithmetic | Comparison): Cases {
  return divisorsIn(node).reduce((left, divisor) => bySign(left, linearOf(divisor))(NON_ZERO), cases);
}

/** `name := value`; without a value, `read name`. */
export function assigning(cases: Cases, name: string, value: Arithmetic | undefined): Cases {
  const form = value && linearOf(value);
  return eachCase(value ? surviving(cases, value) : cases, (state) => assigned(state, name, form));
}

export function splitting(most: number, cases: Cases, test: Condition): Split<Cases> {
  const logic: Logic<Cases> = {
    bottom: NONE,
    join: (left, right) => atMost(2 * most, union(left, right)),
    compare: (before, node) => bySign(surviving(before, node), differenceOf(node)),
  };
  return split(logic, atMost(most, cases), test);
}

/** The right operand of `and` and `or` is only evaluated where the left one lets it be. */
export function canFault(most: number, cases: Cases, node: Expression): boolean {
  if (cases.length === 0 || divisorsIn(node).length === 0) return false;
  if (node.type === "Not") return canFault(most, cases, node.operand);
  if (node.type !== "Logical") {
    return divisorsIn(node).some((divisor) =>
      rangesOf(cases, divisor).some((value) => !value || value.sign & ZERO),
    );
  }
  if (canFault(most, cases, node.left)) return true;
  if (divisorsIn(node.right).length === 0) return false;
  const { whenTrue, whenFalse } = splitting(most, cases, node.left);
  return canFault(most, node.operator === "and" ? whenTrue : whenFalse, node.right);
}
