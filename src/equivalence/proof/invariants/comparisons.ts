import { combination, linearOf } from "../../../algebra/linear.js";
import { isPure } from "../../../algebra/purity.js";
import type { Comparison, Condition, Statement } from "../../../syntax/ast.js";
import { build } from "../../../syntax/builders.js";
import { show } from "../../../syntax/show.js";
import { forEachExpressionIn, forEachStatement, variablesIn } from "../../../syntax/walk.js";
import { goingOn } from "../core/continuation.js";
import { entryName } from "../entry-values.js";
import {
  allOf,
  anyOf,
  comparedWithZero,
  holdsIn,
  type LoopSubject,
  opposite,
  withOpposite,
} from "./subject.js";

// An invariant is often a test that the program makes, or one that is a little weaker.

const MOST_TESTS = 32;

/** Whether a test is about the state at the loop's head, and may change there. */
function isAbout({ live, written }: LoopSubject, test: Condition): boolean {
  const names = variablesIn(test);
  return names.some((name) => written.has(name)) && names.every((name) => live.has(name)) && isPure(test);
}

/** The comparisons and the booleans that these statements test. */
export function testsIn(subject: LoopSubject, body: readonly Statement[]): Condition[] {
  const tests = new Map<string, Condition>();
  forEachStatement(body, (node) =>
    forEachExpressionIn(node, (test) => {
      const isSimple = test.type === "Comparison" || test.type === "BooleanVariable";
      if (isSimple && tests.size < MOST_TESTS && isAbout(subject, test)) tests.set(show(test), test);
    }),
  );
  return [...tests.values()];
}

/** For `a < b`, or any other comparison of the two: `a != b`, and `a <= b + k` and `b <= a + k` for k from -1 to 1. */
function variantsOf({ samples }: LoopSubject, { left, right }: Comparison): Condition[] {
  const difference = linearOf(build.binary("-", left, right));
  const equation = build.comparison("=", left, right);
  // Nonlinear inequalities are costly to check, and these would add little.
  if (difference.terms.some(({ atom }) => atom.node.type === "Binary") && holdsIn(samples, equation))
    return [equation];
  const shifted = [1n, -1n].flatMap((sign) =>
    [1n, 0n, -1n].map((constant) => combination(sign, difference, 1n, { terms: [], constant })),
  );
  return [comparedWithZero("!=", difference), ...shifted.map((form) => comparedWithZero("<=", form))];
}

/** What each assertion says, given the tests above it, and what it takes for each `if` to go one way. */
function claimsIn(body: readonly Statement[], unless: readonly Condition[]): Condition[][] {
  return body.flatMap((node): Condition[][] => {
    if (node.type === "Assert" || node.type === "Assume") return [[node.test], [...unless, node.test]];
    if (node.type !== "If") return [];
    const [otherwise, then] = [opposite(node.test), node.test].map((test) => [...unless, test]);
    const inner =
      unless.length < 4 ? [claimsIn(node.consequent, otherwise), claimsIn(node.alternate, then)] : [];
    return [otherwise, then, ...inner.flat()];
  });
}

/** Every candidate, whether or not the samples bear it out. Those from the loop itself come first. */
export function comparisonCandidates(subject: LoopSubject): Condition[] {
  const { loop, body } = subject;
  const simple = testsIn(subject, [loop, ...body]).flatMap((test) =>
    test.type === "Comparison" ? variantsOf(subject, test) : withOpposite(test),
  );
  const [inLoop, around] = [loop.body, body].map((statements) =>
    claimsIn(statements, [])
      .filter((claim) => isAbout(subject, anyOf(claim)))
      .slice(0, MOST_TESTS),
  );
  const whole = [
    ...(isAbout(subject, loop.test) ? [[goingOn(loop)]] : []),
    ...inLoop,
    ...around,
    ...inLoop.map((claim) => [opposite(goingOn(loop)), ...claim]),
    ...around.map((claim) => [goingOn(loop), ...claim]),
  ];
  return [...simple, ...whole.map(anyOf).filter((claim) => isAbout(subject, claim))];
}

/** The candidates that the samples bear out. One that holds only after the first trip gets that as an exception. */
export function fromComparisons(subject: LoopSubject): Condition[] {
  const { samples, numbers, written } = subject;
  const later = samples.filter(({ trips }) => trips > 0);
  const isAtStart = allOf(
    numbers.filter((name) => written.has(name)).map((name) => build.comparison("=", name, entryName(name))),
  );
  return comparisonCandidates(subject).flatMap((claim) => {
    if (!holdsIn(later, claim)) return [];
    return holdsIn(samples, claim) ? [claim] : [anyOf([claim, isAtStart])];
  });
}
