import { describe, expect, test } from "vitest";
import {
  analyze,
  constants,
  deadCells,
  liveness,
  lower,
  optimize,
  parse,
  reachingDefinitions,
  run,
  values,
} from "whilec";
import { intervals } from "../../src/analyses/intervals.js";
import { SolvedAnalysis } from "../../src/report/solved.js";
import { filesIn } from "../support/files.js";

const extensions = "all";
const optimized = (source, options) => optimize(source, { extensions, verify: true, ...options });
const graphOf = (source) => lower(parse(source, { extensions }));

test.each(filesIn("test/cases/extensions", /^(?:keep|remove)-/))("%s", (name, source) => {
  expect(optimized(source, { level: 3 }).code.includes("777")).toBe(name.startsWith("keep-"));
});

test.each(filesIn("test/cases/extensions", /^(?!keep-|remove-)/))(
  "%s gives 120 at every level",
  (_, source) => {
    for (const code of [source, ...[1, 2, 3].map((level) => optimized(source, { level }).code)]) {
      const { status, output, state } = run(parse(code, { extensions }));
      expect([status, output.at(-1) ?? `${state.r}`]).toEqual(["done", "120"]);
    }
  },
);

test.each([
  [1, "b := n > 777; c := b or n = 0; print n"],
  [1, "a[i] := 777; a[j] += a[i]; print i"],
  [1, "int a[5]; a[4] := 777; print 1"],
  [1, "while n > 0 do { x := 777; break; print x }; print n"],
  [1, "x := 777; repeat x := 1; n := n - 1 until n < 0; print x"],
  [1, "x := 777; if n > 0 then { print 1; halt }; x := 2; print x"],
  [2, "a[i + 1] := 777; print i; a[i + 1] := 1; print a[j]"],
  [2, "int a[5]; a[i] := 777; x := 1 / y; a[i] := x; print a[j]"],
  [2, "a[0] := 777; while n > 0 do n := n - a[1]; a[0] := n; print a[j]"],
  [2, "a[0] := 777; print a[1]"],
  [2, "a[i] := 777; x := a[i + 1]; a[i] := x; print a[j]"],
  [3, "a[i] := 5; a[i + 1] := 6; if a[i] > a[i + 1] then print 777; print a[j]"],
  [2, "print 1; halt; print 777"],
  [2, "while n > 0 do { n := n - 1; continue; print 777 }; print n"],
  [2, "b := false; c := b; if c then print 777; print 1"],
  [2, "x := 1; do print x while x > 777"],
  [2, "int a[5]; print a[5]; print 777"],
  [2, "for (i := 0; i < n; i += 777) { if c > i then { print i; break }; halt; continue }"],
  [3, "k := [1, 6]; if k > 6 or k < 1 then print 777; print k"],
  [3, "if rand(1, 6) > 6 then print 777; print 1"],
  [3, "int a[7]; a[rand(1, 6) - 1] := 1; k := rand(1, 6); a[k] := 777; print k"],
  [3, "int a[5]; print a[i]; if i > 4 then print 777"],
  [3, "int a[5]; assume 0 <= i and i < 5; a[i] := 777; print i; a[i] := 1; print a[j]"],
  [3, "int a[9]; i := 0; repeat a[i] := 777; i := i + 1 until i = 9; print 1"],
  [3, "int a[9]; for (i := 0; i < 9; i++) { if i = n then continue; a[i] := 777 }; print 1"],
  [3, "i := 0; while true do { if i >= n then break; a[i] := 1; i := i + 777 }; print 1"],
  [3, "i := 0; repeat j := 0; while j < 5 do j := j + 1; i := i + 111 until i > 777; print 1"],
  [3, "i := 0; repeat while j < 777 do j := j + 1; i := i + 1 until i > 9; print 1"],
  [3, "b := x < y; if b then { if x >= y then print 777 }; print b"],
  [3, "assume b = false and c != b; if b or not c then print 777; print 1"],
  [3, "a[i] := 3; if a[i] != 3 then print 777; print a[j]"],
  [3, "if a[i] > 0 then { print 1; if a[i] < 0 then print 777 }"],
  [3, "assume a[i] = x + 770; a[i] := x + 777 - 7; print a[j]"],
  [3, "if b then { b := x < x + 777 }; print b"],
])("goes at level %i, and no sooner: %s", (level, source) => {
  expect(optimized(source, { level }).code).not.toMatch(/777/);
  if (level > 1) expect(optimized(source, { level: level - 1 }).code).toContain("777");
});

