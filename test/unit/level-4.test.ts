import { describe, expect, test } from "vitest";
import { optimize } from "whilec";
import { provedDeadCode } from "whilec/prove";
import { Allowance, OUT_OF_EFFORT } from "../../src/equivalence/proof/allowance.js";
import { z3 } from "../../src/prove/z3.js";
import { filesIn } from "../support/files.js";

const PATIENT = provedDeadCode.with({ timeout: 200 });
const atLevel4 = (source, options) =>
  optimize(source, { level: 4, plugins: [PATIENT], extensions: "all", verify: true, ...options });
const reasonsFor = (source) =>
  atLevel4(source).remarks.flatMap(({ pass, message }) => (pass === "proved-dead-code" ? message : []));

const SUM = "read n; i := 0; s := 0; while i < n do { s := s + i; i := i + 1; print s }";
const DIGITS = "read k; while k != 0 do { k := k / 10 }; print 1";

test.each(filesIn("test/cases/level-4"))("%s", (name, source) => {
  const { code, warnings } = atLevel4(source);
  expect([code.includes("777"), warnings]).toEqual([name.startsWith("keep-"), []]);
  expect(optimize(source, { level: 3 }).code).toContain("777");
});

test.each([
  [
    `${SUM}; if 2 * s != i * (i - 1) then print 0`,
    "2 * s != i * (i - 1) is never true: 2 * s = i * i - i on every trip",
  ],
  [DIGITS, "removed while k != 0: nothing depends on it, and it always ends: |k| falls from trip to trip"],
  [
    "read h; read v; while h > 0 do { h := h + v; v := v - 1 }; print 1",
    expect.stringMatching(/it always ends: \(v.*, h.*\) falls in lexicographic order from trip to trip$/),
  ],
  [
    "read n; i := 0; j := n; while i < n do { i := i + 1; j := j - 1; print i }; q := 9 / (i + j - n + 1)",
    "removed q := 9 / (i + j - n + 1): nothing depends on it, and it cannot fault: i + j = n on every trip",
  ],
  [
    "fun gcd(a, b) { if b = 0 then return a; return gcd(b, a % b) }\nread x; read y; gcd(x, y); print 1",
    expect.stringContaining("always ends and cannot fault: |b| falls from call to call of gcd"),
  ],
  [
    "read a; read b; assert (a + b) * (a - b) + b * b >= 0; print a",
    "(a + b) * (a - b) + b * b >= 0 is always true: the solver shows it from the code before it",
  ],
])("says why in %s", (source, reason) => {
  expect(reasonsFor(source)).toEqual([reason]);
});

test.each([
  [
    "read x; while x > 1 do { if x % 2 = 1 then x := x + 1 else x := x / 2 }; print 1",
    / falls from each pair of trips to the next$/,
  ],
  [
    "read x; read d; while x > 0 do { x := x - 1 + d * d; d := 0 }; print 1",
    /to trip after the first few, given that d = 0 on every trip but the first few$/,
  ],
  [
    "proc f(val k, d) is while k != 0 do { k := k + d }; print 5 end\nread n; assume n > 0; call f(n, -1); call f(-n, 1)",
    /: k falls or -k falls from trip to trip, depending on how that loop is reached/,
  ],
  [
    "read n; i := 0; s := 0; repeat { i := i + 1; s := s + 2 * i - 1 } until i >= n; assert s = i * i; print s",
    /: s = i \* i after every trip$/,
  ],
  [
    "read n; i := 0; up := 1; while up = 1 or i > 0 do { if up = 1 then { i := i + 1; if i >= n then up := 0 } else i := i - 1 }; print 1",
    /\(\(up = 1\), n - i.* while up = 1, i while up != 1\) falls in lexicographic order/,
  ],
  [
    "read n; read k; i := 0; s := 0; while i < n do { i := i + 1; s := s + k; print s }; assert s = k * i",
    /i \* k = s|s = k \* i on every trip/,
  ],
])("says no more than is true of %s", (source, pattern) => {
  expect(reasonsFor(source)).toEqual([expect.stringMatching(pattern)]);
});

