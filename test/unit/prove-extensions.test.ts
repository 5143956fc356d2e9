import { describe, expect, test } from "vitest";
import { build, optimize, parse, run } from "whilec";
import { prove } from "whilec/prove";
import { decide } from "../../src/equivalence/proof/decide.js";
import { assertDiffers } from "../support/mutants.js";

const ALL = { extensions: "all" };
const proving = (before, after, options) => prove(before, after, { ...ALL, timeout: 100, ...options });

const COUNT = (body, rest = "") => `i := 0; while i < n do { ${body}; i := i + 1 }; ${rest}`;
const MAIN = (body) => `main() { ${body} }`;

test.each([
  ["a store that is overwritten", "a[i] := 1; a[j] := 2; a[i] := 3", "a[j] := 2; a[i] := 3"],
  ["stores to cells that differ", "assume i < j; a[i] := 1; a[j] := 2", "assume i < j; a[j] := 2; a[i] := 1"],
  ["a swap that is undone", "t := a[i]; a[i] := a[j]; a[j] := t; a[j] := a[i]; a[i] := t", "t := a[i]"],
  ["an update", "a[i] += 2; a[i] *= 3", "a[i] := 3 * a[i] + 6"],
  ["a bounds check as an assertion", "int a[5]; a[i] := 1; print i", "assert i >= 0 and i < 5; print i"],
  [
    "an array that is filled within its bounds",
    "int a[2]; i := 0; while i < n do { a[i % 2] := i; i := i + 1 }; i := 0; a[0] := 1; a[1] := 2",
    "int a[2]; i := 0; a[0] := 1; a[1] := 2",
  ],
  [
    "a store that is overwritten after a loop",
    `a[0] := 7; ${COUNT("a[1] += i; print a[1]", "a[0] := 1; print a[k]")}`,
    COUNT("a[1] += i; print a[1]", "a[0] := 1; print a[k]"),
  ],
  [
    "a store in a loop that is overwritten after it",
    COUNT("a[k] := i; print i", "a[k] := 1; print a[j]"),
    COUNT("print i", "a[k] := 1; print a[j]"),
  ],
  [
    "a store that the next trip overwrites",
    "while i < n do { a[i] := 1; i := i + 1; a[i] := 7 }; a[i] := 2; print a[j]",
    "while i < n do { a[i] := 1; i := i + 1 }; a[i] := 2; print a[j]",
  ],
  [
    "a cell that is read once",
    `x := a[0]; ${COUNT("a[1] := i; print a[0]", "print a[0]")}`,
    `x := a[0]; ${COUNT("a[1] := i; print x", "print x")}`,
  ],
  [
    "a cell that a moving store cannot reach",
    COUNT("a[i + 1] := a[0]", "print a[k]"),
    `x := a[0]; ${COUNT("a[i + 1] := x", "print a[k]")}`,
  ],
  ["a boolean for its condition", "b := x < y; if b then print b", 'if y > x then print "true"'],
  ["a boolean by its truth alone", "bool b; read b; if b then b := true", "bool b; read b"],
  ["a boolean that one program only reads", "read b; b := not not b", "read b"],
  [
    "a boolean across a loop",
    "b := x < y; while x < y do { print x; x := x + 1; b := x < y }",
    "b := x < y; while b do { print x; x := x + 1; b := x < y }",
  ],
  [
    "a flag that becomes a boolean",
    `f := 0; ${COUNT("if a[i] = k then f := 1", "print f != 0")}`,
    `f := false; ${COUNT("if a[i] = k then f := true", "print f")}`,
  ],
  ["a condition as a number", "// dialect: c-truth\nprint (x < y) + 1", "if x < y then print 2 else print 1"],
  ["a choice's range", "if rand(1, 6) > 6 then print 1; print 2", "x := ?; print 2"],
  ["a choice as a test", "if nondet then print 1", "x := ?; if x != 0 then print 1"],
  ["choices from left to right", "print rand(0, 9) - rand(0, 5)", "x := rand(0, 9); print x - rand(0, 5)"],
  [
    "a choice that is skipped",
    "if x > 0 and nondet then print 1",
    "if x > 0 then { if nondet then print 1 }",
  ],
  [
    "a fault between choices",
    "print rand(1, 2) / d + rand(1, 2)",
    "x := rand(1, 2) / d; print x + rand(1, 2)",
  ],
  [
    "a choice in a loop's test",
    "while nondet do { x := x + 1; print 2 * x }",
    "while nondet do { x := x + 1; print x + x }",
  ],
  ["input in an expression", MAIN("output input - input;"), "read x; read y; print x - y"],
  ["one trip", "repeat print x until true", "print x"],
  [
    "a repeat as a while",
    "repeat { print x; x := x + 1 } until x > n",
    "print x; x := x + 1; while x <= n do { print x; x := x + 1 }",
  ],
  ["a while as a do", COUNT("print i"), "i := 0; if i < n then do { print i; i := i + 1 } while i < n"],
  [
    "a repeat that ends",
    "int a[9]; i := 0; repeat { a[i] := i; i := i + 1 } until i >= 9; print n",
    "print n",
  ],
  [
    "a repeat as a loop on a flag",
    "repeat read x until x = 0; print x",
    "go := true; while go do { read x; go := x != 0 }; print x",
  ],
  ["a halt", "if x > 0 then { y := 1; halt }; y := 2", "if x > 0 then y := 1 else y := 2"],
  [
    "a continue",
    "for (i = 0; i < n; i++) { if (a[i] == 0) continue; print(i); }",
    COUNT("if a[i] != 0 then print i"),
  ],
  [
    "a break as a test",
    "i := 0; while true do { if i >= n then break; print i; i := i + 1 }",
    COUNT("print i"),
  ],
  [
    "a value that matters only at a break",
    COUNT("x := i; if a[i] = 0 then break; x := 0", "print x"),
    COUNT("if a[i] = 0 then { x := i; break }; x := 0", "print x"),
  ],
  [
    "a halt as a break",
    COUNT("if a[i] = 0 then { print i; halt }"),
    COUNT("if a[i] = 0 then { print i; break }"),
  ],
  [
    "a halt in two loops",
    COUNT("j := 0; while j < i do { t := j * j; if a[j] = i then halt; j := j + 1 }", "print 1"),
    COUNT("j := 0; while j < i do { if a[j] = i then halt; j := j + 1 }", "print 1"),
  ],
  ["a loop that a break ends", "while true do { if i >= n then break; i := i + 1 }; print n", "print n"],
  [
    "a loop that always breaks",
    "while x > 0 do { print x; break }; print 1",
    "if x > 0 then print x; print 1",
  ],
  [
    "unrolling a test with a choice",
    "while nondet do print 1",
    "while nondet do { print 1; if nondet then print 1 else break }",
  ],
])("proves %s", async (_, before, after) => {
  expect(await proving(before, after)).toMatchObject({ verdict: "equivalent" });
});

