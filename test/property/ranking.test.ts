import { expect, test } from "vitest";
import { build, optimize, print } from "whilec";
import { provedDeadCode } from "whilec/prove";
import { run, wholeProgram } from "../../src/equivalence/proof/core/continuation.js";
import { isAtEnd, isGap, runToEnd } from "../../src/equivalence/proof/core/goal.js";
import { integer } from "../../src/equivalence/proof/core/integer-terms.js";
import { isBelow } from "../../src/equivalence/proof/core/ranking.js";
import { alone } from "../../src/equivalence/proof/core/rules.js";
import { stateAtStart } from "../../src/equivalence/proof/core/state.js";
import { TermTable } from "../../src/equivalence/proof/core/terms.js";
import { Problem } from "../../src/equivalence/proof/problem.js";
import { seeded } from "../../src/equivalence/testing/trials.js";
import { z3 } from "../../src/prove/z3.js";
import { isLoop } from "../../src/syntax/compound.js";
import { someStatement } from "../../src/syntax/walk.js";
import { SCALE, SEED } from "../support/properties.js";
import { checkRemovalOfLoop, smallLoop, startThatHangs } from "../support/small-loops.js";

const resources = { solver: (script) => z3(script, Infinity), checkDeadline() {} };

test("a tuple is below another just if it is in lexicographic order, with every negative part as -1", () => {
  const terms = new TermTable(() => {});
  const values = [-3, -1, 0, 1, 2];
  const tuples = values.flatMap((a) => values.flatMap((b) => values.map((c) => [a, b, c])));
  const asTerms = (tuple) => tuple.map((value) => integer(terms, BigInt(value)));
  const asNumber = (tuple) => tuple.reduce((sum, value) => 10 * sum + Math.max(value, -1) + 1, 0);
  const wrong = tuples.flatMap((before) =>
    tuples.flatMap((after) => {
      const wanted = asNumber(after) < asNumber(before) ? terms.true : terms.false;
      return isBelow(terms, asTerms(after), asTerms(before)) === wanted ? [] : [[before, after]];
    }),
  );
  expect(wrong).toEqual([]);
});

function randomRank(below) {
  const term = () => build.binary("*", [1, 1, -1, 0][below(4)], "xxyz"[below(4)]);
  return {
    expression: below(2) === 0 ? term() : build.binary("+", term(), term()),
    least: BigInt(below(7) - 5),
    magnitudes: below(4) === 0 ? [{ factor: [1n, 1n, -1n][below(3)], operand: term() }] : [],
    ...(below(6) === 0 && { where: build.comparison(">", term(), 0) }),
  };
}

/** Whether the rule takes the program past its loops, with these ranking functions and no invariant. */
function isAccepted(program, rankings) {
  const problem = new Problem([program, build.program([])], new Set(), resources);
  const context = { ...problem.context, oracle: problem.oracle, solverLevel: "linear", swapsArms: false };
  function tactic(start) {
    let goal = start;
    while (!isGap(goal) && !isAtEnd(goal)) goal = alone(context, goal, 0, { guesses: [], rankings }, tactic);
    return goal;
  }
  const state = stateAtStart(context.terms, problem.start.variables[0]);
  return !isGap(
    runToEnd(context, context.terms.true, [state, state], [wholeProgram([run(program.body)]), []], tactic),
  );
}

test("the rule accepts no ranking function at all for a loop that hangs", () => {
  const below = seeded(SEED);
  const counts = { accepted: 0, hanging: 0 };
  for (let count = 0; count < 40 * Math.max(1, SCALE); count++) {
    const loop = smallLoop(below);
    // A rank may name any of the variables.
    const program = { ...loop, body: [...loop.body, build.print(build.binary("+", "y", "z"))] };
    const candidates = Array.from({ length: 14 }, () =>
      Array.from({ length: 1 + below(3) }, () => randomRank(below)),
    );
    const [accepted, start] = [isAccepted(program, () => candidates), startThatHangs(program)];
    expect(accepted ? start : undefined, print(program)).toBeUndefined();
    counts.accepted += Number(accepted);
    counts.hanging += Number(start !== undefined);
  }
  expect(Math.min(counts.accepted, counts.hanging)).toBeGreaterThan(4);
});

test("a loop that is proved idle ends, and one that is proved to hang does not", () => {
  const below = seeded(SEED + 1);
  const verdicts = { equivalent: 0, different: 0, unknown: 0 };
  for (let count = 0; count < 20 * Math.max(1, SCALE); count++)
    verdicts[checkRemovalOfLoop(smallLoop(below), 1.5)]++;
  expect(Math.min(verdicts.equivalent, verdicts.different)).toBeGreaterThan(2);
});

test("level 4 removes no loop that hangs", () => {
  const below = seeded(SEED + 2);
  const options = { level: 4, plugins: [provedDeadCode.with({ timeout: 1.5 })], extensions: "all" };
  let removed = 0;
  for (let count = 0; count < 12 * Math.max(1, SCALE); count++) {
    const program = smallLoop(below);
    if (someStatement(optimize(print(program), options).program.body, isLoop)) continue;
    expect(startThatHangs(program), print(program)).toBeUndefined();
    removed++;
  }
  expect(removed).toBeGreaterThan(1);
});