test.each([
  ["digits in any base", "read n; read b; assume b >= 2; while n > 0 do { n := n / b }", "while"],
  [
    "a check after a few fixed trips",
    "read a; x := a; for (i := 0; i < 10; i++) { x := 2 * x + 1 }; assert x = 1024 * a + 1023; print x",
    "assert",
  ],
])("removes %s", (_, source, keyword) => {
  expect(atLevel4(`${source}; print 1`).code).not.toContain(keyword);
});

test("names the loop, if there are several", () => {
  expect(reasonsFor(`while k > 0 do { print k; read k };\n${SUM};\nassert 2 * s = i * i - i`)).toEqual([
    "2 * s = i * i - i is always true: 2 * s = i * i - i on every trip of the loop on line 2",
  ]);
});

describe("keeps", () => {
  const RARE = "x * x = 1522756 + y * y * 3 and y = 0 and x > 0";

  test.each([
    [
      "an assertion that may fail, though a second one would fail in its place",
      `assert not (${RARE}); assert not (${RARE})`,
    ],
    ["a test that may go either way, though its arms are alike", `if ${RARE} then print 1 else print 1`],
    [
      "a division that may fault, though another one would too",
      "q := 1 / (x * x - 1522756); print 1 / (x * x - 1522756)",
    ],
    ["what a comment asks for", "read k;\n// whilec-keep\nwhile k != 0 do k := k / 10;\nprint 1"],
    ["a loop whose result is live", "read k; c := 0; while k != 0 do { k := k / 10; c := c + 1 }; print c"],
    ["a loop that makes choices", "read k; while k != 0 do { k := k / 10; c := ? }; print 1"],
  ])("%s", (_, source) => {
    expect(atLevel4(source).code).toBe(optimize(source, { level: 3, extensions: "all" }).code);
  });
});

test("a test with an effect stays, and its dead arm goes", () => {
  const { code } = atLevel4(`${SUM}; if nondet and 2 * s != i * i - i then print 777`);
  expect([code.includes("nondet"), code.includes("777")]).toEqual([true, false]);
});

test("a loop goes once the assertion in it has, and then the loop that fed it", () => {
  const source =
    "read k; while k != 0 do k := k / 10; m := k + n; while m != 0 do { assert m * m > 0; m := m / 2 }; print 1";
  expect(atLevel4(source).code).toBe("read k;\nprint 1\n");
});

test("in a library, a procedure is proved for all its arguments", () => {
  const library = (test) => `fun f(k) { while ${test} do k := k / 10; return 1 }`;
  expect(atLevel4(library("k != 0")).code).not.toContain("while");
  expect(atLevel4(library("k != 1")).code).toContain("while");
});

test("when time runs out, the code stays with a warning", () => {
  const { changed, warnings } = atLevel4(DIGITS, { plugins: [provedDeadCode.with({ timeout: 1e-6 })] });
  expect([changed, warnings]).toMatchObject([
    false,
    [{ line: 1, column: 9, message: expect.stringMatching(/^time ran out after 0.000001 seconds/) }],
  ]);
  expect(() => atLevel4(DIGITS, { plugins: [provedDeadCode.with({ timeout: 0 })] })).toThrow("above 0");
});

test("the budget counts the solver's work, which is the same each time", () => {
  function questionsWithin(effort) {
    const allowance = new Allowance({ solver: z3, effort, deadline: Infinity });
    for (let asked = 0; ; asked++) {
      try {
        expect(allowance.solver("(declare-const x Int) (assert (> x 1)) (check-sat)")).toBe("sat\n");
      } catch (thrown) {
        return thrown === OUT_OF_EFFORT ? asked : thrown;
      }
    }
  }
  expect([40_000, 80_000, 40_000].map(questionsWithin)).toEqual([6, 13, 6]);
});

test.each([{ level: 4 }, { passes: ["O4"] }, { passes: ["proved-dead-code"] }])(
  "without the plugin, %j is an error that names it",
  (options) => {
    expect(() => optimize(DIGITS, options)).toThrow('import { provedDeadCode } from "whilec/prove"');
  },
);

test.each([
  { level: 3, plugins: [provedDeadCode] },
  { passes: ["O3", provedDeadCode] },
  { passes: ["O4"], plugins: [provedDeadCode] },
])("the plugin works in any pipeline (%#)", (options) => {
  expect(optimize(DIGITS, options).code).toBe("read k;\nprint 1\n");
});
