import { expect, test } from "vitest";
import {
  analyze,
  build,
  constants,
  defineAnalysis,
  definePass,
  liveness,
  lower,
  optimize,
  parse,
  rewrite,
} from "whilec";

const extensions = "all";
const STORE = "x := 1; a[0] := 1; halt; print a[0]";

function spy(listed) {
  const seen = [];
  const run = (program) => {
    seen.push(program);
    return program;
  };
  return { seen, pass: definePass({ name: "spy", extensions: listed, run }) };
}

test.each([
  [undefined, 'the extensions "arrays" and "jumps"'],
  [["jumps", "choices"], 'the extension "arrays"'],
])("a pass that lists %j is skipped with one warning, also once those nodes are gone", (listed, missing) => {
  const { seen, pass } = spy(listed);
  const { code, warnings } = optimize(STORE, { extensions, level: 2, plugins: [pass] });
  expect([code, seen]).toEqual(["halt\n", []]);
  expect(warnings).toEqual([
    { message: `the pass "spy" was skipped: it does not list ${missing}, which this program uses` },
  ]);
});

test.each([[["arrays", "jumps"]], ["all"]])("a pass that lists %j runs", (listed) => {
  const { seen, pass } = spy(listed);
  expect(optimize(STORE, { extensions, plugins: [pass] }).warnings).toEqual([]);
  expect(seen.length).toBeGreaterThan(0);
});

test("a variable that is only declared boolean counts as a use", () => {
  const { seen, pass } = spy();
  optimize("bool b; read b", { extensions, plugins: [pass] });
  expect(seen).toEqual([]);
});

test("a pass that was asked for by name is an error", () => {
  expect(() => optimize(STORE, { extensions, plugins: [spy().pass], passes: ["O1", "spy"] })).toThrow(
    'the pass "spy" does not list',
  );
});

test("a pass is skipped from when another brings in an extension", () => {
  const { seen, pass } = spy();
  const halting = definePass({
    name: "halting",
    once: true,
    before: "spy",
    extensions: ["jumps"],
    run: (program) => ({ ...program, body: [...program.body, build.halt()] }),
  });
  expect(optimize("print 1", { plugins: [pass, halting] }).code).toBe("print 1;\nhalt\n");
  expect(seen).toEqual([]);
});

test("a misspelt extension is an error", () => {
  expect(() => spy(["array"])).toThrow('there is no extension "array". Did you mean "arrays"?');
});

test("an analysis must list the extensions of the graph, also if it is a copy of one that does", () => {
  const cfg = lower(parse(STORE, { extensions }));
  for (const copy of [{ ...liveness, name: "mine" }, defineAnalysis({ ...constants, name: "mine" })])
    expect(() => analyze(cfg, copy)).toThrow(
      'the analysis "mine" does not list the extensions "arrays" and "jumps"',
    );
  expect([...analyze(cfg, defineAnalysis({ ...liveness, extensions })).before(4)]).toEqual(["a"]);
});

test.each([
  [undefined, build.halt(), 'is a Halt, but the pass does not list the extension "jumps"'],
  [["arrays"], build.assign("b", build.truth(true)), "should be an arithmetic expression"],
  ["all", build.break(), "break is not within a loop"],
  [
    "all",
    build.store(build.cell("a", 0), 1),
    "uses a as an array with no size, but it is an array of size 5",
  ],
  ["all", build.assign("x", build.truth(true)), "uses x as a boolean, but it is a number"],
  ["all", build.print("a"), "uses a as a number, but it is an array of size 5"],
  ["all", build.read("a"), "reads into a whole array"],
  ["all", build.print(build.choice(6, 1)), "needs both limits, the lesser first, or neither"],
  ["all", build.print({ type: "Input" }), 'can only stand in a file with a "main"'],
  ["all", { type: "For", test: build.truth(true), body: [], step: [build.halt()] }, "has a jump in its step"],
])("a pass that lists %j cannot add this: %#", (listed, node, message) => {
  const run = (program) => ({ ...program, body: [...program.body, node] });
  const pass = definePass({ name: "adding", once: true, extensions: listed, run });
  const source = listed === undefined ? "print x" : "int a[5]; print a[x]";
  expect(() => optimize(source, { extensions, passes: [pass] })).toThrow(message);
});

test.each([
  ["x := 0; repeat x := x + 1 until n > 0", "Repeat", 0n],
  ["x := 0; repeat while n > 0 do skip; x := 1 until n > 0", "Repeat", 0n],
  ["x := 0; repeat while n > 0 do skip; x := 1 until n > 0", "While", undefined],
  ["x := 0; while n > 0 do { x := 1; continue }", "While", 0n],
])("on entry in %s, the %s finds x = %s", (source, type, value) => {
  const found = [];
  const run = (program, context) =>
    rewrite(program, {
      [type]: (loop) => void found.push(context.analysis(constants).onEntry(loop).get("x")),
    });
  optimize(source, { extensions, passes: [definePass({ name: "asking", extensions, run })] });
  expect(found).toEqual([value]);
});

test("a pass may make several statements of the step of a for with a continue", () => {
  const run = (program) => rewrite(program, { Assign: (node) => [node, build.print(node.target)] });
  const pass = definePass({ name: "tracing", once: true, extensions: ["jumps"], run });
  const { code } = optimize("for (; i < 3; i++) { if i = 1 then continue; skip }", {
    extensions,
    passes: [pass],
  });
  expect(code.replace(/\s+/g, " ")).toBe(
    "while (i < 3) { if i = 1 then { i++; print i; continue }; skip; i++; print i } ",
  );
});

test.each(["s := s + a[i]", "s := rand(1, 2)", "c[i] := 0", "if a[i] < 0 then s := 1"])(
  "verify blames a pass that makes a loop with %s endless",
  (body) => {
    const run = (program) =>
      rewrite(program, { Assign: (node) => (node.target === "i" ? build.assign("i", "i") : undefined) });
    const passes = [definePass({ name: "no-step", once: true, extensions, run })];
    const source = `int c[2]; assume i = 0; while i < 2 do { ${body}; i := i + 1 }; print s`;
    expect(() => optimize(source, { extensions, passes, verify: true })).toThrow("is still running");
  },
);
