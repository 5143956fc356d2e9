import { constantValue } from "../../../algebra/constant-value.js";
import { combination, linearOf } from "../../../algebra/linear.js";
import type { Condition } from "../../../syntax/ast.js";
import { build } from "../../../syntax/builders.js";
import { comparisonCandidates, testsIn } from "./comparisons.js";
import { equalitiesOf } from "./equalities.js";
import { anyOf, holdsIn, type LoopSubject, opposite, withOpposite } from "./subject.js";

// A loop may do one thing while some test holds, and another while it does not. Each phase has invariants of its own.

const MOST_TESTS = 6;
const MOST_DEGREE = 2;
const MOST_PER_PHASE = 10;

export const fromPhases = (subject: LoopSubject): Condition[] => [
  ...ofSeenPhases(subject),
  ...ofUnseenPhases(subject),
];

/** No run may get as far as a late phase. What the program tests elsewhere is then the only clue. */
function ofUnseenPhases(subject: LoopSubject): Condition[] {
  const { loop, body, samples } = subject;
  const inLoop = testsIn(subject, loop.body);
  const seen = inLoop.flatMap(withOpposite).filter((phase) => holdsIn(samples, phase));
  const claims = testsIn(subject, body)
    .filter((test) => test !== loop.test && !inLoop.includes(test))
    .flatMap(withOpposite)
    .slice(0, MOST_PER_PHASE);
  return seen.slice(0, MOST_TESTS).flatMap((phase) => claims.map((claim) => anyOf([phase, claim])));
}

function ofSeenPhases(subject: LoopSubject): Condition[] {
  const { loop, body, samples, live } = subject;
  // A variable that the loop leaves alone may choose its mode.
  const tests = [
    ...testsIn({ ...subject, written: live }, [...loop.body, loop]),
    ...testsIn({ ...subject, written: live }, body),
  ];
  const comparisons = comparisonCandidates(subject).filter(({ type }) => type === "Comparison");
  const splitting = [...new Set(tests)].filter(
    (test) => !holdsIn(samples, test) && !holdsIn(samples, opposite(test)),
  );
  return splitting.slice(0, MOST_TESTS).flatMap((test) =>
    withOpposite(test).flatMap((phase) => {
      const own = samples.filter(({ values }) => constantValue(phase, values));
      return [...equalitiesOf({ ...subject, samples: own }, MOST_DEGREE), ...comparisons]
        .filter((claim) => holdsIn(own, claim) && !holdsIn(samples, claim) && !restates(claim, phase))
        .slice(0, MOST_PER_PHASE)
        .map((claim) => anyOf([opposite(phase), claim]));
    }),
  );
}

/** Whether a claim only compares what the test does, so that the test itself says as much. */
function restates(claim: Condition, test: Condition): boolean {
  if (claim.type !== "Comparison" || test.type !== "Comparison") return false;
  const [one, other] = [claim, test].map(({ left, right }) => linearOf(build.binary("-", left, right)));
  return [1n, -1n].some((sign) => combination(1n, one, sign, other).terms.length === 0);
}
