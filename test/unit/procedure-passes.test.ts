import { describe, expect, test } from "vitest";
import { optimize, parse, run } from "whilec";
import { outlineOfProgram } from "../../src/syntax/show.js";
import { filesIn } from "../support/files.js";

const extensions = "all";
const optimized = (source, level, options) =>
  optimize(source, { extensions, verify: true, level, ...options });
const treeOf = (source) => outlineOfProgram(parse(source, { extensions }));

test.each(filesIn("test/cases/procedures", /^(?:keep|remove)-/))("%s", (name, source) => {
  expect(optimized(source, 3).code.includes("777")).toBe(name.startsWith("keep-"));
});

test.each(filesIn("test/cases/procedures", /^(?!keep-|remove-)/))(
  "%s gives 120 at every level",
  (_, source) => {
    for (const code of [source, ...[1, 2, 3].map((level) => optimized(source, level).code)]) {
      const { status, output, state } = run(parse(code, { extensions }));
      expect([status, output.at(-1) ?? `${state.r}`]).toEqual(["done", "120"]);
    }
  },
);

test.each([
  [1, "fun f() { print 777 }\nprint 1"],
  [1, "fun f(a) { return g(a + 777) }\nfun g(a) { return f(a) }\nprint 1"],
  [1, "fun f(a) { t = 777; return a }\nprint f(x)"],
  [1, "fun f(a) { return a + 1 }\nt = f(777); print x"],
  [1, "fun f(a) { if (a > 0) return 1; return 2 }\nfun g(a) { return f(a) + 1 }\nt = 3 * g(777); print x"],
  [1, "proc f() is print 1 end; g := 777; call f(); g := 1; print g"],
  [1, "proc f() is if x > 0 then g := 1 else g := 2 end; g := 777; call f(); print g"],
  [1, "proc f() is g := 777; print 1 end; call f(); g := 2; print g"],
  [1, "proc f(val n) is g := g + 777; if n > 0 then call f(n - 1) end; call f(x); print x"],
  [1, "proc f(val n) is if n > 0 then call f(n - 1) else g := 1 end; g := 777; call f(x); print g"],
  [1, "proc e() is print g end; proc f(val g) is g := 777; call e() end; call f(x)"],
  [1, "proc f(res r) is t := g; print 1 end; call f(x); print g; g := 777; call f(g); print g"],
  [1, "proc f() is a[0] := 777; print 1 end; call f()"],
  [2, "fun f(a, b) { print a }\nf(x, x + 777)"],
  [2, "fun f(a, b) { print a; if (a > 0) g(a - 1, b) }\nfun g(a, b) { f(a, b * 2) }\nf(x, x + 777)"],
  [2, "fun f(a) { print a; if (a > 0) return 777 + f(a - 1); return 0 }\nt = f(x); print x"],
  [2, "proc f(val a, res r, s) is print a; r := a; s := 777 end; call f(x, y, z); print y"],
  [2, "fun f(a, mode) { if (mode == 1) print 777; if (a > 0) f(a - 1, mode) }\nf(x, 0); print x"],
  [2, "fun f(a) { print a; return 1 }\nt = f(x); if (t == 2) print 777"],
  [2, "fun f(a) { if (a > 0) return f(a - 1); return 1 }\nt = f(x); if (t == 2) print 777; print x"],
  [2, "fun f(a) { print a; return 1 }\nif (f(x) + f(y) == 3) print 777"],
  [2, "fun f(a) { print a; return a > 0 or true }\nif (not f(x)) print 777"],
  [2, "fun f(a) { print a; return a + 777 }\nif (f(x) > 0) t = 1; print x"],
  [2, "proc f(val a, res q, r) is q := a + 777; r := a + 1 end; call f(n, x, x); print x"],
  [2, "fun f(a) { print 1; if (a > 777) return; }\nf(x)"],
  [2, "fun f(a) { print 1; if (a > 777) return 1; return 2 }\nt = f(x)"],
  [2, "fun f(a) { return a }\nfun g(a) { print a; return a }\nt = f(g(x) + 777)"],
  [2, "fun f(quiet) { if (not quiet) print 777; print 1 }\nf(true); f(true)"],
  [2, "proc f() is if debug = 1 then print 777; print 1 end; debug := 0; call f()"],
  [3, "fun f() { print 1; halt }\nf(); print 777"],
  [3, "fun f(a) { if (a > 9) print 777; print a }\nf(1); f(2)"],
  [3, "fun f(a) { if (a < 0) print 777; print a }\nif (x > 0) f(x)"],
  [3, "fun f(a, b) { if (a > b) print 777; print a + b }\nf(x, x + 1); f(y - 2, y)"],
  [3, "fun f(a) { if (a < 0) return -a; return a }\nif (f(x) < 0) print 777; print x"],
  [3, "fun f(a) { if (a <= 0) return 1; return a * f(a - 1) }\nt = f(x + 777); print x"],
  [3, "fun f(a) { if (a < 2) return a; return f(a - 1) + f(a - 2) }\nt = f(x + 777); print x"],
  [3, "fun f(a) { if (a > 0) g(a) }\nfun g(a) { f(a - 1) }\nf(x + 777); print x"],
  [3, "fun f(i, n) { if (i < n) f(i + 1, n) }\nf(x, y + 777); print x"],
  [3, "fun f(a, d) { return a / d }\nassume y > 0; t = f(777, y); print x"],
])("level %i is the first to remove the 777 from %j", (level, source) => {
  expect(optimized(source, level).code).not.toContain("777");
  if (level > 1) expect(optimized(source, level - 1).code).toContain("777");
});