test.each([
  "x := rand(1, 777); print 1",
  "if rand(1, 6) > 777 then skip; print 1",
  "if n > 777 and nondet then skip; print 1",
  "if n > 777 and rand(1, 6) + n > 778 then print 1",
  "print 0 * rand(1, 777)",
  "if rand(-3, 3) * rand(-3, 3) < 0 then print 777",
  "x := rand(0, 9); if x != rand(0, 9) then print 777",
  "x := y + rand(0, 9); if x - y - rand(0, 9) != 0 then print 777",
  "k := rand(0, 10); if k = 5 then print 777",
  "a[rand(0, 1)] := 777; a[rand(0, 1)] := 1; print a[0]",
  "a[a[0]] := 777; a[a[0]] := 1; print a[j]",
  "a[i] := 777; if n > 0 then halt; a[i] := 1",
  "a[i + 1] := 777; x := a[1 + i]; a[i + 1] := x + 1; print a[j]",
  "a[0] := 0; a[a[0] + 1] := 5; a[a[0]] := 2; if a[a[0] + 1] != 5 then print 777",
  "a[0] := 777; a[0] += 1; print a[0]",
  "a[0] := 777; x := a[i]; a[0] := x + 1; print a[0]",
  "int a[5]; a[i] := 777; print 1; a[i] := 1; print a[0]",
  "int a[5]; a[i] := 777; while n != 0 do n := n - 2; a[i] := 1; print a[0]",
  "int a[9]; for (i := 0; i <= 9; i++) a[i] := 777; print 1",
  "a[i] := 3; a[j] := 4; if a[i] != 3 then print 777",
  "i := 0; while i < n do { if i = 777 then continue; i := i + 1 }; print 1",
  "i := 0; while i < n do { if i = 777 then halt; i := i + 1 }; print 1",
  "i := 0; while true do { if i = n then break; i := i + 777 }; print 1",
  "i := 0; while i < n do { if a[i] = 777 then break; i := i + 1 }; print i",
  "while nondet do x := 1; while nondet and n > 777 do n := n - 1; print 1",
  "repeat print 777; break until n > 0",
  "// dialect: c-truth\nx := (d != 0 and 1 / d > 0) + 1; if d = 0 then print 777; print x",
  "main() { var x; x = input * 777; return 0; }",
])("stays: %s", (source) => {
  expect(optimized(source, { level: 3 }).code).toContain("777");
});

test.each([
  ["x := a[i]; print a[i] + x", "x := a[i];\nprint x + x\n"],
  ["x := a[i]; a[j] := 0; print a[i] + x", "x := a[i];\na[j] := 0;\nprint a[i] + x\n"],
  ["x := a[i]; a[i + 1] := 0; print a[i] + x + a[j]", "x := a[i];\na[i + 1] := 0;\nprint x + x + a[j]\n"],
  ["b := x < y; print b; print x < y", "b := x < y;\nprint b;\nprint b\n"],
  ["x := rand(1, 6); print rand(1, 6) + x", "x := rand(1, 6);\nprint rand(1, 6) + x\n"],
])("level 2 reuses what is unchanged in %s", (source, code) => {
  expect(optimized(source, { level: 2 }).code).toBe(code);
});

test("copies that only code out of reach would use do not keep a pass going", () => {
  const source = "x := y; y := x; print y; halt; print x + y";
  expect(optimized(source, { passes: ["copy-propagation"] }).code).toContain("halt;\nprint x + y");
});

test.each([
  ["log[n] := 1; print n", 1, "removed log[n] := 1: nothing reads the array log after it"],
  [
    "a[i] := 1; a[i] := 2; print a[j]",
    2,
    "removed a[i] := 1: the value of a[i] is overwritten before any read",
  ],
  ["a[0] := 1; print a[1]", 2, "removed a[0] := 1: no path reads this value of a[0]"],
  [
    "k := 0; a[k] := 1; a[0] := 2; print a[j]",
    2,
    "removed a[k] := 1: after other changes, the value of a[0] is overwritten before any read",
  ],
  [
    "int a[7]; k := rand(1, 6); a[k] := 1; print k",
    3,
    "removed a[k] := 1: no run needs this value, and a[k] cannot fault: k is in [1,6] here",
  ],
  [
    "repeat i := i + 1 until i > n; print n",
    3,
    "removed repeat … until i > n: it always ends, and nothing depends on it",
  ],
  ["assume b; if b = false then print 1", 3, "b = false is never true: b is true here"],
  ["assume b; if not b then print 1", 3, "not b is never true: b is true here"],
])("the reason in %s", (source, level, message) => {
  expect(optimized(source, { level }).remarks.map((remark) => remark.message)).toContain(message);
});

describe("the graph", () => {
  test.each([
    ["while a > 0 do { if a > 1 then break; continue }; skip", [[2, 5], [3, 4], [5], [1], []], [5]],
    ["repeat skip until a > 0", [[2], [1]], [2]],
    ["do { if a > 0 then continue; halt } while a > 1; skip", [[2, 3], [4], [], [1, 5], []], [3, 5]],
    ["for (i := 0; i < 9; i++) { continue }", [[2], [3], [4], [2]], [2]],
    ["while a > 0 do break", [[2], []], [1, 2]],
  ])("of %s", (source, successors, exits) => {
    const cfg = graphOf(source);
    expect([cfg.entry, cfg.blocks.map((block) => block.successors), cfg.exits]).toEqual([
      1,
      successors,
      exits,
    ]);
  });

  test("has a store that kills nothing", () => {
    const cfg = graphOf("a[i] := 1; a[j] := 2; print a[k]");
    expect([...analyze(cfg, liveness).before(1)].sort()).toEqual(["a", "i", "j", "k"]);
    expect(
      [...analyze(cfg, reachingDefinitions).before(3)].filter((item) => item.startsWith("(a")).sort(),
    ).toEqual(["(a,1)", "(a,2)", "(a,?)"]);
  });

  test.each([
    [constants, "b := 1 < 2; x := 1", ["b=true", "x=1"]],
    [intervals, "b := x < y; k := rand(-1, 6)", ["b=[0,1]", "k=[-1,6]"]],
    [values, "assume b; a[0] := 3", ["b and a[0] - 3 = 0"]],
    [deadCells, "a[i] := 1; b[0] := 2", ["a[i]", "b[0]"]],
  ])("gives facts of $name in the program's own terms", (analysis, source, items) => {
    expect(new SolvedAnalysis(analysis, { cfg: graphOf(source), liveOut: new Set() }).at(1).out).toEqual(
      items,
    );
  });
});
