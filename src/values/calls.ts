import type { ProductValue } from "../domains/product.js";
import { product } from "../domains/product.js";
import type { Assignable, Condition, Expression, Statement } from "../syntax/ast.js";
import { build } from "../syntax/builders.js";
import { hasCallIn } from "../syntax/calls.js";
import type { AnyCall, Call } from "../syntax/extended-ast.js";
import { isCall, isCondition } from "../syntax/kinds.js";
import { globalNamed } from "../syntax/scope.js";
import { operandsOf } from "../syntax/walk.js";
import type { Cases } from "./cases.js";
import { assigning, mergedDownTo, rangesOf, surviving } from "./cases.js";
import type { CaseValues, Values } from "./facts.js";
import { membershipTests } from "./to-conditions.js";

// What passes between the states of a caller and those of its callee.

/** The differences are followed among so many of a callee's variables, its parameters first. */
const MOST_RELATED = 5;

const assumingAll = (known: CaseValues, tests: readonly Condition[]): CaseValues =>
  tests.reduce((left, test) => left.assuming(test, true), known);

/** Visits each call in a statement, with what is known when it is made. */
export function forEachCallMade(
  node: Statement | Expression,
  known: Values,
  visit: (call: AnyCall, known: Values) => void,
): void {
  for (const [at, operand] of operandsOf(node).entries()) {
    const isGuarded = node.type === "Logical" && at > 0 && hasCallIn(operand);
    forEachCallMade(operand, isGuarded ? known.assuming(node.left, node.operator === "and") : known, visit);
  }
  if (isCall(node)) visit(node, known);
}

/**
 * The states in which a callee starts: those in `top` in which each of its variables is like the caller's expression
 * that is `bound` to it.
 */
export function onEntry(
  top: CaseValues,
  caller: CaseValues,
  bound: readonly (readonly [string, Assignable])[],
): Cases {
  return caller.cases.flatMap((state) => {
    const here = caller.withCases([state]);
    const values = bound.map(([, value]) => rangeIn(here, value));
    if (values.includes(null)) return [];
    const tests = bound.flatMap(([name], at) =>
      membershipTests(build.variable(name), values[at] as ProductValue),
    );
    for (const [at, [name, value]] of bound.slice(0, MOST_RELATED).entries()) {
      for (const [before, [otherName, other]] of bound.slice(0, at).entries()) {
        if (isCondition(value) || isCondition(other)) continue;
        const difference = rangeIn(here, build.binary("-", value, other));
        const implied = product.add(
          values[at] as ProductValue,
          product.negate(values[before] as ProductValue),
        );
        if (difference && !product.includes(difference, implied))
          tests.push(...membershipTests(build.binary("-", name, otherName), difference));
      }
    }
    return assumingAll(top, tests).cases;
  });
}

/** All that an expression may give; `null` if no run gives it a value. A condition gives 1 or 0. */
export function rangeIn(known: CaseValues, node: Assignable): ProductValue | null {
  const number = node.type === "Indicator" ? node.operand : node;
  const values = isCondition(number)
    ? [true, false]
        .filter((outcome) => known.assuming(number, outcome).isReachable)
        .map((outcome) => product.of(BigInt(outcome)))
    : rangesOf(known.cases, number).filter((value) => value !== null);
  return values.length === 0 ? null : values.reduce(product.join);
}

/** Whatever a call may write holds what its callee leaves there. */
export function afterCall(known: CaseValues, node: Call): CaseValues {
  const { precision } = known;
  const returned = precision.returnedBy(node.callee);
  if (returned === null) return known.withCases([]);
  const written = new Map<string, ProductValue | undefined>();
  for (const name of node.summary?.mayWrite ?? []) written.set(name, returned.globals.get(globalNamed(name)));
  for (const [at, name] of node.targets.entries()) written.set(name, returned.results[at]);

  let cases = node.arguments.reduce(surviving, mergedDownTo(precision.cases, known.cases));
  for (const name of written.keys()) cases = assigning(cases, name, undefined);
  const tests = [...written].flatMap(([name, value]) =>
    value ? membershipTests(build.variable(name), value) : [],
  );
  return assumingAll(known.withCases(cases), tests);
}
