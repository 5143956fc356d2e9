import { describe, expect, test } from "vitest";
import {
  analyze,
  build,
  defineAnalysis,
  intersectionLattice,
  liveness,
  lower,
  optimize,
  parse,
  rewrite,
  setOf,
  unionLattice,
} from "whilec";
import "whilec/testing";

const extensions = "all";
const SOURCE = "var g;\nfun leaf(a) { print a + 1 }\nfun middle(a) { g = a + 1; leaf(g) }\nmiddle(x + 1)";
const alone = (pass, source = SOURCE) =>
  optimize(source, { extensions, passes: [{ name: "mine", once: true, ...pass }] });
const whole = (run, source) => alone({ extensions: ["procedures"], wholeProgram: true, run }, source);

/** The context that a pass on the whole program is given. */
function contextOf(source) {
  const contexts = [];
  function run(program, context) {
    contexts.push(context);
    return program;
  }
  alone({ extensions, wholeProgram: true, run }, source);
  return contexts[0];
}

test.each([
  ["proc f(val a, res r) is r := a end", {}],
  ["proc f() is g := h; k := g end", { reads: ["h"], mayWrite: ["g", "k"], mustWrite: ["g", "k"] }],
  ["proc f(val a) is if a > 0 then g := 1 end", { mayWrite: ["g"] }],
  ["proc f(val a) is if a > 0 then return; g := 1 end", { mayWrite: ["g"] }],
  ["proc f() is p[0] := 1 end", { mayWrite: ["p"] }],
  [
    "proc e() is g := g + 1 end; proc f(val g) is call e() end",
    { reads: ["g"], mayWrite: ["g"], mustWrite: ["g"] },
  ],
  [
    "proc f(val a) is if a > 0 then call e(a) else g := 1 end; proc e(val a) is call f(a - 1); h := g end",
    { mayWrite: ["g", "h"], mustWrite: ["g"], effects: ["divergence"] },
  ],
  [
    "fun e(a) { print 1 / a }\nfun f() { read a; e(rand(1, 6)) }",
    { effects: ["choice", "fault", "input", "output"] },
  ],
  ["fun f(a) { while (a > 0) break; halt }", { effects: ["divergence", "halt"] }],
])("the summary of f in %j", (source, expected) => {
  expect(contextOf(source).summaryOf("f")).toEqual({
    reads: [],
    mayWrite: [],
    mustWrite: [],
    effects: [],
    ...expected,
  });
});

describe("a pass on one body", () => {
  const doubling = (program) => rewrite(program, { Integer: ({ value }) => build.integer(2n * value) });

  test("runs where it can if it does not list procedures, with one warning", () => {
    const { code, warnings } = alone({ run: doubling });
    expect(code.match(/\+ \d/g)).toEqual(["+ 2", "+ 1", "+ 1"]);
    expect(warnings.map(({ message }) => message)).toEqual([
      expect.stringContaining("skipped on middle and the main program"),
    ]);
  });

  test("is an error if it is named and can handle no body", () => {
    expect(() => alone({ run: doubling }, "fun f() { return 1 }\nf()")).toThrow(
      'does not list the extension "procedures"',
    );
  });

  test("gets each body with its own graph and live-out set if it lists them", () => {
    const seen = [];
    function run(program, { procedure, cfg, liveOut }) {
      seen.push([procedure?.name, program.procedures, cfg.blocks.map(({ label }) => label), [...liveOut]]);
      return program;
    }
    alone(
      { extensions: ["procedures"], run },
      "proc f(val a, res r) is g := a; h := a; r := a end; call f(1, x); print g",
    );
    expect(seen).toEqual([
      ["f", undefined, [1, 2, 3], ["r", "g"]],
      [undefined, undefined, [4, 5], []],
    ]);
  });

  test("makes a local of a variable that it brings into a textbook procedure", () => {
    const run = (program, { freshName }) =>
      rewrite(program, {
        Print({ value }) {
          const name = freshName();
          return [build.assign(name, value), build.print(name)];
        },
      });
    const { code } = alone({ extensions, run }, "proc f(val a) is print a end; call f(1)");
    expect(parse(code, { extensions }).procedures[0].locals).toEqual(["t"]);
  });
});

