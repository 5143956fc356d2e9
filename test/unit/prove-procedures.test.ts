import { describe, expect, test } from "vitest";
import { build, optimize, parse, run } from "whilec";
import { prove } from "whilec/prove";
import { callAlone, pairCalls } from "../../src/equivalence/proof/core/call-rules.js";
import { areEquivalent } from "../../src/equivalence/proof/core/equivalence.js";
import { isAtEnd, isGap } from "../../src/equivalence/proof/core/goal.js";
import { isWholeProof, keepsContract, Lemma } from "../../src/equivalence/proof/core/lemmas.js";
import { anyValuesLike } from "../../src/equivalence/proof/core/start.js";
import { Problem } from "../../src/equivalence/proof/problem.js";
import { optimizeWith } from "../../src/optimize.js";
import { proverWithin } from "../../src/prove/prover.js";
import { z3 } from "../../src/prove/z3.js";
import { rewrite } from "../../src/syntax/rewrite.js";
import { assertDiffers } from "../support/mutants.js";
import { RIGHT_INLINER } from "../support/wrong-procedure-passes.js";

const ALL = { extensions: "all" };
const proving = (before, after, options) => prove(before, after, { ...ALL, timeout: 100, ...options });
const RESOURCES = { solver: (script) => z3(script, Infinity), checkDeadline() {} };

const LOUD = "fun loud(a) { print a; return a }\n";
const FACTORIAL = "fun f(n) { if n <= 1 then { return 1 }; return n * f(n - 1) }\n";
const DOWN = "fun down(n) { if n = 0 then { return 0 }; return down(n - 2) }\n";
const PARITY = `fun even(n) { if n <= 0 then { return 1 }; return odd(n - 1) }
  fun odd(n) { if n <= 0 then { return 0 }; return even(n - 1) }\n`;
const QUIT = "var g;\nfun quit(n) { g := n; if n = 3 then { halt }; if n > 0 then { quit(n - 1) } }\n";

