import { describe, expect, test } from "vitest";
import { parse, print, rewrite } from "whilec";
import { prove } from "whilec/prove";
import { Basis, columnOf, smallIntegersFor } from "../../src/equivalence/proof/invariants/null-space.js";
import { Problem } from "../../src/equivalence/proof/problem.js";
import { z3 } from "../../src/prove/z3.js";
import { ROOT, textOf } from "../support/files.js";

const ALL = { extensions: "all" };
const OPTIONS = { ...ALL, liveOut: "none", timeout: 100 };
const without = (type, source) => rewrite(parse(source, ALL), { [type]: () => null });
const verdictOn = async (before, after) => (await prove(before, after, OPTIONS)).verdict;

describe("each source of guesses", () => {
  const resources = { solver: (script) => z3(script, Infinity), checkDeadline() {} };
  const provesWith = (sources, source) =>
    new Problem([parse(source, ALL), without("Assert", source)], new Set(), resources).attempt({
      solverLevel: "polynomial",
      guesses: "equations",
      sources,
    }) === true;

  test.each([
    ["comparisons", "c := 0; while nondet do if c != 40 then c := c + 1; assert c <= 40"],
    [
      "equalities",
      "a := 0; b := 7; while nondet do if nondet then { a := a + 1; b := b - 2 }; assert 2 * a + b != 8",
    ],
    [
      "polynomials",
      "n := 0; x := 0; y := 1; while n < a do { x := x + y; y := y + 2; n := n + 1 }; assert x = n * n",
    ],
    ["bounds", "x := 1; y := 0; while nondet do { x := x + y; y := y + 1 }; assert x + 5 > 0"],
    ["closed sets", "x := 1; while nondet do x := x * 3 % 10; assert x != 5"],
    [
      "phases",
      "read m; i := 0; j := 0; while nondet do { i := i + 1; if m = 0 then j := j + 1 }; if m = 0 then assert i = j",
    ],
    [
      "Spacer",
      "x := 0; y := 0; while nondet do { y := y + 1; if nondet then x := x + 3 }; assert x <= 3 * y",
    ],
  ])("%s proves what the equations alone do not", (name, source) => {
    expect([provesWith([], source), provesWith([name], source)]).toEqual([false, true]);
  });
});

test("a dependency between columns comes back as small integers", () => {
  const basis = new Basis();
  const numbers = [1n, 2n, 3n, 5n, 10n ** 30n];
  expect(basis.add(columnOf(numbers))).toBeUndefined();
  expect(basis.add(columnOf(numbers.map((n) => n * n)))).toBeUndefined();
  expect(smallIntegersFor([...basis.add(columnOf(numbers.map((n) => (n * n - n) / 2n)))])).toEqual([
    1n,
    -1n,
    2n,
  ]);
});

test.each([
  [
    "Bézout's identity",
    `assume x > 0 and y > 0; a := x; b := y; p := 1; q := 0; r := 0; s := 1;
     while a != b do if a > b then { a := a - b; p := p - q; r := r - s } else { b := b - a; q := q - p; s := s - r };
     assert a = x * p + y * r`,
  ],
  [
    "a geometric series",
    "x := 1; y := 1; while k > 0 do { k := k - 1; x := x * z + 1; y := y * z }; assert x * z - x = y * z - 1",
  ],
  [
    "a sum over a triangle",
    "s := 0; i := 0; while i < n do { j := 0; while j < i do { s := s + 1; j := j + 1 }; i := i + 1 }; assert 2 * s = i * i - i",
  ],
  [
    "two long phases",
    "x := 0; y := 5000; while x != 10000 do { if x >= 5000 then y := y + 1; x := x + 1 }; assert y = x",
  ],
  [
    "a phase that no run gets to",
    "x := 0; while x < 100000000 do if x < 10000000 then x := x + 1 else x := x + 2; assert x % 2 = 0",
  ],
  [
    "a loop in a procedure",
    "fun square(n) { i := 0; s := 0; while i < n do { s := s + 2 * i + 1; i := i + 1 }; assert s = i * i; return s }\nprint square(a)",
  ],
])("proves the assertion on %s", async (_, source) => {
  expect(await verdictOn(source, print(without("Assert", source)))).toBe("equivalent");
});