describe("a pass on the whole program", () => {
  test("gets the call graph", () => {
    const graph = contextOf(
      "fun a() { b() }\nfun b() { a(); c() }\nfun c() { print 1 }\nfun d() { c() }\na()",
    ).callGraph;
    expect(graph.components.map((names) => names.toSorted())).toEqual([["c"], ["a", "b"], ["d"]]);
    expect(graph.callersOf("a")).toEqual(["b", undefined]);
    expect([..."abcd"].filter(graph.isRecursive)).toEqual(["a", "b"]);
    expect([..."abcd"].filter(graph.isReached)).toEqual(["a", "b", "c"]);
    expect(() => graph.procedure("e")).toThrow('there is no procedure "e"');
  });

  test("may add a procedure to a program that has none", () => {
    const twice = build.procedure("twice", { parameters: ["a"] }, [
      build.return(build.binary("+", "a", "a")),
    ]);
    const run = (program) => ({
      ...rewrite(program, { Binary: ({ right }) => build.functionCall("twice", [right]) }),
      procedures: [twice],
    });
    const { code } = whole(run, "y := 2 * x; print 2 * y");
    expect(code).toContain("print twice(y)");
    expect(code).toBehaveLike("print 4 * x");
  });

  const withMain =
    (...body) =>
    (program) => ({ ...program, body });
  test.each([
    [withMain(build.call("other")), "calls a procedure that the program lacks"],
    [withMain(build.call("leaf")), "should have 1 argument"],
    [withMain(build.call("leaf", [1], ["x", "y"])), "takes 2 results"],
    [withMain(build.return()), "is not within a procedure"],
    [withMain(build.print(build.functionCall("middle", [1]))), "may assign the global g"],
    [withMain(build.call("leaf", [build.truth(true)])), "both as a number and as a boolean"],
    [
      (program) => ({ ...program, procedures: [...program.procedures, program.procedures[0]] }),
      "two procedures are named leaf",
    ],
  ])("is stopped if its result breaks rule %#", (run, message) => {
    expect(() => alone({ extensions, wholeProgram: true, run })).toThrow(message);
  });

  test("may not change a library's signatures", () => {
    const run = (program) => rewrite(program, { Procedure: (node) => ({ ...node, parameters: [] }) });
    expect(() => whole(run, "fun f(a) { print 1 }")).toThrow("a library keeps its signatures");
  });
});

describe("an analysis", () => {
  const cfg = lower(
    parse("proc f(val a, res r) is g := a; r := h end; h := 1; call f(k, x); print g + x", { extensions }),
  );
  const written = {
    name: "written",
    direction: "forward",
    lattice: unionLattice(),
    boundary: () => setOf(),
    gen: ({ writes }) => writes,
    kill: () => [],
  };

  test("sees a call as one block with the reads and writes of its summary", () => {
    const live = analyze(cfg, liveness);
    expect([live.after(2), live.before(4), live.after(4)].map((names) => [...names].sort())).toEqual([
      ["g", "r"],
      ["h", "k"],
      ["g", "x"],
    ]);
  });

  test.each([
    ["fun f(a) { if (a > 0) g = 0 }", "f(n)", ["x"]],
    ["fun f(a) { if (a > 0) halt; return g }", "x = 1 + f(n)", ["g"]],
  ])("that goes by writes alone loses what a call may write: %s", (definition, call, left) => {
    const source = `var g;\n${definition}\n[g = 1]^7; [x = 1]^8; [${call}]^9; print g + x`;
    const isOne = defineAnalysis({
      ...written,
      extensions: ["procedures", "jumps"],
      lattice: intersectionLattice(["g", "x"]),
      gen: ({ node, writes }) => (node.value?.value === 1n ? writes : []),
      kill: ({ writes }) => writes,
    });
    expect([...analyze(lower(parse(source, { extensions })), isOne).after(9)]).toEqual(left);
  });

  test("of a plugin needs only to list the extension", () => {
    expect(
      [...analyze(cfg, defineAnalysis({ ...written, extensions: ["procedures"] })).after(4)].sort(),
    ).toEqual(["g", "h", "x"]);
    expect(() => analyze(cfg, defineAnalysis(written))).toThrow('"procedures"');
  });
});