test.each([
  ["an inlined call", "fun twice(a) { return a + a }\nprint twice(x) + 1", "print 2 * x + 1"],
  [
    "an early return",
    "fun larger(a, b) { if a > b then { return a }; return b }\nprint larger(x, y)",
    "if x <= y then print y else print x",
  ],
  [
    "a return from a loop as a break",
    "fun root(a) { var i; while i < 9 do { if i * i >= a then { return i }; i := i + 1 }; return i }\nprint root(x)",
    "k := 0; while k < 9 do { if k * k >= x then { break }; k := k + 1 }; print k",
  ],
  ["calls from left to right", `${LOUD}print loud(x) - loud(y)`, "print x; print y; print x - y"],
  [
    "a call that a test skips",
    `${LOUD}if x > 0 and loud(y) > 0 then print 1`,
    "if x > 0 then { print y; if y > 0 then print 1 }",
  ],
  [
    "a call in a loop's test",
    "fun less(a, b) { return a < b }\nwhile less(i, n) do { print i; i := i + 1 }",
    "while i < n do { print i; i := i + 1 }",
  ],
  [
    "a call in the test of a repeat with a continue",
    `${LOUD}t := 1; repeat { i := i + 1; if i = k then { continue }; print 0 } until loud(i) > 3`,
    `${LOUD}repeat { i := i + 1; if i != k then print 0 } until loud(i) >= 4`,
  ],
  [
    "locals that start at 0 in each call",
    "fun fresh(a) { var s; int p[2]; s := s + a; p[1] += s; return p[1] }\nprint fresh(x) + fresh(y)",
    "print x + y",
  ],
  [
    "results that are copied out from left to right",
    "proc two(res a, b) is a := 1; b := 2 end;\ncall two(x, x); print x",
    "print 2",
  ],
  [
    "a global that a local hides",
    "var g;\nfun set(a) { g := a }\nfun hide(g) { set(g + 1); return g }\nt := hide(x); print t; print g",
    "print x; print x + 1",
  ],
  [
    "a renamed recursive procedure and parameter",
    `${FACTORIAL}print f(x)`,
    "fun fact(k) { if k > 1 then { return fact(k - 1) * k }; return 1 }\nprint fact(x)",
  ],
  [
    "renamed mutual recursion",
    `${PARITY}print even(x)`,
    `${PARITY.replaceAll("even", "yes").replaceAll("odd", "no")}print yes(x)`,
  ],
  [
    "an inlined recursive call",
    `${FACTORIAL}print f(x)`,
    `${FACTORIAL}if x <= 1 then print 1 else print x * f(x - 1)`,
  ],
  [
    "one procedure of a cycle inlined in the other",
    `${PARITY}print even(x)`,
    "fun even(n) { if n <= 0 then { return 1 }; if n = 1 then { return 0 }; return even(n - 2) }\nprint even(x)",
  ],
  ["a recursion that is run ahead", `${FACTORIAL}print f(5)`, "print 120"],
  ["a dead recursive call", `${FACTORIAL}t := f(x); print 1`, "print 1"],
  ["a dead call of a cycle", `${PARITY}t := even(x); print 1`, "print 1"],
  [
    "a dead call of a cycle in which only one call counts up",
    "fun a(i, n) { b(i, n) }\nfun b(i, n) { if i < n then { a(i + 1, n) } }\na(x, y); print 1",
    "print 1",
  ],
  [
    "a dead recursion on a global",
    "var m;\nfun drain() { if m > 0 then { m := m - 1; drain() } }\ndrain(); print 1",
    "print 1",
  ],
  [
    "a dead call that ends for its arguments",
    `${DOWN}assume x >= 0; t := down(2 * x); print 1`,
    "assume x >= 0; print 1",
  ],
  ["a kept call that may not end", `${DOWN}t := down(x); print 1`, `${DOWN}down(x); print 1`],
  [
    "a halt within a recursion",
    `${QUIT}g := 5; quit(x); g := 0`,
    `${QUIT.replace("n > 0", "n >= 1")}quit(x); g := 0`,
  ],
  [
    "a recursion that reads, chooses and stores",
    "int a[4];\nfun fill(n) { if n > 0 then { read a[n]; a[0] += rand(1, 6); fill(n - 1) } }\nfill(x)",
    "int a[4];\nfun fill(n) { var v; if n >= 1 then { read a[n]; v := rand(1, 6); a[0] += v; fill(n - 1) } }\nfill(x)",
  ],
])("proves %s", async (_, before, after) => {
  expect(await proving(before, after)).toEqual({ verdict: "equivalent" });
});

test("proves a library that has gained a helper", async () => {
  const before = `${FACTORIAL}fun twice(a) { return a + a }`;
  const after = `fun twice(b) { return scale(b, 2) }\nfun scale(a, k) { return a * k }\n${FACTORIAL}`;
  expect(await proving(before, after)).toEqual({
    verdict: "equivalent",
    notes: ["scale was not compared, as only the second file has it"],
  });
});