test.each([
  "fun f(a) { read t; return a }\nt = f(x); read y; print y + 777",
  "fun f(a) { if (a == 777) { t = rand(1, 6) } }\nf(x); print rand(1, 6)",
  "fun f(a) { return 1 / a }\nt = f(x + 777); print x",
  "fun f(a) { assert a != 0 }\nf(x + 777); print x",
  "fun f(a) { while (a != 0) a = a - 1 }\nf(x + 777); print x",
  "fun f(a) { if (a > 0) f(a) }\nf(x + 777); print x",
  "fun f(a) { if (a > 0) { a = a + 1; f(a - 1) } }\nf(x + 777); print x",
  "fun f(a) { if (a > 0) g(a - 1) }\nfun g(a) { f(a + 1) }\nf(x + 777); print x",
  "fun f(a, b) { print a }\nf(x, 777 / y)",
  "fun f(a) { if (a > 0) halt }\ny = 777; f(x); y = 1",
  "proc f(val a, res r) is if a > 0 then halt; r := 1 end; y := 777; call f(x, y)",
  "proc e() is print g end; proc f(val g) is call e() end; g := 777; call f(1); g := 0",
  "proc f() is g := 777 end; call f(); g := 1; print g; call f(); print g",
  "proc f() is a[i] := 1 end; a[0] := 777; call f(); print a[j]",
  "proc f() is print a[j] end; a[0] := 777; call f(); a[0] := 1; print a[k]",
  "fun f(a) { if (a > 9) print 777 }\nf(1); f(10)",
  "// whilec-keep\nfun f(a) { return 777 }\nprint 1",
  "fun f(a) {\n// whilec-keep\nt = 777 }\nf(1); print 1",
])("no level removes the 777 from %j", (source) => {
  for (const level of [1, 2, 3]) expect(optimized(source, level).code).toContain("777");
});

describe("a library", () => {
  test("keeps its procedures and signatures, and assumes nothing of its arguments", () => {
    const kept = "fun f(a, unused) { if (a > 9) return 1; return 2 }\nfun g() { return f(1, 2) }";
    expect(treeOf(optimized(kept.replace("{ if", "{ t = a; if"), 3).code)).toBe(treeOf(kept));
  });

  test("keeps what it leaves in globals", () => {
    expect(optimized("proc f(val a) is g := 1; g := a end", 3).code).toMatch(/is\s+g := a\s+end/);
  });
});

test("a procedure that nothing reaches does not make the program one that prints", () => {
  const { code, liveOut } = optimized("fun f() { print 1 }\nx = 1", 1);
  expect([code, liveOut]).toEqual(["x = 1\n", ["x"]]);
});

test.each([
  [1, "fun f() { g() }\nfun g() { print 2 }\nprint 1", /removed the procedure f: nothing calls it/],
  [1, "fun f() { g() }\nfun g() { print 2 }\nprint 1", /g: the main program never leads to a call of it/],
  [
    1,
    "fun f(a) { return a }\nt = f(x); print 1",
    /: f has no effect, and nothing depends on what the call writes/,
  ],
  [1, "fun f(a) { return a }\nt = f(x); print 1", /: after other changes, nothing calls it/],
  [
    2,
    "fun f(a, b) { print a }\nf(x, y)",
    /removed the parameter b of f, and its arguments: it is never read/,
  ],
  [2, "fun f(a) { print a }\nf(3)", /^a is always 3 here: every call passes that/],
  [
    2,
    "fun f(a) { if (a > 0) return 1 + x; return a }\nt = f(0); print f(1)",
    /if a > 0: after other changes, its test is always true/,
  ],
  [3, "fun f(a) { if (a > 0) f(a - 1) }\nf(x); print x", /: f always ends and cannot fault/],
])("level %i explains %j with %s", (level, source, reason) => {
  expect(optimized(source, level).remarks.map(({ message }) => message)).toContainEqual(
    expect.stringMatching(reason),
  );
});

test.each([
  "print g(x) + f(y)",
  "print x / y + f(y)",
  "if (x > 0 and f(y) > x) print 1",
  "while (f(y) > x) x = x + 1",
])("a call with effects and a constant result keeps its place in %j", (main) => {
  const source = `fun f(a) { print a; return 4 }\nfun g(a) { print a; return a }\n${main}`;
  expect(optimize(source, { extensions, passes: ["constant-results"] }).changed).toBe(false);
});
