import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { BINARY, spawn, whilec } from "../support/cli.js";
import { folderWith } from "../support/files.js";

const SUM = `begin
  proc sum(val k, res r) is
    calls := calls + 1;
    if k < 1 then r := 0 else (call sum(k - 1, r); r := r + k)
  end;
  proc unused() is print 0 end;
  call sum(n, s);
  print s + calls
end
`;
const LIBRARY = `fun gcd(a, b) { if (b == 0) return a; return gcd(b, a % b); }
fun isEven(n) { return n % 2 == 0; }
`;
const ENDLESS = "fun up(n) { return up(n + 1); }\nprint(up(0));\n";

const outputOf = (args, input = SUM) => whilec(args, { input }).stdout;
const jsonOf = (args, input) => JSON.parse(outputOf(`${args} --format json`, input));
const squeezed = (text) => text.replace(/(?<=\S) +/g, " ");

test.each([
  ["analyze --equations", "procedures-liveness.txt"],
  ["analyze --format table", "procedures-liveness.md"],
  ["analyze --format latex", "procedures-liveness.tex"],
  ["analyze --analysis summaries", "summaries.txt"],
  ["analyze --analysis summaries --format latex", "summaries.tex"],
  ["cfg", "procedures-cfg.txt"],
  ["cfg --format dot", "procedures-cfg.dot"],
  ["cfg --format mermaid --analysis liveness", "procedures-cfg.mmd"],
])("%s", async (args, golden) => {
  await expect(outputOf(args)).toMatchFileSnapshot(`../golden/formats/${golden}`);
});

test("JSON has the documented shapes", () => {
  const input = "fun f(a) { return a + g; }\n// dialect: global-names\nx = f(1);";
  const f = { name: "f", parameters: ["a"], results: [] };
  const procedure = { ...f, locals: [], entry: 1, exits: [1] };
  const blocks = [
    { label: 1, text: "return a + g", successors: [], procedure: "f" },
    { label: 2, text: "x := f(1)", successors: [], calls: ["f"] },
  ];
  expect(jsonOf("cfg", input)).toEqual({ entry: 2, exits: [2], procedures: [procedure], blocks });
  expect(jsonOf("analyze --live-out g", input)).toEqual({
    analysis: "liveness",
    procedures: [{ ...procedure, atExit: ["g"] }],
    blocks: [
      { ...blocks[0], in: ["a", "g"], out: ["g"] },
      { ...blocks[1], in: ["g"], out: ["g"] },
    ],
  });
  expect(jsonOf("analyze --analysis summaries", input)).toEqual({
    analysis: "summaries",
    procedures: [{ ...f, reads: ["g"], mayWrite: [], mustWrite: [], effects: [], calls: [] }],
  });
  expect(jsonOf("cfg", LIBRARY)).toMatchObject({ entry: null, exits: [], isLibrary: true });
});

test("a global that only a procedure names can be live-out, and a local cannot", () => {
  const input = "begin proc set(val k) is g := k end; call set(1) end";
  expect(outputOf("analyze", input)).toContain("LV at its exit: ∅");
  expect(outputOf("analyze --live-out all", input)).toContain("LV at its exit: {g}");
  expect(outputOf("analyze --live-out g", outputOf("cfg --format json", input))).toContain("its exit: {g}");
  expect(whilec("analyze --live-out k", { input }).stderr).toContain('"k" is not in this program');
});

test("a graph in JSON has the summaries and the values of its program", () => {
  const graph = outputOf("cfg --format json");
  for (const name of ["summaries", "values"])
    expect(outputOf(`analyze --analysis ${name}`, graph)).toBe(outputOf(`analyze --analysis ${name}`));
});

test("a loop in a graph from JSON may not end", () => {
  const graph = outputOf("cfg --format json", "fun f(t) { while (t > 0) t = t + 1 }\nf(1)");
  expect(jsonOf("analyze --analysis summaries", graph).procedures[0].effects).toEqual(["divergence"]);
});

describe("a plugin's analysis", () => {
  const plugin = (name, extensions) => `import { defineAnalysis, unionLattice } from "whilec";
    export default defineAnalysis({ name: "${name}", abbreviation: "W", direction: "forward", extensions: ${extensions},
      lattice: unionLattice(), kill: () => [], gen: (block) => block.writes });`;
  const FILES = {
    "lists.mjs": plugin("written", '["procedures"]'),
    "lacks.mjs": plugin("written", "[]"),
    "namesake.mjs": plugin("summaries", '"all"'),
  };
  const analyze = (file, name, input = SUM) =>
    whilec(`analyze --plugin ./${file}.mjs --analysis ${name}`, { cwd: folderWith(FILES), input });

  test("sees what a callee writes", () => {
    expect(analyze("lists", "written").stdout).toContain('WIn7=[] WOut7=["calls","s"]');
  });

  test.each([SUM, "proc f(val a) is skip end; proc g(val a) is skip end"])(
    "is an error if it does not list the extension",
    (input) => {
      const { status, stdout, stderr } = analyze("lacks", "written", input);
      expect([status, stdout]).toEqual([2, ""]);
      expect(stderr).toContain('the analysis "written" does not list the extension "procedures"');
    },
  );

  test("keeps the name summaries", () => {
    expect(analyze("namesake", "summaries").stdout).toContain("WIn7=");
    expect(
      whilec("passes --plugin ./namesake.mjs", { cwd: folderWith(FILES) }).stdout.match(
        /^ +summaries +\w+/gm,
      ),
    ).toHaveLength(1);
  });
});