test.each([
  ["a lexicographic order", "while i > 0 do if j > 0 then j := j - 1 else { j := n; i := i - 1 }"],
  ["three phases", "while x > 0 do { x := x + y; y := y + z; z := z - 1 }"],
  ["a magnitude whose sign swings", "while k != 0 do k := -k / 2"],
  ["a distance", "while a != b do if a < b then a := a + 1 else b := b + 1"],
  ["a boolean flag", "bool go; go := true; while go do { if k >= m then go := false; k := k + 1 }"],
  ["a square", "d := 2; while d * d <= n do d := d + 1"],
  ["a few trips", "while x > 0 do x := 10 - 2 * x"],
])("proves that a loop ends by %s", async (_, loop) => {
  expect(await verdictOn(`${loop}; print 1`, "print 1")).toBe("equivalent");
});

test.each([
  ["Euclid's algorithm", "fun f(a, b) { if b = 0 then return a; return f(b, a % b) }"],
  [
    "Ackermann's function",
    "fun f(m, n) { if m <= 0 then return n + 1; if n <= 0 then return f(m - 1, 1); return f(m - 1, f(m, n - 1)) }",
  ],
])("proves that the recursion of %s ends", async (_, procedure) => {
  expect(await verdictOn(`${procedure}\nr := f(x, y); print 1`, "print 1")).toBe("equivalent");
});

test.each([
  ["outgrows the limit on size", "while x > 1 do x := 2 * x"],
  ["goes round in a cycle", "x := 1; while x != 5 do x := x * 3 % 10"],
  ["swings ever wider", "assume x > 2; while x != 0 do if x > 0 then x := -x - 1 else x := -x + 1"],
])("proves that a loop hangs which %s", async (_, loop) => {
  const source = `${loop}; print 1`;
  expect(await prove(source, without("While", source), OPTIONS)).toMatchObject({
    verdict: "different",
    reason: expect.stringContaining("before: never ends"),
  });
});

describe("what students write", () => {
  const PLAIN = "i := 0; while i < n do { print i; i := i + 1 }";
  const REST = "while i < n do { print i; i := i + 1 }";
  const INNER = "print i + j; j := j + 1";
  const PEELED = `j := 0; if j < m then { ${INNER}; while j < m do { ${INNER} } }; i := i + 1`;
  const AFTER_PEELED = `j := 0; if j < m then { ${INNER} }; while j < m do { ${INNER} }; i := i + 1`;
  const UP = "s := 0; i := 1; while i <= n do { s := s + i; i := i + 1 }; print s";
  const byTwo = (test, rest) => `i := 0; while ${test} do { print i; print i + 1; i := i + 2 }; ${rest}`;

  test.each([
    [
      "two nested loops peeled",
      `i := 0; while i < n do { j := 0; while j < m do { ${INNER} }; i := i + 1 }`,
      `i := 0; if i < n then { ${PEELED}; while i < n do { ${PEELED} } }`,
    ],
    [
      "the same with each loop after its peeled trip",
      `i := 0; while i < n do { j := 0; while j < m do { ${INNER} }; i := i + 1 }`,
      `i := 0; if i < n then { ${AFTER_PEELED} }; while i < n do { ${AFTER_PEELED} }`,
    ],
    ["unrolling by two, with a loop for the rest", PLAIN, byTwo("i + 1 < n", REST)],
    ["the same with an if, and the other way round", byTwo("i < n - 1", "if i < n then print i"), PLAIN],
    [
      "unrolling by three",
      PLAIN,
      `i := 0; while i + 2 < n do { print i; print i + 1; print i + 2; i := i + 3 }; ${REST}`,
    ],
    ["a sum counted down", UP, "s := 0; while n > 0 do { s := s + n; n := n - 1 }; print s"],
    [
      "a flag in place of a test",
      PLAIN,
      "i := 0; go := 1; while go = 1 do if i >= n then go := 0 else { print i; i := i + 1 }",
    ],
  ])("proves %s", async (_, before, after) => {
    expect(await verdictOn(before, after)).toBe("equivalent");
  });

  test.each([
    ["unrolling that forgets the rest", PLAIN, byTwo("i + 1 < n", "skip")],
    ["unrolling that overshoots", PLAIN, byTwo("i < n", REST)],
    ["a sum that stops early", UP, "s := 0; while n > 1 do { s := s + n; n := n - 1 }; print s"],
  ])("refutes %s", async (_, before, after) => {
    expect(await verdictOn(before, after)).toBe("different");
  });
});

test("a script on which Z3 exits is unknown, and the next one is answered", () => {
  const clauses = textOf(ROOT, "test/cases/solver/exits.smt2");
  expect([z3(clauses, Infinity), z3("(check-sat)", Infinity)]).toEqual(["unknown", "sat\n"]);
});