test.each([
  ["stores that may be to one cell", "a[i] := 1; a[j] := 2", "a[j] := 2; a[i] := 1"],
  ["a lost bounds check", "int a[5000]; assume i >= 0; a[i] := 1; print 1", "assume i >= 0; print 1"],
  ["a rare cell", "if a[a[7] * 3] = 40001 + a[7] and a[7] > 900 then print 1", "if false then print 1"],
  ["a rare cell in a result", "if 7 * i = 8638 then a[i] := a[i] + 1", "if 7 * i = 8638 then a[i] := a[i]"],
  [
    "a store that a loop reads",
    `a[9] := 7; ${COUNT("print a[i]", "a[9] := 1")}`,
    COUNT("print a[i]", "a[9] := 1"),
  ],
  ["an index that is chosen twice", "a[rand(0, 1)] += 1", "a[rand(0, 1)] := a[rand(0, 1)] + 1"],
  ["a read before a bounds check", "int a[2]; read a[i]; print 1", "int a[2]; read x; a[i] := x; print 1"],
  ["a boolean as 1", "print x = x", "print 1"],
  ["a boolean's truth", "b := 3 * x = 3000009", "b := false; x := x"],
  ["two choices as one", "print rand(0, 9) - rand(0, 9)", "x := rand(0, 9); y := rand(0, 9); print 0"],
  ["a dropped choice", "x := rand(1, 6); print 1", "print 1"],
  ["a choice before a fault", "x := rand(1, 6); print x + 1 / d", "y := 1 / d; print rand(1, 6) + y"],
  ["a choice that is not skipped", "if x > 0 and nondet then print 1", "if nondet and x > 0 then print 1"],
  ["rare choices", "x := ?; y := ?; if x - 3 * y = 70001 and y > 99 then print 1", "x := ?; y := ?"],
  ["a loop that only chooses", "while nondet do skip; print 1", "print 1"],
  [
    "a test that is evaluated twice",
    "while nondet do print 1",
    "while nondet do { print 1; if nondet then print 1 }",
  ],
  ["a repeat's first trip", "repeat print x until true", "while false do print x"],
  [
    "a continue that skips the step",
    "for (i = 0; i < 3; i++) { if (i == k) continue; print(i); }",
    "i := 0; while i < 3 do { if i = k then continue; print i; i := i + 1 }",
  ],
  [
    "a break as a continue",
    "while i < n do { i := i + 1; if i = 70 then break; print i }",
    "while i < n do { i := i + 1; if i = 70 then continue; print i }",
  ],
  [
    "a halt as a break",
    COUNT("if 3 * a[i] = 6003 then halt", "print 1"),
    COUNT("if 3 * a[i] = 6003 then break", "print 1"),
  ],
  [
    "a result at a halt",
    "if 3 * x = 6003 then { y := 1; halt }; y := 2",
    "if 3 * x = 6003 then halt; y := 2",
  ],
  [
    "a break of the wrong loop",
    "while x > 0 do { x := x - 1; repeat break until true; print x }",
    "while x > 0 do { x := x - 1; break; print x }",
  ],
  ["an array of another size", "int a[5]; a[i] := 1", "int a[6]; a[i] := 1"],
  [
    "a loop that waits for a cell within bounds",
    "int a[4]; a[1] := 5; while a[1] = 5 do a[2] := 1; print 1",
    "print 1",
  ],
  ["a loop that waits for a cell", "while a[3] = 0 do a[4] := 1; print 1", "print 1"],
  [
    "a repeat that waits for a boolean",
    "bool b; repeat x := rand(1, 6) until b; print 1",
    "x := rand(1, 6); print 1",
  ],
])("refutes %s", async (_, before, after) => {
  const { verdict, counterexample, reason } = await proving(before, after);
  expect(verdict, reason).toBe("different");
  const programs = [parse(before, ALL), parse(after, ALL)];
  assertDiffers(programs, optimize(before, ALL).liveOut, counterexample, reason, 100_000);
});