const WRONG = [
  ["calls in another order", `${LOUD}print loud(x) + loud(y)`, `${LOUD}print loud(y) + loud(x)`],
  ["a call that is made once", `${LOUD}print loud(x) + loud(x)`, `${LOUD}print 2 * loud(x)`],
  ["a fault that comes after a call", `${LOUD}print 1 / x + loud(y)`, `${LOUD}t := loud(y); print 1 / x + t`],
  [
    "a bounds check that comes after a call",
    `int a[3];\n${LOUD}a[i] := loud(y)`,
    `int a[3];\n${LOUD}t := loud(y); a[i] := t`,
  ],
  [
    "a local that a recursive call overwrites",
    "fun f(n) { var m; m := n; if n > 0 then { f(n - 1) }; print m }\nf(x)",
    "var m;\nfun f(n) { m := n; if n > 0 then { f(n - 1) }; print m }\nf(x)",
  ],
  [
    "a global that a callee writes in a loop",
    "var g;\nfun bump() { g := g + 1 }\ng := 0; while i < n do { bump(); i := i + 1 }; print g",
    "var g;\nfun bump() { g := g + 1 }\ng := 0; while i < n do { bump(); i := i + 1 }; print 0",
  ],
  [
    "a parameter that is constant only in the first call",
    "fun f(n, k) { print k; if n > 0 then { f(n - 1, k + 1) } }\nf(x, 0)",
    "fun f(n) { print 0; if n > 0 then { f(n - 1) } }\nf(x)",
  ],
  [
    "a parameter that becomes live by changing places",
    "fun f(n, a, b) { if n > 0 then { return f(n - 1, b, a) }; return a }\nprint f(x, y, z)",
    "fun f(n, a) { if n > 0 then { return f(n - 1, a) }; return a }\nprint f(x, y)",
  ],
  [
    "a dead call that may fault deep down",
    "fun f(n) { if n > 0 then { return f(n - 1) + 1 / (n - 4) }; return 0 }\nt := f(x); print 1",
    "print 1",
  ],
  [
    "a dead call that chooses",
    "fun f(n) { if n > 0 then { return f(n - 1) + rand(1, 2) } }\nt := f(x); print 1",
    "print 1",
  ],
  ["a dead call that may halt", `${QUIT}quit(x); print 1`, "print 1"],
  ["a result that counts at a halt", `${QUIT}t := 1; quit(x); t := 0`, `${QUIT}quit(x); t := 0`],
  [
    "a global that counts at a halt",
    `${QUIT}quit(x); g := 0`,
    `${QUIT.replace("g := n", "g := 0")}quit(x); g := 0`,
  ],
];

const ENDLESS = [
  ["a call that may not end", `${DOWN}t := down(x); print 1`, "print 1"],
  [
    "a cycle in which the argument only seems to fall",
    "fun a(n) { if n > 0 then { b(n - 1) } }\nfun b(n) { a(n + 1) }\na(x); print 1",
    "print 1",
  ],
  [
    "a loop in a callee that may not end",
    "fun spin(a) { while a = 7 do { skip } }\nspin(x); print 1",
    "print 1",
  ],
  ["a fault in place of an endless recursion", "fun f(n) { f(n) }\nf(0)", "fun f(n) { assert false }\nf(0)"],
];

test.each(WRONG)("refutes %s", async (_, before, after) => {
  const { verdict, counterexample } = await proving(before, after);
  expect(verdict).toBe("different");
  assertDiffers([parse(before, ALL), parse(after, ALL)], optimize(before, ALL).liveOut, counterexample);
});

test.each(ENDLESS)("refutes %s, by a proof that it never ends", async (_, before, after) => {
  const { counterexample, reason } = await proving(before, after);
  expect(reason).toContain("before: never ends");
  expect(run(parse(before, ALL), { ...counterexample, maxSteps: 5000 }).status).toBe("step-limit");
});

// `prove` stops at the difference that its tests find, so the rules would seldom see these.
test.each([...WRONG, ...ENDLESS])("no attempt proves %s", (_, before, after) => {
  const results = new Set(optimize(before, ALL).liveOut);
  const problem = new Problem([parse(before, ALL), parse(after, ALL)], results, RESOURCES);
  for (const shape of [{}, { unfolds: true }, { unfoldsRecursionOf: 0 }])
    expect(problem.attempt({ solverLevel: "linear", guesses: "relations", ...shape })).toHaveProperty(
      "claim",
    );
});

const STEPS = {
  "an unreached cycle": `${PARITY}print x`,
  "a global that the callee overwrites": "var g;\nfun reset(a) { g := a }\ng := 777; reset(x); print g",
  "a global that is dead at one call and live at another":
    "var g;\nfun maybe(n) { if n > 0 then { g := n; maybe(n - 1) } }\ng := 777; maybe(x); g := y; maybe(z); print g",
  "a parameter that only feeds itself":
    "fun show(k, spare) { print k; if k > 0 then { return show(k - 1, spare + 777) }; return 0 }\nprint show(n, n)",
  "a result that only feeds itself":
    "proc sums(val n, res s, u) is if n > 0 then { call sums(n - 1, s, u); s := s + n; u := u + 777 } end;\ncall sums(x, a, b); print a",
  "a constant parameter of a recursion":
    "fun walk(n, tracing) { if tracing = 1 then print 777; if n > 0 then { print n; walk(n - 1, tracing) } }\nwalk(x, 0)",
  "a constant result of a recursion":
    "fun one(n) { if n > 0 then { print n; return one(n - 1) }; return 1 }\nt := one(x); if t != 1 then print 777",
  "a branch that no caller takes":
    "fun walk(n) { if n > 9 then print 777; if n > 0 then { print n; walk(n - 1) } }\nwalk(x % 5)",
  "an idle call of a loop that another call needs":
    "fun total(k) { var s; while k > 0 do { s := s + k; k := k - 1 }; return s }\nt := total(n + 777); print total(n)",
  "an idle recursive call": `${FACTORIAL}t := f(n + 777); print f(n)`,
  "a dead assignment in a library":
    "fun f(n) { var t; t := 777; if n > 0 then { return f(n - 1) + n }; return 0 }",
};

