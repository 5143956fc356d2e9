import { describe, expect, test } from "vitest";
import { build, optimize, parse } from "whilec";
import { prove } from "whilec/prove";
import { decide } from "../../src/equivalence/proof/decide.js";
import { filesIn, ROOT, textOf } from "../support/files.js";
import { assertDiffers } from "../support/mutants.js";

const ALL = { extensions: "all" };

async function verdictOn(before, after) {
  const { verdict, counterexample } = await prove(before, after, { ...ALL, timeout: 100 });
  if (verdict === "different")
    assertDiffers([parse(before, ALL), parse(after, ALL)], optimize(before, ALL).liveOut, counterexample);
  return verdict;
}

const CASES = textOf(ROOT, "test/cases/prove/verdicts.tsv")
  .trim()
  .split("\n")
  .map((line) => line.split("\t"));

test.each(CASES)("%s is %s", async (name, truth) => {
  const [before, after] = filesIn("test/cases/prove", new RegExp(`^${name}\\.`)).reverse();
  expect(await verdictOn(before[1], after[1])).toBe(truth);
});

const COUNT = (body, rest = "") => `i := 0; while i < n do { ${body}; i := i + 1 }; ${rest}`;

test.each([
  [
    "swapped arms",
    "if c > 0 then { while a < n do a := a + 1 } else { while a > n do { print a; a := a - 1 } }; print a",
    "if c <= 0 then { while a > n do { print a; a := a - 1 } } else { while a < n do a := a + 1 }; print a",
  ],
  [
    "unrolling",
    COUNT("print i"),
    "i := 0; while i < n do { print i; i := i + 1; if i < n then { print i; i := i + 1 } }",
  ],
  ["full unrolling", `n := 3; ${COUNT("print i * a")}`, "print 0; print a; print a + a"],
  [
    "an inner loop that is unrolled fully",
    COUNT("j := 0; while j < 2 do { print i + j; j := j + 1 }"),
    COUNT("print i; print i + 1"),
  ],
  ["a loop that is run ahead", `n := 100; s := 0; ${COUNT("s := s + i", "print s")}`, "print 4950"],
  ["a shifted counter", COUNT("print i"), "j := 1; while j <= n do { print j - 1; j := j + 1 }"],
  ["counting down", COUNT("print 1"), "j := n; while j > 0 do { print 1; j := j - 1 }"],
  ["strength reduction by a variable", COUNT("print i * k"), `t := 0; ${COUNT("print t; t := t + k")}`],
  ["a closed form", `s := 0; ${COUNT("s := s + 2", "print s")}`, "if n > 0 then print 2 * n else print 0"],
  ["nested loops that end", COUNT("j := i; while j > 0 do j := j - 1", "print n"), "print n"],
  [
    "a hoist out of two loops",
    COUNT("j := 0; while j < n do { print a * b + j; j := j + 1 }"),
    `t := a * b; ${COUNT("j := 0; while j < n do { print t + j; j := j + 1 }")}`,
  ],
  [
    "a loop that reads",
    "read x; while x != 0 do { print x + x; read x }",
    "read y; while not (y = 0) do { print 2 * y; read y }",
  ],
  ["a guarded fault", "if d != 0 and a / d > 1 then print 1", "if d != 0 then { if a / d > 1 then print 1 }"],
  ["truncation", "print a / -2; print -a % 3", "print -(a / 2); print -(a % 3)"],
  ["two ways to hang", "while x > 0 do x := x + 1; print 1", "if x > 0 then { while true do skip }; print 1"],
])("proves %s", async (_, before, after) => {
  expect(await verdictOn(before, after)).toBe("equivalent");
});

test.each([
  ["an unguarded hoist", COUNT("print a / b"), `t := a / b; ${COUNT("print t")}`],
  ["one trip more", COUNT("print i"), "i := 0; while i <= n do { print i; i := i + 1 }"],
  ["unrolling that drops a trip", `n := 3; ${COUNT("print i")}`, "print 0; print 1"],
  ["a late trip", COUNT("print i"), COUNT("if i = 300 then print 0 else print i")],
  ["a loop that may miss its end", "while x != 12345 do x := x + 1; print 1", "print 1"],
  ["a loop with a fault", COUNT("q := 1 / (i - 70)", "print 1"), "print 1"],
  ["a loop that reads", COUNT("read x", "print 1"), "print 1"],
  ["swapped operands of and", "if d != 0 and 9 / d > 1 then print 1", "if 9 / d > 1 and d != 0 then print 1"],
  ["a number with a zero before it", 'print "012"', "print 12"],
  ["a product", "if x * y = 391 and x > 1 and y > 1 then print 1", "if false then print 1"],
  [
    "a late input",
    "read a; read b; read c; if a + b = 5000 * c and c > 7 then print 1",
    "read a; read b; read c; if false then print 1",
  ],
])("refutes %s", async (_, before, after) => {
  expect(await verdictOn(before, after)).toBe("different");
});

describe("unknown", () => {
  const COLLATZ =
    "assume n > 0;\nwhile n != 1 do { if n % 2 = 0 then n := n / 2 else n := 3 * n + 1 };\nprint 1";

  test("names the loop and what is open", async () => {
    expect(await prove(COLLATZ, "assume n > 0; print 1", { timeout: 3 })).toEqual({
      verdict: "unknown",
      reason: expect.stringContaining(
        '"while n != 1" on line 2 of the first program, could not show that it ends',
      ),
    });
  });

  test("is the answer when time runs out, and the next proof is not affected", async () => {
    const pair = ["print (a + b) * (a - b)", "print a * a - b * b"];
    expect((await prove(...pair, { timeout: 1e-6 })).reason).toContain("time ran out");
    expect((await prove(...pair)).verdict).toBe("equivalent");
  });

  test.each([
    ["is missing", () => ({ failure: "install it" })],
    ["reports an error first", () => '(error "bad")\nunsat'],
    ["gives a false model", () => "sat\n((t3 1))"],
  ])("is the answer if the solver %s", (_, solver) => {
    const decided = (before, after) =>
      decide([parse(before), parse(after)], new Set(), { solver, seconds: 99, deadline: Infinity }).verdict
        .verdict;
    expect(decided("print a * (b + c)", "print a * b + a * c")).toBe("unknown");
    expect(decided("t := a + 1; print t + 1", "print a + 2")).toBe("equivalent");
  });
});

test("takes trees, results of either program, and nothing else", async () => {
  const tree = build.program([build.assign("x", 1), build.assign("t", 2)]);
  expect((await prove("x := 1", tree)).verdict).toBe("equivalent");
  expect(await prove("x := 1", tree, { liveOut: ["t"] })).toEqual({
    verdict: "different",
    counterexample: { state: {}, input: [] },
    reason: "before: ends with t = 0; after: ends with t = 2",
  });
  await expect(prove("x := 1", tree, { liveOut: ["z"] })).rejects.toThrow('"z" is not in this program');
  await expect(prove("x := 1", { type: "Program", body: [1] })).rejects.toThrow("malformed tree");
  await expect(prove("x := 1", "x := 2", { timeout: 0 })).rejects.toThrow("above 0");
});
