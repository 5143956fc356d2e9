import { expect, test } from "vitest";
import { build, optimize, print } from "whilec";
import { Problem } from "../../src/equivalence/proof/problem.js";
import { seeded } from "../../src/equivalence/testing/trials.js";
import { pairOf, QUICK, verify } from "../../src/equivalence/testing/verify.js";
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
import { forPrograms, SCALE, SEED, scaled } from "../support/properties.js";

const OTHERS = ["arrays", "booleans", "choices", "jumps"];

const proving = (source, level) =>
  optimizeWith({ prove: proverWithin(100) }, source, { level, extensions: "all" }).stepsProved;

test("every step of levels 1 and 2 is proved", () => {
  let steps = 0;
  forPrograms(100, (program, below) => {
    steps += proving(print(program), 1 + below(2));
  });
  expect(steps).toBeGreaterThan(scaled(150));
});

test("every step of levels 1 and 2 is proved with the extensions too", () => {
  const below = seeded(1);
  let steps = 0;
  for (let count = 0; count < 60; count++) steps += proving(generateSource(below, OTHERS), 1 + below(2));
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
    below(3) > 0 ? generateProgram(below, 4, OTHERS) : parseAny(generateSource(below, OTHERS));
  expect(checkMutants(40, programFrom)).toBeGreaterThan(2);
});

// `prove` stops at a difference that its tests find, so it seldom offers the rules a wrong pair.
test("no attempt proves a loop equivalent to a mutant that the interpreter tells apart", () => {
  const below = seeded(SEED);
  const resources = { solver: (script) => z3(script, Infinity), checkDeadline() {} };
  const shapes = [
    {},
    { reshapes: true },
    { reshapes: true, reshapesMore: true },
    { peelsFirst: true },
    { swapsArms: true },
  ];
  for (let count = 0; count < 20 * SCALE; ) {
    const loop = generateProgram(below, 3, OTHERS).body.find(isLoop);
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

const withProcedures = (below) =>
  generateProgram(below, 3, ["procedures", ...OTHERS.filter(() => below(3) === 0)]);

test.each([1, 2, 3])("every step of level %i is proved on programs with procedures", (level) => {
  const below = seeded(level);
  let steps = 0;
  for (let count = 0; count < 15; count++) steps += proving(print(withProcedures(below)), level);
  expect(steps).toBeGreaterThan(10);
});

test("no attempt proves a program with procedures equivalent to a mutant that the interpreter tells apart", () => {
  const below = seeded(SEED);
  const resources = { solver: (script) => z3(script, Infinity), checkDeadline() {} };
  for (let count = 0; count < 20 * SCALE; ) {
    const before = parseAny(print(withProcedures(below)));
    if (countStatements(before) > 16) continue;
    // A mutant of the optimized program has other signatures too.
    const optimized = optimize(print(before), { level: 2, extensions: "all" });
    const after = parseAny(print(mutantOf(below(2) === 0 ? before : optimized.program, below)));
    const liveOut = new Set(optimized.liveOut);
    const { counterexample } = verify(before, after, liveOut, QUICK);
    if (counterexample === undefined || /still running|has the procedure/.test(counterexample.summary))
      continue;
    const pair = pairOf(before, after, liveOut);
    const attempt = { solverLevel: "linear", guesses: "facts", unfolds: count++ % 2 === 0 };
    const outcome = new Problem([pair.before, pair.after], pair.liveOut, resources).attempt(attempt);
    expect(outcome, `${print(before)}and\n${print(after)}`).toHaveProperty("claim");
  }
});
