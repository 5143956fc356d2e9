import { describe, expect, test } from "vitest";
import { CHAINS, usualProgram } from "../bench/workloads.js";
import { whilec } from "../support/cli.js";
import { filesIn, folderWith, ROOT, textOf } from "../support/files.js";

const CASES = "test/cases/analysis";
const LOOP = "x := 1; while x < n do x := x + 1";

test.each(filesIn(CASES, /\.txt$/))("reproduces %s", (file, table) => {
  const [name, analysis] = file.split(".");
  expect(whilec(`analyze ${CASES}/${name}.while --analysis ${analysis}`).stdout).toBe(table);
});

test("the Kleene chain equals the published solution", () => {
  const { steps } = JSON.parse(whilec(`analyze ${CASES}/handout.while --steps --format json`).stdout);
  expect(steps).toEqual(JSON.parse(textOf(ROOT, CASES, "handout.steps.json")));
});

test("dominators are listed in the order of their numbers", () => {
  const { stdout } = whilec("analyze --analysis dominators", { input: "skip;".repeat(11) });
  expect(stdout).toContain('DOMIn11=["1","2","3","4","5","6","7","8","9","10"]');
});

test("a chain too large to show is refused with its size", () => {
  const { status, stdout, stderr } = whilec("analyze --steps", { input: CHAINS["copies in a loop"](300) });
  expect([status, stdout]).toEqual([2, ""]);
  expect(stderr).toMatch(/too large to show: it has [\d,]+ steps over 303 blocks/);
});

test.each([
  ["analyze --equations --steps --live-out x", "liveness.txt"],
  ["analyze --equations --steps --live-out x --format table", "liveness.md"],
  ["analyze --equations --steps --live-out x --format latex", "liveness.tex"],
  ["analyze --equations --analysis constants", "constants.txt"],
  ["analyze --equations --analysis available-expressions", "available-expressions.txt"],
  ["analyze --strategy round-robin --analysis RD", "round-robin.txt"],
  ["analyze --strategy worklist --analysis intervals", "worklist.txt"],
  ["analyze --strategy worklist --format latex", "worklist.tex"],
  ["cfg --view flow", "flow.txt"],
  ["cfg --view chains", "chains.txt"],
  ["cfg --view chains --format latex", "chains.tex"],
  ["cfg --view ssa --format table", "ssa.md"],
  ["cfg --view ssa --format mermaid", "ssa.mmd"],
  ["cfg --view interference", "interference.txt"],
  ["cfg --view interference --format dot", "interference.dot"],
  ["cfg --analysis liveness", "cfg.txt"],
  ["cfg --format dot", "cfg.dot"],
  ["cfg --format mermaid --analysis liveness", "cfg.mmd"],
])("%s", async (args, golden) => {
  await expect(whilec(args, { input: LOOP }).stdout).toMatchFileSnapshot(`../golden/formats/${golden}`);
});

test("JSON has the documented shapes", () => {
  const json = (args) => JSON.parse(whilec(`${args} --format json`, { input: "x := y" }).stdout);
  const block = { label: 1, text: "x := y", successors: [] };
  expect(json("cfg")).toEqual({ entry: 1, exits: [1], blocks: [block] });
  expect(json("analyze")).toEqual({ analysis: "liveness", blocks: [{ ...block, in: ["y"], out: [] }] });
  expect(json("analyze --equations").equations).toEqual([
    { label: 1, gen: ["y"], kill: ["x"], in: "(LVOut(1) − {x}) ∪ {y}", out: "∅" },
  ]);
});

describe("a graph as input", () => {
  test("the stored form of the first release opens", () => {
    expect(whilec("analyze test/cases/graphs/irreducible.json --live-out r").stdout).toBe(
      'LVInstart=["a","b","r"] LVOutstart=["a","b","r"]\nLVInleft=["a","b"] LVOutleft=["a","b","r"]\n' +
        'LVInright=["a","b","r"] LVOutright=["a","b","r"]\nLVIn9=["b","z"] LVOut9=["a","b"]\n',
    );
  });

  test.each([
    LOOP,
    "if a = 0 then {} else print 'x'",
    "while a = 0 do read a",
    "if a = 0 then {}",
    "[read a]^first; if a > 0 then a := 0",
    "",
  ])("the JSON of %j reads back as the same graph", (input) => {
    const graph = whilec("cfg --format json", { input }).stdout;
    const args = "cfg --analysis reaching-definitions";
    expect(whilec(`${args} g.json`, { cwd: folderWith({ "g.json": graph }) })).toEqual(
      whilec(args, { input }),
    );
  });

  test.each([
    ['{"blocks": [\n{"label": 1,, }]}', "g.json:2:13: error: this is not valid JSON"],
    ['{"blocks": [{"label": 1, "text": "skip", "successors": [2]}]}', "block 1: its successor 2"],
    ['{"exit": [1], "blocks": []}', 'Did you mean "exits"?'],
    ['{"nodes": []}', 'a graph needs "blocks"'],
  ])("%s is refused", (graph, message) => {
    expect(whilec("analyze g.json", { cwd: folderWith({ "g.json": graph }) })).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(message),
    });
  });
});

describe("the user's text stays text", () => {
  const input = JSON.stringify({
    blocks: [{ label: 'a"]-->|b', text: String.raw`print '<b>&amp;\N $x_1$ | %% *y* [z](u) {~^#}'` }],
  });

  test.each([
    [
      "analyze --format table",
      String.raw`| a"]-->\|b | print "\<b>\&amp;\\\\N \$x_1\$ \| %% \*y\* [z\](u) {\~^#}" |`,
    ],
    [
      "analyze --format latex",
      String.raw`<b>\&amp;\symbol{92}\symbol{92}N \$x\symbol{95}1\$ | \%\% *y* [z](u) \symbol{123}\symbol{126}\symbol{94}\#\symbol{125}`,
    ],
    [
      "cfg --format mermaid",
      'b0["a#34;#93;--#62;#124;b: print #34;#60;b#62;#38;amp;#92;#92;N #36;x_1#36; #124; #37;#37;',
    ],
    ["cfg --format svg", String.raw`print &quot;&lt;b&gt;&amp;amp;\\N $x_1$`],
  ])("in %s", (args, escaped) => {
    expect(whilec(args, { input }).stdout).toContain(escaped);
  });
});

test("Mermaid finds no formula or icon in a text", () => {
  expect(whilec("cfg --format mermaid", { input: 'print "$$x$$ fa:fa-car"' }).stdout).toContain(
    "#36;\u200b#36;x#36;\u200b#36; fa#58;\u200bfa-car",
  );
});

test("the README's picture is what whilec draws", async () => {
  await expect(
    whilec("cfg examples/liveness.while --analysis liveness --format svg").stdout,
  ).toMatchFileSnapshot("../../docs/liveness.svg");
});

test("a tangled graph gets a rough picture, and a hopeless one a refusal", () => {
  const nested = (depth) => ({ input: `${"if a > 0 then { a := 1;".repeat(depth)}${"}".repeat(depth)}` });
  expect(whilec("cfg --format svg", nested(100)).stdout).toContain('id="b199"');
  expect(whilec("cfg --format svg", nested(450)).stderr).toContain("too many long edges");
});

test("a graph too large to draw is refused, and DOT still works", () => {
  const input = usualProgram(1500, 10).source;
  expect(whilec("cfg --format svg", { input })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("1,500 blocks"),
  });
  expect(whilec("cfg --format dot", { input }).stdout).toContain("b1499");
});