test("the summaries are listed, and refuse what only sets at blocks can do", () => {
  expect(whilec("passes").stdout).toMatch(/^ +summaries +calls +For each procedure/m);
  expect(whilec("analyze --analysis summaries --steps", { input: SUM }).stderr).toContain(
    "have no --equations",
  );
  expect(whilec("cfg --analysis summaries", { input: SUM }).stderr).toContain("use whilec analyze");
  expect(whilec("analyze --analysis summaries", { input: "skip" }).stderr).toContain("has no procedures");
});

test("--answer checks every procedure", () => {
  const answer = outputOf("analyze --format table");
  const cwd = folderWith({
    right: answer,
    wrong: outputOf("analyze").replace('LVOut3=["calls","r"]', 'LVOut3=["r"]'),
  });
  expect(whilec("analyze --answer right", { cwd, input: SUM }).stdout).toBe("Right: all 16 cells.\n");
  const { status, stdout } = whilec("analyze --answer wrong", { cwd, input: SUM });
  expect(status).toBe(1);
  expect(stdout).toContain("The first mistake is in LVOut(3)");
  expect(stdout).toContain("calls is live after a call of sum");
});

describe("run", () => {
  test("traces a call when it starts and when it ends", () => {
    const { stderr } = whilec("run --trace", { input: "fun not2(b) { return not b; }\nc = not2(true);" });
    expect(squeezed(stderr).split("\n").slice(1)).toEqual([
      "⇒ [c := not2(true)]^2 enters not2 with b ↦ true",
      "  ⇒ [return not b]^1",
      "⇒ [c := not2(true)]^2 c ↦ false",
      "",
    ]);
  });

  test("runs one procedure of a library", () => {
    expect(outputOf("run --call gcd(12,18)", LIBRARY)).toBe("result = 6\n");
    expect(outputOf("run --call isEven(3)", LIBRARY)).toBe("result = false\n");
    expect(jsonOf("run --call gcd(12,18)", LIBRARY)).toEqual({
      status: "done",
      output: [],
      state: {},
      results: ["6"],
    });
    expect(whilec("run --call gcd(1,0) --trace", { input: LIBRARY }).stderr).toContain(
      "⇒ call gcd(1, 0)\n  ⇒ [b = 0]^1",
    );
  });

  test("shows the results of one procedure of a program, and the globals", () => {
    const input = "begin proc f(val a, res q, r) is q := a / 2; r := g + 1; g := a end; x := 1; print x end";
    expect(outputOf("run --call f(7) --set g=2", input)).toBe("q = 3\nr = 3\ng = 7\n");
  });

  test.each([
    ["run", "has no main program: run a procedure, as in --call 'gcd(1, 2)'"],
    ["run --call gdc(1,2)", 'there is no procedure "gdc". Did you mean "gcd"?'],
    ["run --call gcd(1)", "gcd takes 2 arguments, not 1"],
    ["run --call gcd(x,1)", "--call"],
    ["run --call gcd(1", "--call takes a call such as f(3, 4)"],
  ])("%s on a library is refused", (args, message) => {
    const { status, stderr } = whilec(args, { input: LIBRARY });
    expect(status).toBe(2);
    expect(stderr).toContain(message);
  });

  test.each(["run", "run --trace"])("%s meets the limit on depth in an endless recursion", (args) => {
    const { status, stderr } = whilec(args, { input: ENDLESS });
    expect(status).toBe(1);
    expect(stderr.slice(-400)).toContain("1:13: error: calls are nested deeper than the limit of 100,000");
  });
});

describe("optimize", () => {
  const removal = "<stdin>:6:3: removed the procedure unused: nothing calls it [unused-procedures]";

  test("gives a removed procedure a place and a reason, in every form", () => {
    expect(whilec("optimize --explain", { input: SUM }).stderr).toContain(removal);
    expect(outputOf("optimize --check")).toContain(removal);
    expect(jsonOf("optimize").remarks).toMatchObject([{ pass: "unused-procedures", line: 6, column: 3 }]);
    expect(outputOf("optimize --diff --keep-layout").match(/^[-+] .*/gm)).toEqual([
      "-  proc unused() is print 0 end;",
    ]);
    expect(whilec("optimize --trace", { input: SUM }).stderr).toMatch(
      /pass unused-procedures, round 1: changed\n.*^- {2}proc unused/ms,
    );
  });
});

test("a report names the parameters that went", () => {
  const cwd = folderWith({ "p.while": "fun f(a, spare) { print a }\nf(x, y)" });
  expect(whilec("optimize p.while -O2 --report r.html", { cwd }).status).toBe(0);
  expect(readFileSync(join(cwd, "r.html"), "utf8")).toContain(">removed the parameter spare of f,");
});

test("in deep recursion, a local array takes memory only for the cells that are written", () => {
  const input = "fun f(n) { a[1000] := n; if (n = 0) return 0; return f(n - 1) + a[1000] } print f(30000)";
  const { stdout } = spawn(process.execPath, ["--max-old-space-size=100", BINARY, "run"], { input });
  expect(stdout).toBe("450015000\n");
});
