import { expect, test } from "vitest";
import { parse, run } from "whilec";
import { THOROUGH, verify } from "../../src/equivalence/testing/verify.js";
import { liveOutOfProgram } from "../../src/pipeline/live-out.js";
import { runOptionsOf } from "../../src/prove/run-options.js";

const ALL = { extensions: "all" };

function verifying(...sources) {
  const [before, after] = sources.map((source) => parse(source, ALL));
  return verify(before, after, liveOutOfProgram(before, { warn() {} }).names, THOROUGH);
}

test("finds a rare branch in a callee, by steering through the call", () => {
  const source = (shown) => `fun f(a) { if a * 7 - 5 = 86410 then print ${shown} }\nf(x + 40)`;
  expect(verifying(source(1), source(2)).counterexample.flags).toBe(" --set x=12305");
});

test("compares a global that only procedures name", () => {
  const { summary } = verifying(
    "var g;\nfun f() { g := 1 }\nf()",
    "var g;\nfun f() { g := 2 }\nf()",
  ).counterexample;
  expect(summary).toContain("before: ends with g = 1");
});

test("compares no local", () => {
  const source = (value) => `fun f() { var t; t := ${value} }\nf(); x := 1`;
  expect(verifying(source(1), source(2))).toEqual({ passed: 200, inconclusive: 0 });
});

test("catches a dropped recursion that may not end, and names the limit", () => {
  const down = "fun down(n) { if n = 0 then { return 0 }; return down(n - 2) }\nt := down(x); print 1";
  expect(verifying(down, "print 1").counterexample.summary).toContain(
    "before: is still running at the limit of 10,000 nested calls",
  );
});

test("catches a dropped call whose loop may not end", () => {
  const spin = "fun spin(a) { while a = 7 do { skip } }\nspin(x); print 1";
  expect(verifying(spin, "print 1").counterexample.flags).toBe(" --set x=7");
});

test.each([
  ["is endless on both sides", "fun f(n) { return 1 + f(n + 1) }\nprint f(0)", "fun f(n) { f(n) }\nf(0)"],
  ["is only deep", "fun f(n) { if n > 0 then { f(n - 1) } }\nf(5000000); print 1", "print 1"],
  [
    "branches",
    "fun f(n) { if n < 2 then { return n }; return f(n - 1) + f(n - 2) }\nf(60); print 1",
    "print 1",
  ],
])("a recursion that %s is inconclusive", (_, before, after) => {
  expect(verifying(before, after)).toEqual({ passed: 0, inconclusive: 200 });
});

test("calls each procedure of a library, and gives the call that differs", () => {
  const source = (value) =>
    `fun f(a) { return a }\nfun g(a, b) { if a = 9 then { return ${value} }; return b }`;
  const { counterexample } = verifying(source(1), source(2));
  expect(counterexample.flags).toBe(" --call 'g(9, 0)'");
  expect(run(parse(source(2), ALL), runOptionsOf(counterexample)).results).toEqual([2n]);
});

test("a library must keep its signatures", () => {
  const { summary } = verifying("fun f(a, b) { return a }", "fun f(a) { return a }").counterexample;
  expect(summary).toMatch(/before: has the procedure f\(a, b\).*\n.*after: +has f\(a\)/);
});

test("runs a cycle of a thousand procedures", () => {
  const step = (at) => `fun f${at}(n) { if n <= 0 then { return 0 }; return f${(at + 1) % 1000}(n - 1) + 1 }`;
  const cycle = Array.from({ length: 1000 }, (_, at) => step(at)).join("\n");
  expect(verifying(`${cycle}\nprint f0(2500)`, "print 2501").counterexample.summary).toContain(
    "before: prints 2500",
  );
});