test.each(Object.entries(STEPS))("proves each step that removes %s", (_, source) => {
  const { code, stepsProved } = optimizeWith({ prove: proverWithin(100) }, source, { ...ALL, level: 3 });
  expect(code).not.toMatch(/777|odd/);
  expect(stepsProved).toBeGreaterThan(0);
});

test("proves a plugin's inlining", () => {
  const source = "fun next(a) { var t; t := t + a + 1; return t }\nwhile i < n do { i := next(i); print i }";
  const { code, stepsProved } = optimizeWith({ prove: proverWithin(100) }, source, {
    ...ALL,
    passes: [RIGHT_INLINER],
  });
  expect(code).not.toContain("next(i)");
  expect(stepsProved).toBe(1);
});

describe("libraries", () => {
  test("differ by a call, which run can make", async () => {
    const sources = [
      `${LOUD}fun f(a, b) { return a }`,
      `${LOUD}fun f(a, b) { if a = 3 * b + 4711 then { return 0 }; return a }`,
    ];
    const { counterexample } = await proving(...sources);
    expect(counterexample.call.name).toBe("f");
    const [one, other] = sources.map((source) => run(parse(source, ALL), counterexample).results);
    expect(one).not.toEqual(other);
  });

  test("differ in a global that nothing reads", async () => {
    const { reason } = await proving("var g;\nfun f(a) { g := a; print a }", "var g;\nfun f(a) { print a }");
    expect(reason).toContain("ends with g");
  });

  test("differ if a procedure is gone", async () => {
    const { reason } = await proving(`${LOUD}${FACTORIAL}`, FACTORIAL);
    expect(reason).toMatch(/has the procedure loud.*lacks it/);
  });
});

test("a listed result may be a global of the second program's procedures alone", async () => {
  const after = "proc set() is g := 1 end;\ncall set(); x := 1";
  expect((await proving("x := 1", after, { liveOut: ["g"] })).reason).toContain("ends with g = 1");
});

test("an open claim names the call, or the loop as its procedure has it", async () => {
  const step = "if n % 2 = 0 then n := n / 2 else n := 3 * n + 1";
  const reasonFor = (body) => {
    const programs = [`fun f(n) {\n${body} }\nassume x > 0; f(x); print 1`, "assume x > 0; print 1"];
    return proving(...programs, { timeout: 4 }).then(({ reason }) => reason);
  };
  expect(await reasonFor(`if n != 1 then { ${step}; f(n) }`)).toMatch(
    /^for the call of f on line \d of the first/,
  );
  expect(await reasonFor(`while n != 1 do { ${step} }`)).toContain('"while n != 1" on line 2 of the first');
});

test("procedures are refused without the option", async () => {
  await expect(prove(`${LOUD}print loud(1)`, "print 1")).rejects.toThrow(/extensions/);
});

