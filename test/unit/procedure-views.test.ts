import { describe, expect, test } from "vitest";
import { createCfg, print, run } from "whilec";
import { cfgFromJson } from "../../src/cfg/json.js";
import { createGraphs } from "../../src/cli/work/procedure-graphs.js";
import { seeded } from "../../src/equivalence/testing/trials.js";
import { showGrade } from "../../src/grading/feedback.js";
import { listState } from "../../src/interpreter/state.js";
import { stateAfter } from "../../src/playground/run-state.js";
import { BLANK_WORK } from "../../src/playground/work.js";
import { runView } from "../../src/playground/worker/run-view.js";
import { Session } from "../../src/playground/worker/session.js";
import { showAnalysis } from "../../src/report/analysis/show-analysis.js";
import { showGraph } from "../../src/report/graph/show-graph.js";
import { generateProgram } from "../../src/testing/generate.js";
import { parseAny } from "../../src/testing/programs.js";
import { catalogue, gradeOf, scopeOf } from "../support/grading.js";
import { SCALE, scaled } from "../support/properties.js";

const liveness = catalogue.analysis("liveness");
const readGraphs = (json) => ({ cfg: cfgFromJson(json, createGraphs), liveOut: new Set() });
const analyzed = async (analysis, scope, options = {}) =>
  [...(await showAnalysis(analysis, scope, options, () => {}))].join("");
const drawn = async (scope, format, analysis) =>
  [...(await showGraph(scope, analysis, format, () => {}))].join("");

function generated(amount, features) {
  return Array.from({ length: amount * SCALE }, (_, seed) =>
    print(generateProgram(seeded(seed), 4, ["procedures", ...features])),
  );
}

const COUNTER = `begin
  proc add(val k, res r) is r := k + total; total := r end;
  proc hide_α(val total) is call add(total, seen) end;
  proc idle() is skip end;
  total := 1; call hide_α(2); while seen < 9 do call add(seen, seen); print total
end`;
const LIBRARY =
  "fun half(n) { return n / 2; }\nfun steps(n) { if (n < 1) return 0; return 1 + steps(half(n)); }";

const graded = (answer, source, analysis = liveness) => gradeOf(answer, source, analysis.name);

describe("an answer", () => {
  test.each(catalogue.analyses.map((analysis) => [analysis.name, analysis]))(
    "is right if it is whilec's own %s, in any format",
    async (_, analysis) => {
      for (const source of [COUNTER, LIBRARY])
        for (const format of ["text", "table", "latex", "json"])
          for (const isLong of [false, true]) {
            const answer = await analyzed(analysis, scopeOf(source), {
              format,
              equations: isLong,
              steps: isLong,
            });
            expect(showGrade(graded(answer, source, analysis))).toMatch(/^Right/);
          }
    },
  );

  const SHOW = "begin proc show(val k, res r) is r := k + g end; g := 1; call show(2, x); print g end";

  test.each(["", "show:", "show(k)", "**proc show(val k, res r)**", "main", "Main program:"])(
    "may have the heading %j",
    (heading) => {
      expect(graded(`${heading}\nIn 1: g, k\n${heading}\nOut 2: g`, SHOW).right).toBe(2);
    },
  );

  test("may list a hidden global with no commas", () => {
    const source =
      "begin proc get(res r) is r := g end; proc f(val g) is call get(x); print g end; call f(1) end";
    expect(graded("In 2: g ::g", source).right).toBe(1);
  });

  test("is told what a callee reads, and why a variable is live at an exit", () => {
    const result = graded("Out 1: ∅\nIn 3: ∅", SHOW);
    expect(showGrade(result).match(/^ {4}.*/gm)).toEqual([
      "    g is missing: show can end here, and g is live after a call of show",
      "    r is missing: show can end here, and r is a result of show",
      "    g is missing: block 3 (x := show(2)) calls show, which may read it",
    ]);
    expect(result.cells.map(({ procedure }) => procedure).slice(1, 3)).toEqual(["show", undefined]);
  });
});

test("each step of the chain in JSON has every block, and the last is the solution", async () => {
  const { blocks, steps } = JSON.parse(
    await analyzed(liveness, scopeOf(COUNTER), { format: "json", steps: true }),
  );
  expect(new Set(steps.map(({ length }) => length))).toEqual(new Set([blocks.length]));
  expect(blocks).toMatchObject(steps.at(-1));
});

test("the limit on Kleene chains is for all procedures together", async () => {
  const procedures = Array.from(
    { length: 30 },
    (_, at) => `fun f${at}(n) { ${"skip;".repeat(50)} return n; }`,
  );
  await expect(analyzed(liveness, scopeOf(procedures.join("\n")), { steps: true })).rejects.toThrow(
    /too large to show: it has [\d,]+ sets in its first \d+ graphs/,
  );
});

