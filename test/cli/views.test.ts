import { expect, test } from "vitest";
import { VIEWS } from "../../src/report/views/names.js";
import { showView } from "../../src/report/views/show-view.js";
import { whilec } from "../support/cli.js";
import { scopeOf } from "../support/grading.js";

const jsonOf = (flags, input) => JSON.parse(whilec(`${flags} --format json`, { input }).stdout);
const POWER = "z := 1; while x > 0 do { z := z * y; x := x - 1 }";

test("flow and chains in JSON", () => {
  expect(jsonOf("cfg --view flow", POWER)).toEqual({
    init: 1,
    final: [2],
    flow: [
      [1, 2],
      [2, 3],
      [3, 4],
      [4, 2],
    ],
  });
  expect(jsonOf("cfg --view chains", "if c > 0 then x := 1; print x")).toEqual({
    ud: [
      { label: 1, variable: "c", definitions: ["?"] },
      { label: 3, variable: "x", definitions: [2, "?"] },
    ],
    du: [
      { label: "?", variable: "c", uses: [1] },
      { label: "?", variable: "x", uses: [3] },
      { label: 2, variable: "x", uses: [3] },
    ],
  });
});

test("a dead write interferes, and so do the variables that are live at the entry or live-out", () => {
  const source = "__proto__ := a + b; c := a; d := 1";
  expect(jsonOf("cfg --view interference", source).edges).toEqual([
    ["__proto__", "a"],
    ["a", "b"],
  ]);
  const { edges, colours } = jsonOf("cfg --view interference --live-out c", source);
  expect([edges.at(-1), Object.keys(colours)]).toEqual([
    ["c", "d"],
    ["__proto__", "a", "b", "c", "d"],
  ]);
});

test("over 20 variables, the heuristic is named", () => {
  const sum = (length) => `print ${Array.from({ length }, (_, at) => `v${at}`).join(" + ")}`;
  expect([20, 21].map((length) => jsonOf("cfg --view interference", sum(length)).heuristic)).toEqual([
    undefined,
    "DSATUR",
  ]);
  expect(whilec("cfg --view interference", { input: sum(21) }).stdout).toContain(
    "21 colours, by the DSATUR heuristic",
  );
});

const CALLS = "var g;\nfun f(a, unused) { if (a > 0) g = a; return g; }\nx = f(1, 2); t[x] = g; print(t[0]);";

test("each procedure has its own view, and SSA shows what a call or a store does unseen", () => {
  expect(jsonOf("cfg --view interference", CALLS).procedures).toMatchObject([
    {
      name: "f",
      edges: [
        ["a", "g"],
        ["a", "unused"],
        ["g", "unused"],
      ],
    },
  ]);
  expect(
    jsonOf("cfg --view ssa", CALLS)
      .blocks.map(({ text }) => text)
      .slice(-3),
  ).toEqual([
    expect.stringMatching(/^x_1 := f\(1, 2\) \/\/ g_(\d) updates g_\d$/),
    expect.stringMatching(/^t_1\[x_1\] := g_\d \/\/ t_1 updates t_0$/),
    "print t_1[0]",
  ]);
});

test.each(VIEWS)("%s works in every format on any program, and users' text stays text", async (view) => {
  const shown = async (source, format) =>
    [...(await showView(view, scopeOf(source), format, () => {}))].join("");
  for (const source of ["", CALLS, "fun f() { }", 'x_1 := 1; print "<script>$\\\\input | %"']) {
    for (const format of ["text", "table", "latex", "json", "dot", "mermaid", "svg"]) {
      const text = await shown(source, format);
      if (format === "json") expect(JSON.parse(text)).toBeTypeOf("object");
      else if (format === "svg") expect(text).toMatch(/^<svg (?!.*<script)/s);
      else if (format === "latex") expect(text).not.toMatch(/\\input|(?<!\\)_\d/);
      else if (format !== "text") expect(text).not.toMatch(/(?<!\\)<script/);
    }
  }
});

test("a trace in JSON has the table after each step, and for a worklist what each step did", () => {
  const { blocks, steps, trace, strategy } = jsonOf("analyze --strategy worklist", "x := 1; print x");
  expect([strategy, steps.at(-1)]).toEqual(["worklist", blocks.map(({ text, successors, ...sets }) => sets)]);
  expect(trace).toEqual([
    { step: 0, label: null, worklist: [2, 1] },
    { step: 1, label: 2, in: ["x"], out: [], changed: true, worklist: [1] },
    { step: 2, label: 1, in: [], out: ["x"], changed: true, worklist: [] },
  ]);
  expect(jsonOf("analyze --strategy kleene", POWER)).toEqual(jsonOf("analyze --steps", POWER));
});

test.each([
  ["cfg --view ssa --analysis LV", "takes no --analysis"],
  ["cfg --format latex", "needs a --view"],
  ["cfg --view chain", 'Did you mean "chains"'],
])("%s is refused", (flags, message) => {
  expect(whilec(flags)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
});
