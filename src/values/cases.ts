import { mayFaultItself } from "../algebra/constant-value.js";
import { linearOf } from "../algebra/linear.js";
import { NEGATIVE, NON_ZERO, POSITIVE, type Sign, ZERO } from "../domains/domain.js";
import { type ProductValue, product } from "../domains/product.js";
import type { Arithmetic, Condition, Expression, Logical } from "../syntax/ast.js";
import { build } from "../syntax/builders.js";
import { isWithin } from "../syntax/cells.js";
import { forEachEvaluated, forEachExpression } from "../syntax/walk.js";
import { type ConditionOperations, type Split, split, splitAfter } from "./conditions.js";
import type { Precision } from "./precision.js";
import { rangeOf } from "./range.js";
import { type AbstractState, includesState, joinStates } from "./state.js";
import { assigned, restricted } from "./transfer.js";

/**
 * A disjunction: each run is in at least one of these states. Keeping the states of different paths apart
 * preserves correlations, such as between a flag and the test that set it.
 */
export type Cases = readonly AbstractState[];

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

/**
 * Joins cases until at most `most` are left. Adjacent cases differ in the oldest branch, so they are joined
 * first.
 */
export function mergedDownTo(most: number, cases: Cases): Cases {
  let merged = cases;
  while (merged.length > most) {
    const pairs = Math.min(merged.length - most, merged.length >> 1);
    const all = merged;
    const joined = Array.from({ length: pairs }, (_, at) => joinStates(all[2 * at], all[2 * at + 1]));
    merged = [...joined, ...all.slice(2 * pairs)];
  }
  return merged;
}

function eachCase(
  cases: Cases,
  change: (state: AbstractState, index: number) => AbstractState | null,
): Cases {
  const changed = cases.map(change);
  return changed.every((state, at) => state === cases[at])
    ? cases
    : changed.filter((state) => state !== null);
}

/** Whether there is no case, or the budget is spent. Then a test refines nothing, and an expression gives ⊤. */
const shouldSkip = (cases: Cases): boolean => cases.length === 0 || cases[0].precision.budget.isSpent;

/** For each case, what an expression gives. */
export function rangesOf(cases: Cases, node: Arithmetic): (ProductValue | null)[] {
  if (shouldSkip(cases)) return cases.map(() => product.top);
  const form = linearOf(node);
  return cases.map((state) => rangeOf(state, form));
}

/** Whether an operation itself can fault. One with a literal that is a safe divisor or index cannot. */
function isFaultSite(node: Expression): boolean {
  if (node.type === "Binary") {
    const { operator, right } = node;
    return (operator === "/" || operator === "%") && (right.type !== "Integer" || right.value === 0n);
  }
  if (node.type !== "Cell") return mayFaultItself(node);
  return node.size !== undefined && (node.index.type !== "Integer" || !isWithin(node.size, node.index.value));
}

/** The operations in an expression that can fault, innermost first. */
function faultSitesIn(node: Expression, walk = forEachExpression): Expression[] {
  const sites: Expression[] = [];
  walk(node, (inner) => isFaultSite(inner) && sites.push(inner));
  return sites;
}

/** An operation is safe if each of these expressions has one of these signs. Undefined if no values make it so. */
function requirementsOf(site: Expression): readonly (readonly [Arithmetic, Sign])[] | undefined {
  if (site.type === "Binary") return [[site.right, NON_ZERO]];
  if (site.type !== "Cell") return undefined;
  return [
    [site.index, ZERO | POSITIVE],
    [build.binary("-", site.index, site.size as bigint), NEGATIVE],
  ];
}

const hasFaultSite = (node: Expression): boolean => faultSitesIn(node).length > 0;

/** Returns a function from a set of signs to the cases in which the expression has one of them. */
function bySign(cases: Cases, node: Arithmetic): (sign: Sign) => Cases {
  if (shouldSkip(cases)) return () => cases;
  const form = linearOf(node);
  const ranges = cases.map((state) => rangeOf(state, form));
  return (sign) => eachCase(cases, (state, at) => ranges[at] && restricted(state, form, ranges[at], sign));
}

/** The cases after evaluating an expression without a fault: in them, its divisors are not 0 and its indices are in bounds. */
export function surviving(cases: Cases, node: Expression): Cases {
  return faultSitesIn(node, forEachEvaluated)
    .flatMap((site) => requirementsOf(site) ?? [])
    .reduce((left, [operand, sign]) => bySign(left, operand)(sign), cases);
}

/** `name := value`; without a value, `read name`. */
export function assigning(cases: Cases, name: string, value: Arithmetic | undefined): Cases {
  const form = value && linearOf(value);
  return eachCase(value ? surviving(cases, value) : cases, (state) => assigned(state, name, form));
}

function logicOf(precision: Precision): ConditionOperations<Cases> {
  return {
    bottom: NONE,
    join: (left, right) => mergedDownTo(2 * precision.cases, union(left, right)),
    compare: (before, node) => bySign(surviving(before, node), build.binary("-", node.left, node.right)),
  };
}

export function splitting(precision: Precision, cases: Cases, test: Condition): Split<Cases> {
  if (shouldSkip(cases)) return { whenTrue: cases, whenFalse: cases };
  return split(logicOf(precision), mergedDownTo(precision.cases, cases), test);
}

export function canFault(precision: Precision, cases: Cases, node: Expression): boolean {
  if (cases.length === 0 || !hasFaultSite(node)) return false;
  if (shouldSkip(cases)) return true;
  if (node.type === "Not" || node.type === "Indicator") return canFault(precision, cases, node.operand);
  if (node.type !== "Logical") {
    const isMet = ([operand, sign]: readonly [Arithmetic, Sign]): boolean =>
      rangesOf(cases, operand).every((value) => value && (value.sign & ~sign) === 0);
    return faultSitesIn(node).some((site) => !requirementsOf(site)?.every(isMet));
  }
  // In a chain such as `a or b or c`, each right operand is only evaluated where all before it let it be.
  const links: Logical[] = [];
  let first: Condition = node;
  for (; first.type === "Logical"; first = first.left) links.push(first);
  links.reverse();
  if (canFault(precision, cases, first)) return true;
  let before: Split<Cases> | undefined;
  for (const link of links.slice(0, links.findLastIndex(({ right }) => hasFaultSite(right)) + 1)) {
    before ??= splitting(precision, cases, first);
    if (canFault(precision, link.operator === "and" ? before.whenTrue : before.whenFalse, link.right))
      return true;
    before = splitAfter(logicOf(precision), before, link);
  }
  return false;
}
