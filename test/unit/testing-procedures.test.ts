import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { build, print, rewrite, run } from "whilec";
import { fuzzPass, goldenTests } from "whilec/testing";
import { seeded } from "../../src/equivalence/testing/trials.js";
import { findMisuse } from "../../src/pipeline/misuse.js";
import { callGraphOf } from "../../src/syntax/call-graph.js";
import { isLoop } from "../../src/syntax/compound.js";
import { globalsOf, ownVariablesOf } from "../../src/syntax/scope.js";
import { outlineOfProgram } from "../../src/syntax/show.js";
import { forEachStatementOfProgram, hasEffect } from "../../src/syntax/walk.js";
import { generateProgram } from "../../src/testing/generate.js";
import { mutantOf } from "../../src/testing/mutate.js";
import { generateSource, parseAny, Sources } from "../../src/testing/programs.js";
import { SCALE } from "../support/properties.js";
import { RIGHT_INLINER, WRONG_PROCEDURE_PASSES } from "../support/wrong-procedure-passes.js";

const generated = (total, make) => {
  const below = seeded(1);
  return Array.from({ length: total }, () => make(below));
};

function someStatement(program, holds) {
  let isFound = false;
  forEachStatementOfProgram(program, (node) => {
    isFound ||= holds(node);
  });
  return isFound;
}

const SHAPES = {
  "a library": ({ isLibrary }) => isLibrary,
  "mutual recursion": (program) => callGraphOf(program).components.some((names) => names.length > 1),
  "an unreached cycle": (program) => {
    const graph = callGraphOf(program);
    return graph.procedures.some(({ name }) => graph.isRecursive(name) && !graph.isReached(name));
  },
  "a hidden global": (program) =>
    program.procedures.flatMap(ownVariablesOf).some((name) => globalsOf(program).has(name)),
  "the same target twice": (program) =>
    someStatement(program, ({ targets = [] }) => new Set(targets).size < targets.length),
  "a return from a loop": (program) =>
    someStatement(program, (node) => isLoop(node) && hasEffect(node.body, "jump")),
};
const trees = generated(300, (below) => generateProgram(below, 4, ["procedures"]));

test.each(Object.keys(SHAPES))("some random trees have %s", (shape) => {
  expect(trees.filter(SHAPES[shape]).length).toBeGreaterThan(3);
});

test("random trees keep the rules of calls, and most of their runs end", () => {
  for (const tree of trees) expect(findMisuse(tree, tree), outlineOfProgram(tree)).toBeUndefined();
  const endings = trees
    .filter(({ isLibrary }) => !isLibrary)
    .map((tree) => run(tree, { input: Array(50).fill(1), maxSteps: 2000 }).status);
  expect(endings.filter((status) => status === "done").length / endings.length).toBeGreaterThan(0.6);
  expect(new Set(endings)).toEqual(new Set(["done", "fault", "step-limit"]));
});

test("mutants and smaller programs are read back as they are", () => {
  const below = seeded(1);
  for (let round = 0; round < 150 * SCALE; round++) {
    const source = generateSource(
      below,
      round % 2 === 0 ? ["procedures"] : ["procedures", "arrays", "jumps"],
    );
    const mutant = mutantOf(parseAny(source), below);
    expect(outlineOfProgram(parseAny(print(mutant)))).toBe(outlineOfProgram(mutant));
    if (round % 25 < 2) for (const { value } of new Sources().shrink(source).take(100)) parseAny(value);
  }
});

test.each(WRONG_PROCEDURE_PASSES)("fuzzPass finds the flaw of $name in its 300 runs", (pass) => {
  expect(() => fuzzPass(pass)).toThrow("changed what the program does");
});

test("fuzzPass accepts the same inliner without a flaw", () => {
  expect(fuzzPass(RIGHT_INLINER, { runs: 100 }).changed).toBeGreaterThan(20);
});

test("fuzzPass shrinks away procedures, parameters and statements", () => {
  const pass = WRONG_PROCEDURE_PASSES.find(({ name }) => name === "dead-call-may-print");
  expect(() => fuzzPass(pass)).toThrow(/program.while:(\n.*){3,8}$/);
});

test("fuzzPass takes an author's program with procedures, also for a pass that sees only plain bodies", () => {
  const run = (program) =>
    rewrite(program, { Integer: ({ value }) => (value === 777n ? build.integer(0) : undefined) });
  const programs = ["fun f(a) { print a + 777 }\nf(1)"];
  expect(() => fuzzPass({ name: "mine", extensions: ["procedures"], run }, { runs: 1, programs })).toThrow(
    "changed what the program does",
  );
  expect(() => fuzzPass({ name: "mine", run }, { runs: 1, programs })).toThrow(
    "changed what the program does",
  );
});

test("toBehaveLike compares programs and libraries by what their procedures do", () => {
  expect("print 2 * x").toBehaveLike("fun twice(a) { return a + a }\nprint twice(x)");
  expect("fun twice(a) { return 2 * a }").toBehaveLike("fun twice(a) { return a + a }");
  expect("fun twice(a) { return a * a }").not.toBehaveLike("fun twice(a) { return a + a }");
});

test("snapshots show procedures, calls and returns as While text", () => {
  const leave = build.return(build.functionCall("g", ["a"]));
  const procedure = build.procedure("f", { parameters: ["a"] }, [leave]);
  expect([
    build.functionCall("f", [1]),
    build.call("f", [1], ["x"]),
    leave,
    procedure,
  ]).toMatchInlineSnapshot(`
    [
      f(1),
      x := f(1),
      return g(a),
      fun f(a) {
        return g(a)
      },
    ]
  `);
});

const folder = mkdtempSync(join(tmpdir(), "whilec-procedures-"));
const GOLDENS = {
  "unused.while": "fun idle(a) { return a }\nfun show(a) { t := 1; print a }\nshow(x)\n",
  "unused.expected.while": "fun show(a) {\n  print a\n}\nshow(x)\n",
  "library.while": "fun first(a, b) { t := b; return a }\n",
  "library.expected.while": "fun first(a, b) {\n  return a\n}\n",
};
for (const [name, text] of Object.entries(GOLDENS)) writeFileSync(join(folder, name), text);
goldenTests(folder);
afterAll(() => rmSync(folder, { recursive: true }));
