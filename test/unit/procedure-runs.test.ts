import { expect, test } from "vitest";
import { optimize, parse, run } from "whilec";

const extensions = "all";
const ran = (source, options) => run(parse(source, { extensions }), options);

test.each([
  ["arguments pass by value", "fun f(a) { a = a + 1 }\nx = 1; f(x); print x", "1"],
  [
    "arguments run from left to right",
    "fun p(a) { print a; return a }\nfun f(a, b) { return a - b }\nprint f(p(1), p(2))",
    "1 2 -1",
  ],
  [
    "results are copied from left to right",
    "proc f(res r, s) is r := 1; s := 2 end; call f(x, x); print x",
    "2",
  ],
  [
    "a result is copied after the callee's own write",
    "proc f(res r) is r := 1; g := 2 end; call f(g); print g",
    "1",
  ],
  [
    "locals and results start at 0 in each call",
    "proc f(res r) is r := r + 1 end; x := 5; call f(x); call f(x); print x",
    "1",
  ],
  ["a function without return gives 0", "fun f() { t = 1 }\nprint f()", "0"],
  ["each call has its own locals", "fun f(n) { t = n; if (n > 0) f(n - 1); print t }\nf(2)", "0 1 2"],
  [
    "a callee sees the global, not its caller's local",
    "proc e() is print g end; proc f(val g) is call e() end; g := 1; call f(2)",
    "1",
  ],
  ["return leaves a loop", "fun f(n) { while (true) { if (n > 2) return n; n = n + 1 } }\nprint f(0)", "3"],
  ["halt ends every call", "fun f() { print 1; halt }\nprint f() + f(); print 2", "1"],
  [
    "and does not make a call that it needs not",
    "fun f() { print 1; return 1 }\nif (false and f() > 0) skip; print 2",
    "2",
  ],
  [
    "mutual recursion goes deep",
    "fun e(n) { if (n == 0) return 1; return o(n - 1) }\nfun o(n) { if (n == 0) return 0; return e(n - 1) }\nprint e(50000)",
    "1",
  ],
])("%s", (_, source, output) => {
  const result = ran(source);
  expect([result.status, result.output.join(" ")]).toEqual(["done", output]);
});

test.each([
  "fun f(n) { return 1 + f(n + 1) }\nprint f(0)",
  "proc f() is call g() end; proc g() is call f() end; call f()",
])("endless recursion meets a named limit in %j", (source) => {
  expect(ran(source)).toMatchObject({
    status: "step-limit",
    line: 1,
    message: expect.stringContaining("100,000"),
  });
  expect(optimize(`${source}; t := 1; t := 2`, { extensions, verify: true }).verification.passed).toBe(0);
});

test("a fault names its place in the callee", () => {
  expect(ran("fun f(a) {\n  return 1 / a\n}\nprint f(0)")).toMatchObject({ status: "fault", line: 2 });
});

test("a library runs one call", () => {
  const library = "proc f(val a, res q, r) is q := a / 10; r := a % 10; g := g + 1 end";
  const result = ran(library, { call: { name: "f", arguments: [42] }, state: { g: 1 } });
  expect([result.results, result.state]).toEqual([[4n, 2n], { g: 2n }]);
  expect(() => ran(library)).toThrow("name a procedure to call, of f");
  expect(() => ran(library, { call: { name: "f" } })).toThrow("f takes 1 argument, not 0");
});
