import { expect, test } from "vitest";
import { build, definePass, optimize, rewrite } from "whilec";
import { describeVerification } from "../../src/equivalence/testing/verify.js";
import { filesIn } from "../support/files.js";
import { WRONG } from "../support/wrong-passes.js";

function differenceIn(source, pass) {
  try {
    return optimize(source, { passes: [pass], verify: true }).code;
  } catch (error) {
    expect(error.kind).toBe("difference");
    expect(error.message).toContain(`the pass "${pass.name}" changed what the program does`);
    return error.message;
  }
}

const EVIDENCE = {
  "big-integers": /before: prints 9007199254740993 .*\n.*after: +prints 9007199254740992/,
  "loop-variable": /before: prints 1 as line 2\n.*after: +prints 0 as line 2/,
  rounding: /before: prints -3 .*\n.*after: +prints -4/,
  "stale-copy": /before: prints 0 .*\n.*after: +prints 5.*--input 0\n/s,
  "times-zero": /before: faults \(division by zero\).*--input 0\n/s,
  "unused-read": /before: reads 2 inputs\n.*after: +reads 1 input/,
  "zero-trips": /before: prints 1 .*\n.*after: +prints 2.*--input 0\n/s,
};

test.each(filesIn("test/cases/optimize", /^fold-/))("catches the mistake of %s", (file, source) => {
  const name = file.slice("fold-".length, -".while".length);
  expect(differenceIn(source, WRONG[name])).toMatch(EVIDENCE[name]);
});

test("catches a dropped loop that may not end, with the smallest state", () => {
  expect(differenceIn("while n != 0 do n := n - 1; print 1", WRONG["drop-loop"])).toMatch(
    /before: is still running after 1,000,000 steps.*--set n=-1\n/s,
  );
});

test("catches a dropped division that faults only at one of the program's constants", () => {
  expect(differenceIn("q := 1 / (n - 4711); print 1", WRONG["drop-division"])).toMatch(
    /faults.*--set n=4711\n/s,
  );
});

test("catches a changed final value, but only of a result", () => {
  const pass = definePass({
    name: "p",
    run: (program) =>
      rewrite(program, { Integer: ({ value }) => (value === 1n ? build.integer(2) : undefined) }),
  });
  expect(differenceIn("x := 1", pass)).toContain("before: ends with x = 1");
  expect(differenceIn("x := 1; print 0", pass)).toBe("x := 2;\nprint 0\n");
});

test("a loop that is only long is no difference", () => {
  const source = "i := 0; while i < 100000 do i := i + 1; print 1";
  expect(
    optimize(source, { passes: [WRONG["drop-loop"]], verify: true }).verification.passed,
  ).toBeGreaterThan(0);
});

test("runs that end on neither side are inconclusive, never passed", () => {
  const { verification } = optimize("x := 1; x := 2; while true do skip", { verify: true });
  expect(verification).toEqual({ passed: 0, inconclusive: 200 });
  expect(describeVerification(verification)).toMatch(/^inconclusive/);
});

test.each([
  "x - 100 > 100",
  "x = 2 * 50",
  "x = 1 and y = 2 and z = 3",
  "x * 7 - 5 = 86410",
  "x + y = 1000 and x - 3 * z = 77",
  "x / 1000 = 4321",
  "x * x > 1000 * 1000",
  "x % 1000 = 500 + 277",
])("steers to the branch under %s", (condition) => {
  const pass = definePass({ name: "p", run: (program) => rewrite(program, { If: () => null }) });
  for (const start of ["", "read x; read y; x := x + 40;"]) {
    expect(differenceIn(`${start} if ${condition} then print 1; print 0`, pass)).toContain("prints 1");
  }
});

test.each([
  "while d = 0 or i > 10 / d do i := i - 1",
  "while not (d != 0 and i <= 10 % d) do i := i - 1",
  "i := 0; while i < 5000000000 or d = 0 do i := i + 1",
  "i := 0; while i != 5000000001 do i := i + 2",
  "i := 0; while i < 5000000000 do i := (i + 1) % 7",
  "i := 0; while d = 0 do { if i < 5000000000 then j := 1; i := i + 1 }",
])("catches the removal of an endless loop, by its run alone: %s", (loop) => {
  expect(differenceIn(`${loop}; print 1`, WRONG["drop-loop"])).toContain("before: is still running");
});

test.each([
  "i := 0; while i != 5000000000 do i := i + 2",
  "i := 0; while i < 5000000000 do { if i % 2 = 0 then i := i + 5 else i := i - 1 }",
  "i := 0; while i < 5000000000 do { j := 0; while j < 20 do j := j + 1; i := i + 1 }",
  "i := 0; f := 1; while f = 1 do { i := i + 1; if i > 5000000000 then f := 0 }",
])("a loop that is nearing its end is inconclusive: %s", (loop) => {
  const { verification } = optimize(`${loop}; print 1`, { passes: [WRONG["drop-loop"]], verify: true });
  expect(verification).toEqual({ passed: 0, inconclusive: 200 });
});

test.each([
  "i := 1; while i <= 500000 do i := i + 1",
  "i := 500000; while i >= 1 do i := i - 1",
  "i := 1; while i <= 100 do { j := 0; while j < 5000 do j := j + 1; i := i + 1 }",
])("a loop that the step limit stops in its last trip is not endless: %s", (loop) => {
  expect(optimize(`${loop}; print 1`, { level: 3, verify: true }).code).toBe("print 1\n");
});
