import { describe, expect, test } from "vitest";
import { analyze, createCfg, defineAnalysis, lower, optimize, parse } from "whilec";
import { whilec } from "../support/cli.js";
import { filesIn } from "../support/files.js";

const optimized = (source, options) => optimize(source, { level: 3, verify: true, ...options });
const left = (source, options) => optimized(source, options).code;

test.each(filesIn("test/cases/level-3"))("%s", (name, source) => {
  expect(source).toContain("777");
  expect(left(source).includes("777")).toBe(name.startsWith("keep-"));
});

test.each([
  "read a; read b; if a != b then { if a = b then print 777 }",
  "read a; if a % 3 != 0 then { if a % 3 = 0 then print 777 }",
  "read a; read b; if a * b > 4 then { if a * b < 2 then print 777 }",
  "read a; read b; if a + b > 4 and a < 0 then { if b < 5 then print 777 }",
  "read a; b := a * 4 + 2; if b > 9 then { if a < 2 or b % 4 = 0 then print 777 }",
  "read a; if a * a < 0 then print 777",
  "read a; read d; print a / d; if d = 0 then print 777",
  "read d; if d != 0 and 777 / d > 1 then skip; print d",
  "read a; read b; if a < b then q := 777 / (b - a); print a",
  "i := 0; j := 0; while i < n do { i := i + 1; j := j + 1 }; if i != j then print 777",
  "i := 0; while i < 10 do { j := 0; while j < i do j := j + 1; i := i + 1 }; if i != 10 then print 777",
  "while d != 0 and i > 777 / d do i := i - 1; print 1",
  "i := 0; while i != 777 do i := i + 1; print 1",
  "i := 777; while i > 0 do i := i / 2; print 1",
  "read n; assume n >= 0; i := 0; while i != n do { q := 777 / (n - i); i := i + 1 }; print 1",
  "a := 777; read b; while b > 0 do { t := a % b; a := b; b := t }; print 1",
  "i := 777; while i < n and x > 0 do { if x > i then i := i + 2 else i := i + 1 }; print 1",
  "i := 777; while i < n do { j := i; while j > 0 do j := j - 3; i := i + 1 }; print 1",
  "x := 777; while true do y := y + 1",
  "x := 777; if 1 / 0 > c then {}",
  "x := 777; i := 0; while i >= 0 do { print i; i := i + 1 }; print x",
  "read x; if x - 7 = 770 then { x := 777; print 1 }; print x",
])("goes: %s", (source) => {
  expect(left(source)).not.toContain("777");
});

test.each([
  "i := 0; while i != n * 777 do i := i + 2; print 1",
  "read i; while i >= 0 do i := i / 777; print 1",
  "i := 777; while i < n do { if x > 0 then i := i + 1 }; print 1",
  "i := 777; while i < n do { while x > 0 do skip; i := i + 1 }; print 1",
  "i := 777; while i < n do { j := 0; while j < 2 do { i := i - 1; j := j + 1 }; i := i + 1 }; print 1",
  "i := 777; while i < n or x > 0 do i := i + 1; print 1",
  "i := 777; while i < n do i := i + d; print 1",
  "while d = 0 or i > 777 / d do i := i - 1; print 1",
  "while d = 0 or i > 777 % d do i := i - 1; print 1",
  "while not (d != 0 and i >= 777 / d) do i := i + 1; print 1",
  "while a = b or i > 777 / (a - b) do i := i - 1; print 1",
  "x := 777; assert x > y - y",
  "read d; if 777 / d > 1 and d != 0 then skip; print d",
  "read d; if 777 / d > 1 or true then print 1",
  "read a; read b; if a < b + 9007199254740993 then { if a = b + 9007199254740992 then print 777 }",
  "read k; if k > 5 then {\n// whilec-keep\nif k < 3 then print 777 }",
])("stays: %s", (source) => {
  expect(left(source)).toContain("777");
});