test("a counterexample has cells and choices only if the programs do, and `run` takes it", async () => {
  const before = "if a[2] = 5 then { if rand(0, 9) = 4 then print 1 }";
  const { counterexample } = await proving(before, "if a[2] = 5 then x := ?");
  expect(counterexample).toEqual({ state: {}, input: [], arrays: { a: { 2: 5n } }, choices: [4n] });
  expect(run(parse(before, ALL), counterexample).output).toEqual(["1"]);
  expect((await proving("print b or false", "print false")).counterexample).toEqual({
    state: { b: 1n },
    input: [],
  });
});

test("the extensions are refused unless they are asked for", async () => {
  await expect(prove("a[0] := 1", "skip")).rejects.toThrow("extensions");
  await expect(prove("skip", parse("halt", ALL), { extensions: ["arrays"] })).rejects.toThrow(
    'list "jumps" in the option "extensions"',
  );
});

describe("unknown", () => {
  test.each([
    ["x := 1", "x := true", "a number in the first program and a boolean in the second"],
    ["x[0] := x[0]", "x := x", "an array in the first program and a number in the second"],
  ])("is the answer if a result has two types: %s and %s", async (before, after, clash) => {
    expect(await proving(before, after)).toEqual({
      verdict: "unknown",
      reason: `could not show that both end with the same x, which is ${clash}`,
    });
  });

  test.each([
    ["two types", build.read("b"), build.assert(build.booleanVariable("b")), build.print("b")],
    [
      "two sizes",
      build.store(build.cell("b", 7), 1),
      build.store(build.cell("b", 0, 5), build.cell("b", 0, 5)),
    ],
  ])("is the answer for a tree that gives a name %s", (_, ...body) => {
    const limit = { solver: () => "unsat", seconds: 99, deadline: Infinity };
    expect(decide([build.program(body), build.program([])], new Set(["b"]), limit).verdict).toEqual({
      verdict: "unknown",
      reason: "one program uses b as two types",
    });
  });

  test("names a jump out of a loop", async () => {
    const collatz =
      "assume n > 0; while true do { if n = 1 then break; if n % 2 = 0 then n := n / 2 else n := 3 * n + 1 }; print 1";
    expect((await proving(collatz, "assume n > 0; print 1", { timeout: 1 })).reason).toContain(
      'could not show that it ends; the "break" on line 1 of the first program jumps out of a loop',
    );
  });

  test("names a repeat by its test", async () => {
    const collatz =
      "assume n > 0;\nrepeat if n % 2 = 0 then n := n / 2 else n := 3 * n + 1 until n = 1;\nprint 1";
    expect((await proving(collatz, "assume n > 0; print 1", { timeout: 2 })).reason).toContain(
      '"repeat … until n = 1" on line 2 of the first program, could not show that it ends',
    );
  });
});
