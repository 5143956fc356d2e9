import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { build, print, rewrite } from "whilec";
import { fuzzPass, goldenTests } from "whilec/testing";
import { seeded } from "../../src/equivalence/testing/trials.js";
import { findFlaw } from "../../src/pipeline/validate.js";
import { extensionsOf } from "../../src/syntax/extensions.js";
import { EXTENSIONS, KINDS } from "../../src/syntax/kinds.js";
import { outlineOfProgram } from "../../src/syntax/show.js";
import { forEachExpressionIn, forEachStatementOfProgram, hasEffect } from "../../src/syntax/walk.js";
import { generateProgram } from "../../src/testing/generate.js";
import { mutantOf } from "../../src/testing/mutate.js";
import { generateSource, parseAny, Sources } from "../../src/testing/programs.js";
import { SCALE } from "../support/properties.js";
import { WRONG_EXTENSION_PASSES } from "../support/wrong-extension-passes.js";

function generated(features, total) {
  const below = seeded(1);
  return Array.from({ length: total }, () => [
    generateProgram(below, 9, features),
    parseAny(generateSource(below, features)),
  ]).flat();
}

function expectToReadBack(program) {
  expect(findFlaw(program)).toBeUndefined();
  expect(outlineOfProgram(parseAny(print(program)))).toBe(outlineOfProgram(program));
}

test.each([[[]], ...EXTENSIONS.map((name) => [[name]]), [EXTENSIONS]])(
  "programs generated with %j are valid, and have just those",
  (extensions) => {
    for (const program of generated(extensions, 100)) {
      expect([...extensionsOf(program)].sort(), print(program)).toEqual(extensions);
      expectToReadBack(program);
    }
  },
);

test("every kind of node is generated", () => {
  const types = new Set();
  for (const program of generated("all", 100)) {
    forEachStatementOfProgram(program, (node) => {
      types.add(node.type);
      forEachExpressionIn(node, ({ type }) => types.add(type));
    });
  }
  expect([...types].sort()).toEqual([...KINDS.keys()].sort());
});

test("the feature repeat brings no jump", () => {
  for (const program of generated(["repeat"], 100))
    expect([[...extensionsOf(program)], hasEffect(program.body, "jump")]).toEqual([["jumps"], false]);
});

test("mutants and smaller programs are valid too", () => {
  const below = seeded(1);
  for (let round = 0; round < 150 * SCALE; round++) {
    const source = generateSource(below, "all");
    expectToReadBack(mutantOf(parseAny(source), below));
    if (round % 30 === 0) for (const { value } of new Sources().shrink(source).take(150)) parseAny(value);
  }
});

test.each(WRONG_EXTENSION_PASSES)("fuzzPass finds the flaw of $name in its 300 runs", (pass) => {
  expect(() => fuzzPass(pass)).toThrow("changed what the program does");
});

test("fuzzPass shrinks a program with jumps to a few lines", () => {
  const pass = WRONG_EXTENSION_PASSES.find(({ name }) => name === "continue-skips-step");
  expect(() => fuzzPass(pass)).toThrow(/program.while:\n {2}for .*(\n.*){0,3}$/);
});

test("fuzzPass gives passes the extensions that all of them list, among core programs", () => {
  const seen = new Set();
  const watching = (name, extensions) => ({
    name,
    extensions,
    run(program) {
      seen.add([...extensionsOf(program)].sort().join(" "));
      return rewrite(program, { Skip: () => null });
    },
  });
  fuzzPass(
    [watching("one", ["arrays", "choices", "jumps"]), watching("other", ["booleans", "jumps", "arrays"])],
    {
      runs: 60,
    },
  );
  expect([...seen].sort()).toEqual(["", "arrays", "arrays jumps", "jumps"]);
  seen.clear();
  fuzzPass([watching("core"), "dead-assignments"], { runs: 30 });
  expect([...seen]).toEqual([""]);
});

test("fuzzPass gives built-in passes extensions on request, and no pass one that it lacks", () => {
  expect(fuzzPass("overwritten-stores", { runs: 60, extensions: ["arrays"] }).changed).toBeGreaterThan(3);
  expect(() => fuzzPass({ name: "mine", run: (program) => program }, { extensions: ["jumps"] })).toThrow(
    'the option "extensions" has the extension "jumps", which the pass "mine" does not list',
  );
});

test("fuzzPass reads the author's programs, if the pass lists what they use", () => {
  const run = (program) =>
    rewrite(program, { Cell: ({ array }) => (array === "rare" ? build.integer(0) : undefined) });
  const options = { runs: 1, programs: ["skip", "print 1; print rare[2]"] };
  expect(() => fuzzPass({ name: "mine", extensions: ["arrays"], run }, options)).toThrow(
    /--set 'rare\[0\]=1'/,
  );
  expect(() => fuzzPass({ name: "mine", run }, options)).toThrow(
    'programs[1]: it uses the extension "arrays", which the pass "mine" does not list',
  );
});

test("snapshots show the nodes of the extensions as While text", () => {
  const cell = build.cell("a", "i");
  expect([
    cell,
    build.store(cell, build.choice(1, 6)),
    build.nondet(),
    build.break(),
    build.halt(),
  ]).toMatchInlineSnapshot(`
    [
      a[i],
      a[i] := rand(1, 6),
      nondet,
      break,
      halt,
    ]
  `);
});

// The plugin is skipped on the source. It must not get its turn on the result, which has no array left.
const folder = mkdtempSync(join(tmpdir(), "whilec-skipped-"));
writeFileSync(join(folder, "dead-array.while"), "log[0] := 1;\nprint 2 * x\n");
writeFileSync(join(folder, "dead-array.expected.while"), "print 2 * x\n");
const double = ({ operator, right }) => (operator === "*" ? build.binary("+", right, right) : undefined);
goldenTests(folder, {
  plugins: [{ name: "double", run: (program) => rewrite(program, { Binary: double }) }],
});
afterAll(() => rmSync(folder, { recursive: true }));