test.each([
  ["if x > 5 then { if x < 3 then print 1 }", "x < 3 is never true: x is in [6,+∞] here"],
  ["if a < b then { if b >= a then print 1 }", "b >= a is always true: b - a is in [1,+∞] here"],
  ["if x > 5 and x > 3 then print 1", "x > 3 is always true: where x > 5, x is in [6,+∞] here"],
  ["if x > 5 and x < 3 then print 1", "x > 5 and x < 3 is never true: where x > 5, x is in [6,+∞] here"],
  ["if x % 2 > 1 then print 1", "x % 2 > 1 is never true: x % 2 is in [-1,1] here"],
  [
    "if c > 0 then x := 1 else x := 2; if c > 5 then x := 9; if x = 5 then print x",
    "x = 5 is never true: x is 1, or 2, or 9 here",
  ],
  [
    "y := x; if x > 5 then { if y < 3 then print 1 }",
    "after other changes, x < 3 is never true: x is in [6,+∞] here",
  ],
])("%s is explained", (source, reason) => {
  expect(optimized(source).remarks.map(({ message }) => message)).toContain(reason);
});

test("verification does not take a long loop for an endless one", () => {
  const { code, verification } = optimized("i := 0; while i < 5000000000 do i := i + 1; print 1");
  expect([code, verification.passed]).toEqual(["print 1\n", 0]);
});

describe("widening", () => {
  const counting = (lattice) =>
    defineAnalysis({
      name: "trips",
      direction: "forward",
      lattice: { bottom: 0, join: Math.max, equals: Object.is, ...lattice },
      transfer: (_, count) => count + 1,
    });
  const irreducible = createCfg([
    { label: 1, text: "x > 0", successors: [2, 3] },
    { label: 2, text: "skip", successors: [3] },
    { label: 3, text: "skip", successors: [2] },
  ]);
  const widen = (previous, next) => (next > previous ? Infinity : previous);

  test("ends a climb, in a loop with two entries too", () => {
    const facts = analyze(irreducible, counting({ widen }));
    expect([1, 2, 3].map(facts.after)).toEqual([1, Infinity, Infinity]);
  });

  test("is named by the error when it is missing, or does not end the climb", () => {
    expect(() => analyze(irreducible, counting())).toThrow(/"trips" failed.*needs a "widen"/);
    expect(() => analyze(irreducible, counting({ widen: Math.max }))).toThrow(/"widen" never comes to rest/);
    expect(() => analyze(irreducible, counting({ widen() {} }))).toThrow(/"widen" returned nothing/);
  });

  test("works backward", () => {
    const cfg = lower(parse("skip; while x > 0 do skip; skip"));
    const facts = analyze(cfg, { ...counting({ widen }), direction: "backward" });
    expect([1, 4].map(facts.before)).toEqual([Infinity, 1]);
  });

  const input = "i := 0; while i < 10 do i := i + 1; print i";

  test("and narrowing show in the chain", () => {
    const { stdout } = whilec("analyze --analysis intervals --steps", { input });
    expect(stdout).toMatch(/widening at 2\n.*\nINTIn2=\["i=\[0,\+∞\]"\]\*∇/);
    expect(stdout).toMatch(/narrowing at 2\n.*\nINTIn2=\["i=\[0,10\]"\]\*△/);
    expect(stdout.endsWith('INTIn4=["i=[10,10]"] INTOut4=["i=[10,10]"]\n')).toBe(true);
    expect(whilec("analyze --analysis INT --steps --format latex", { input }).stdout).toContain("\\nabla");
  });

  test("of one loop does not leak into the next", () => {
    const two = { input: `${input}; j := 0; while j < n do j := j + 1` };
    expect(whilec("analyze --analysis intervals", two).stdout).toContain(
      'INTIn7=["i=[10,10]","j=[0,+∞]","n=[1,+∞]"]',
    );
  });
});
