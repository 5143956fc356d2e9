import { ANY_SIGN } from "../domains/domain.js";
import { Environment } from "../domains/environment.js";
import { type ProductValue, product } from "../domains/product.js";
import type { Arithmetic, Comparison, Condition, Logical } from "../syntax/ast.js";
import { build } from "../syntax/builders.js";
import type { Equivalence } from "../syntax/extended-ast.js";
import { show } from "../syntax/show.js";
import { variablesIn } from "../syntax/walk.js";
import { type Cases, rangesOf, splitting } from "./cases.js";
import { SIGNS_OF } from "./conditions.js";
import type { Precision } from "./precision.js";

// Puts into words why a test is decided. Each reason is the plainest fact that is enough by itself.

const MOST_ALTERNATIVES = 3;
const BY_EVERY_PATH = "the tests and assignments on every path rule out the opposite";

const valuesOf = (cases: Cases, node: Arithmetic): ProductValue[] =>
  rangesOf(cases, node).filter((value) => value !== null);
const hullOf = (cases: Cases, node: Arithmetic): ProductValue =>
  valuesOf(cases, node).reduce(product.join, valuesOf(cases, node)[0] ?? product.top);

/** `x is in [6,+∞]` */
const sentenceFor = (node: Arithmetic, value: ProductValue): string =>
  `${show(node)} is ${product.show(value)}`;

export const explainValue = (cases: Cases, node: Arithmetic): string =>
  sentenceFor(node, hullOf(cases, node));

/** Why `test` comes out as `outcome` in every case. */
export function explainOutcome(
  precision: Precision,
  cases: Cases,
  test: Condition,
  outcome: boolean,
): string {
  switch (test.type) {
    case "Truth":
      return `it is the constant ${test.value}`;
    case "Not":
      return explainOutcome(precision, cases, test.operand, !outcome);
    case "Comparison":
      return explainComparison(cases, test, outcome);
    case "Logical":
      return explainLogical(precision, cases, test, outcome);
    case "BooleanVariable":
      return `${test.name} is ${outcome}`;
    case "Equivalence":
      return explainEquivalence(precision, cases, test);
    default:
      return BY_EVERY_PATH;
  }
}

function explainLogical(precision: Precision, cases: Cases, test: Logical, outcome: boolean): string {
  const { whenTrue, whenFalse } = splitting(precision, cases, test.left);
  const decisive = test.operator === "or";
  const [settled, open] = decisive ? [whenTrue, whenFalse] : [whenFalse, whenTrue];
  if (open.length === 0) return explainOutcome(precision, cases, test.left, decisive);
  if (outcome !== decisive) {
    const reasons = [
      explainOutcome(precision, cases, test.left, outcome),
      explainOutcome(precision, open, test.right, outcome),
    ];
    return [...new Set(reasons)].join(" and ");
  }
  const alone = splitting(precision, cases, test.right);
  if (settled.length === 0 || (outcome ? alone.whenFalse : alone.whenTrue).length === 0) {
    return explainOutcome(precision, cases, test.right, outcome);
  }
  return `${decisive ? "unless" : "where"} ${show(test.left)}, ${explainOutcome(precision, open, test.right, outcome)}`;
}

function explainEquivalence(precision: Precision, cases: Cases, { left, right }: Equivalence): string {
  const reasons = [left, right]
    .filter(({ type }) => type !== "Truth")
    .map((side) => {
      const { whenTrue, whenFalse } = splitting(precision, cases, side);
      const isDecided = whenTrue.length === 0 || whenFalse.length === 0;
      return isDecided ? explainOutcome(precision, cases, side, whenTrue.length > 0) : undefined;
    });
  if (reasons.length === 0) return "both sides are constants";
  return reasons.includes(undefined) ? BY_EVERY_PATH : [...new Set(reasons)].join(" and ");
}

function explainComparison(cases: Cases, test: Comparison, outcome: boolean): string {
  const { left, right } = test;
  const excluded = outcome ? ANY_SIGN & ~SIGNS_OF[test.operator] : SIGNS_OF[test.operator];
  const isEnough = (difference: ProductValue): boolean => product.withSign(difference, excluded) === null;
  const minus = (a: ProductValue, b: ProductValue): ProductValue => product.add(a, product.negate(b));

  const known = [...new Set(variablesIn(test))]
    .map((name) => ({ name, value: hullOf(cases, build.variable(name)) }))
    .filter(({ value }) => value !== product.top);
  const environment = known.reduce((all, { name, value }) => all.with(name, value), new Environment(product));
  if (
    known.length > 0 &&
    environment.compare(test, excluded) === null &&
    new Environment(product).compare(test, excluded)
  ) {
    return known.map(({ name, value }) => sentenceFor(build.variable(name), value)).join(" and ");
  }

  const sides = [left, right].filter((side) => side.type !== "Integer");
  if (sides.length === 0) return "both sides are constants";
  if (isEnough(minus(hullOf(cases, left), hullOf(cases, right)))) {
    return sides.map((side) => explainValue(cases, side)).join(" and ");
  }
  const difference = build.binary("-", left, right);
  const subject = sides.length === 1 ? sides[0] : difference;
  const alternatives = [...new Set(valuesOf(cases, subject).map(product.show))];
  const isPlain = sides.length === 1 && !alternatives.includes(product.show(product.top));
  const asDifference = (value: ProductValue): ProductValue =>
    subject === left ? minus(value, hullOf(cases, right)) : minus(hullOf(cases, left), value);
  if (
    isPlain &&
    alternatives.length <= MOST_ALTERNATIVES &&
    valuesOf(cases, subject).map(asDifference).every(isEnough)
  ) {
    return `${show(subject)} is ${alternatives.join(", or ")}`;
  }
  if (isEnough(hullOf(cases, difference))) return explainValue(cases, difference);
  return BY_EVERY_PATH;
}