describe("the core", () => {
  const problemOf = (...sources) =>
    new Problem(
      sources.map((each) => parse(each, ALL)),
      new Set(),
      RESOURCES,
    );
  const settingsOf = ({ context, oracle }) => ({
    ...context,
    oracle,
    solverLevel: "linear",
    solverLevelForGuesses: "linear",
  });
  const applying = (rule) => (context) => (first) => {
    let goal = first;
    while (!isGap(goal) && !isAtEnd(goal)) goal = rule(context, goal);
    return goal;
  };

  test("trusts no summary that came with a call", () => {
    const summary = { reads: [], mayWrite: [], mustWrite: [], effects: [] };
    const programs = ["g", "0"].map((shown) => {
      const source = `var g;\nfun bump() { g := g + 1 }\ng := 0; while i < n do { bump(); i := i + 1 }; print ${shown}`;
      return rewrite(parse(source, ALL), { Call: (node) => ({ ...node, summary }) });
    });
    const attempt = { solverLevel: "linear", guesses: "equations" };
    expect(new Problem(programs, new Set(), RESOURCES).attempt(attempt)).toHaveProperty("claim");
  });

  test("takes no proof that assumes a contract without a lemma", () => {
    const problem = problemOf("fun f() { print 1 }\nf()", "fun f() { print 2 }\nf()");
    const { flat, start, context } = problem;
    const contract = {
      procedures: flat.map(({ procedures }) => procedures[0]),
      requires: [],
      ensures: () => [],
      ranks: [],
    };
    const tactic = applying((own, goal) => pairCalls(own, goal, contract));
    const lemma = areEquivalent(settingsOf(problem), [flat[0].body, flat[1].body], start, [], tactic);
    expect(lemma).toBeInstanceOf(Lemma);
    expect(isWholeProof([lemma])).toBe(false);
    const anyValues = anyValuesLike(context.terms, start);
    expect(keepsContract(settingsOf(problem), contract, anyValues, tactic)).toEqual({
      claim: "both print the same",
    });
  });

  test.each([
    ["falls to a bound", "n > 0", "n - 1", true],
    ["falls without a bound", "n != 0", "n - 1", false],
    ["stays as it is", "n > 0", "n", false],
  ])("judges a rank that %s", (_, test, argument, isProof) => {
    const problem = problemOf(`fun f(n) { if ${test} then { f(${argument}) } }\nf(x)`, "skip");
    const [procedure] = problem.flat[0].procedures;
    const ranks = [{ expression: build.variable(procedure.parameters[0]), least: 0n }];
    const contract = { procedures: [procedure, undefined], requires: [], ensures: () => [], ranks };
    const anyValues = anyValuesLike(problem.context.terms, problem.start);
    const tactic = applying((own, goal) => callAlone(own, goal, 0, contract));
    expect(keepsContract(settingsOf(problem), contract, anyValues, tactic) instanceof Lemma).toBe(isProof);
  });
});

describe("a thousand procedures", () => {
  const linked = (body, last) =>
    `${Array.from({ length: 1000 }, (_, at) => `fun f${at}(n) { ${at === 999 ? last : body(`f${at + 1}`)} }`).join("\n")}\nprint f0(x)`;
  const counting = (callee) => `if n <= 0 then { return 0 }; return ${callee}(n - 1) + 1`;

  test.each([
    ["a chain", "return n"],
    ["a cycle", counting("f0")],
  ])("are proved as %s", async (_, last) => {
    const before = linked(counting, last);
    expect((await proving(before, before.replaceAll("n <= 0", "n < 1"))).verdict).toBe("equivalent");
  });

  test("are unfolded", async () => {
    const before = linked((callee) => `return ${callee}(n + 1)`, "return n");
    expect((await proving(before, "print x + 999")).verdict).toBe("equivalent");
  });

  test("that each call the next in a loop are left open when time is up", async () => {
    const looping = (callee) => `var i; while i < n do { ${callee}(n - 1); i := i + 1 }`;
    const { reason } = await proving(linked(looping, "return 0"), "print 0", { timeout: 2 });
    expect(reason).toContain("time ran out");
  });
});

test.each([
  ["skip", LOUD, "the second file is a library, but the first is not, so no procedure was compared"],
  [LOUD, LOUD + DOWN, "down was not compared, as only the second file has it"],
  [LOUD, `${LOUD}print 1`, "the main program was not compared, as only the second file has it"],
])("a note says what was not compared of %j and %j", async (before, after, note) => {
  expect(await proving(before, after)).toEqual({ verdict: "equivalent", notes: [note] });
});