describe("a graph in JSON", () => {
  const NAMESAKES = "fun succ(n) { print(n); return n; }\nx = succ(1); print(succ(x) + pred(x));";

  test("reads back as the same graphs, with the same facts", async () => {
    const sources = [
      COUNTER,
      LIBRARY,
      ...generated(40, ["arrays", "booleans", "choices", "jumps"]),
      NAMESAKES,
    ];
    for (const source of sources) {
      const scope = scopeOf(source);
      const [json, facts] = [await drawn(scope, "json", liveness), await analyzed(liveness, scope)];
      // A block is typed on its own, so a `nondet` that stands where a number could is read as a variable.
      if (/(?::= |return |print |[(,] ?)nondet[,)"]/.test(json)) continue;
      expect(await drawn(readGraphs(json), "json", liveness), source).toBe(json);
      const fromAnalysis = readGraphs(await analyzed(liveness, scope, { format: "json" }));
      expect(await analyzed(liveness, fromAnalysis), source).toBe(facts);
    }
  });

  const F = { name: "f", parameters: ["a"] };
  const inF = (text, more) => ({ label: 1, text, procedure: "f", ...more });
  const inMain = (text, more) => ({ label: 2, text, ...more });

  test.each([
    [[F], [inMain("call g(1)")], "block 2: call g(1) calls a procedure that the program lacks"],
    [[F], [inMain("print f(1, 2)")], "block 2: f(1, 2) should have 1 argument"],
    [[F], [inMain("(x, y) := f(1)")], "block 2: (x, y) := f(1) takes 2 results, but f gives 1"],
    [[F], [inMain("return 1")], "block 2: return 1 is not within a procedure"],
    [[F], [inF("return a", { successors: [1] })], "block 1: return a must be an exit, with no successor"],
    [
      [F],
      [inF("g := a"), inMain("print f(1)")],
      "block 2: f(1) is within an expression, but may assign the global g",
    ],
    [
      [F],
      [inF("skip", { successors: [2] }), inMain("skip")],
      "in the procedure f: block 1: its successor 2 is not",
    ],
    [[F], [inF("skip"), inMain("skip", { label: "1" })], "block 1: two blocks have this label"],
    [[F], [inF("skip", { procedure: "ff" })], 'block 1: there is no procedure "ff"'],
    [[F], [inMain("skip", { proc: "f", successors: [] })], 'unknown key "proc". Did you mean "procedure"?'],
    [[F], [null], 'the block at position 1 needs a "label"'],
    [[F], [inF("a := )")], 'in the procedure f: block 1: cannot read "a := )"'],
    [[F, F], [], "two procedures are named f"],
    [[F, { name: "a b" }], [], 'the procedure at position 2 needs a "name"'],
    [[{ ...F, result: ["r"] }], [], 'in the procedure f: unknown key "result". Did you mean "results"?'],
    [[{ ...F, locals: "t" }], [], 'in the procedure f: "locals" must be a list of variables'],
    [[{ ...F, locals: ["a"] }], [], "a stands twice among its parameters, results and locals"],
    [[{ ...F, entry: 2 }], [inMain("skip")], "in the procedure f: the entry 2 is not"],
    [{ f: F }, [inF("skip")], '"procedures" must be a list'],
    [undefined, [inMain("x := f(1)")], 'it has a call, but the graph lists no "procedures"'],
  ])("with %j and %j is refused", (procedures, blocks, message) => {
    expect(() => readGraphs(JSON.stringify({ procedures, blocks }))).toThrow(message);
  });

  test("that is a library has no block outside a procedure", () => {
    const json = JSON.stringify({ isLibrary: true, procedures: [F], blocks: [inMain("skip")] });
    expect(() => readGraphs(json)).toThrow("block 2: a library has no main program");
  });

  test("without procedures keeps its own keys, and a return that prints", () => {
    const blocks = [{ label: 1, text: "return x", successors: [], procedure: "main" }];
    expect(readGraphs(JSON.stringify({ blocks })).cfg.blocks[0].text).toBe("print x");
    expect(createCfg(blocks, { extensions: "all" }).blocks[0].text).toBe("print x");
  });
});

describe("the playground's run", () => {
  const runOf = (work) => runView(new Session({ work: { ...BLANK_WORK, ...work } }, undefined));

  test("ends in the state that run gives, whatever the calls did to their own variables", () => {
    let compared = 0;
    for (const source of generated(60, ["arrays", "booleans", "jumps"])) {
      const program = parseAny(source);
      if (program.isLibrary) continue;
      const result = run(program, { maxSteps: 5000 });
      if (result.status !== "done") continue;
      const view = runOf({ source });
      const { shared, calls } = stateAfter(view, view.steps.length);
      const expected = listState(program, result).map(({ name, value }) => [name, value]);
      const nonZero = (rows) => Object.fromEntries(rows.filter(([, value]) => value !== "0"));
      expect([calls, nonZero(shared)], source).toEqual([[], nonZero(expected)]);
      compared++;
    }
    expect(compared).toBeGreaterThanOrEqual(scaled(10));
  });

  test("gives each of two calls in one block a frame of its own", () => {
    const view = runOf({ source: "fun f(a) { t = t + a; return t; }\nt = 5; print(f(1) + f(2) + t);" });
    const states = view.steps.map((_, step) => stateAfter(view, step));
    expect(states.map(({ calls, own, shared }) => `${calls} ${[...own, ...shared].join(" ")}`)).toEqual([
      ...[" t,0", " t,5"],
      ...["f(1) a,1 t,0", "f(1) a,1 t,1", " t,5"],
      ...["f(2) a,2 t,0", "f(2) a,2 t,2", " t,5"],
    ]);
  });

  test("stays in the procedure that faults, and leaves one that has returned", () => {
    const callsAtEnd = (source) => stateAfter(runOf({ source }), Infinity).calls;
    expect(callsAtEnd("fun f(a) { return 1 / a; }\nprint(f(0));")).toEqual(["f(0)"]);
    expect(callsAtEnd("fun f(a) { return a; }\nprint(1 / f(0));")).toEqual([]);
  });
});
