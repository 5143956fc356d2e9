import { expect, test } from "vitest";
import { build, print } from "whilec";
import { Problem } from "../../src/equivalence/proof/problem.js";
import { seeded } from "../../src/equivalence/testing/trials.js";
import { QUICK, verify } from "../../src/equivalence/testing/verify.js";
import { optimizeWith } from "../../src/optimize.js";
import { proverWithin } from "../../src/prove/prover.js";
import { z3 } from "../../src/prove/z3.js";
import { isLoop } from "../../src/syntax/compound.js";
import { variablesOf } from "../../src/syntax/scope.js";
import { countStatements } from "../../src/syntax/walk.js";
import { generateProgram } from "../../src/testing/generate.js";
import { mutantOf } from "../../src/testing/mutate.js";
import { generateSource, parseAny } from "../../src/testing/programs.js";
import { filesIn } from "../support/files.js";
import { markerProgram } from "../support/markers.js";
import { checkMutant } from "../support/mutants.js";
import { forPrograms, SCALE, SEED } from "../support/properties.js";

const proving = (source, level) =>
  optimizeWith({ prove: proverWithin(100) }, source, { level, extensions: "all" }).stepsProved;

test("every step of levels 1 and 2 is proved", () => {
  let steps = 0;
  forPrograms(100, (program, below) => {
    steps += proving(print(program), 1 + below(2));
  });
  expect(steps).toBeGreaterThan(150);
});

test("every step of levels 1 and 2 is proved with the extensions too", () => {
  const below = seeded(1);
  let steps = 0;
  for (let count = 0; count < 60; count++) steps += proving(generateSource(below, "all"), 1 + below(2));
  expect(steps).toBeGreaterThan(60);
});

test.each(filesIn("examples"))("every step on %s is proved, at every level", (_, source) => {
  expect(Math.max(...[1, 2, 3].map((level) => proving(source, level)))).toBeGreaterThan(0);
});

test("level 3 is proved on marker programs", () => {
  const below = seeded(1);
  for (let count = 0; count < 3; count++) expect(proving(print(markerProgram(below)), 3)).toBeGreaterThan(0);
});

/** `total` mutants are held to the interpreter. Returns how many got the rarer of the two verdicts. */
function checkMutants(total, programFrom) {
  const verdicts = { equivalent: 0, different: 0, unknown: 0 };
  const below = seeded(1);
  for (let count = 0; count < total; count++) verdicts[checkMutant(programFrom(below), below, 0.5)]++;
  return Math.min(verdicts.equivalent, verdicts.different);
}

test("no mutant that the interpreter tells apart is proved, and every counterexample is real", () => {
  expect(checkMutants(60, generateProgram)).toBeGreaterThan(5);
});

test("the same holds with the extensions", () => {
  const programFrom = (below) =>
    below(3) > 0 ? generateProgram(below, 4, "all") : parseAny(generateSource(below, "all"));
  expect(checkMutants(40, programFrom)).toBeGreaterThan(2);
});

// `prove` stops at a difference that its tests find, so it seldom offers the rules a wrong pair.
test("no attempt proves a loop equivalent to a mutant that the interpreter tells apart", () => {
  const below = seeded(SEED);
  const resources = { solver: (script) => z3(script, Infinity), checkDeadline() {} };
  const shapes = [{}, { reshapes: true }, { peelsFirst: true }, { swapsArms: true }];
  for (let count = 0; count < 20 * SCALE; ) {
    const loop = generateProgram(below, 3, "all").body.find(isLoop);
    if (loop === undefined || countStatements(build.program([loop])) > 8) continue;
    const before = build.program([loop]);
    const after = mutantOf(before, below);
    const results = variablesOf(before);
    const { counterexample } = verify(before, after, results, QUICK);
    if (counterexample === undefined || /still running/.test(counterexample.summary)) continue;
    const attempt = { solverLevel: "linear", guesses: "facts", ...shapes[count++ % shapes.length] };
    const outcome = new Problem([before, after], results, resources).attempt(attempt);
    expect(outcome, `${print(before)}and\n${print(after)}`).toHaveProperty("claim");
  }
});
