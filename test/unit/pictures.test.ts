import { expect, test } from "vitest";
import { lower, print } from "whilec";
import { seeded } from "../../src/equivalence/testing/trials.js";
import { lowerWithSummaries } from "../../src/interprocedural/summarize.js";
import { diagramsOf } from "../../src/report/graph/diagram.js";
import { pictureOf } from "../../src/report/graph/picture.js";
import { showGraph } from "../../src/report/graph/show-graph.js";
import { asSvg } from "../../src/report/graph/svg.js";
import { blocksOf } from "../../src/report/procedures.js";
import { marksOf } from "../../src/report/source-marks.js";
import { generateProgram } from "../../src/testing/generate.js";
import { parseAny } from "../../src/testing/programs.js";
import { forSources, SCALE } from "../support/properties.js";

async function drawn(source, format) {
  const scope = { cfg: lowerWithSummaries(parseAny(source)), liveOut: new Set() };
  return [...(await showGraph(scope, undefined, format, () => {}))].join("");
}

test.each([
  ["if x > 0 then halt; x := 1", ["b1 --> exit", "b2 --> exit"]],
  ["while x > 0 do { x := 1; break }", ["b0 -->|false| exit", "b2 --> exit"]],
  ["repeat x := 1 until x > 0", ["b1 -->|true| exit"]],
  ["do x := 1 while x > 0", ["b1 -->|false| exit"]],
])("the ways out of %s are drawn", async (source, exits) => {
  expect((await drawn(source, "mermaid")).match(/b\d.* exit$/gm)).toEqual(exits);
  expect((await drawn(source, "dot")).match(/ -> exit/g)).toHaveLength(exits.length);
});

test("a cell's brackets stay text", async () => {
  expect(await drawn("a[i] := 1", "mermaid")).toContain('b0["1: a#91;i#93; := 1"]');
  expect(await drawn("a[i] := 1", "svg")).toContain("1: a[i] := 1");
});

test("each block has one mark in the source, at its own statement", () => {
  const check = (source) => {
    const program = parseAny(source);
    const blocks = blocksOf(lower(program));
    const marks = marksOf(program, () => true).filter(({ block }) => block !== undefined);
    expect(marks.map(({ block }) => block).sort((a, b) => a - b)).toEqual([...blocks.keys()]);
    for (const { start, end, block } of marks) {
      const { origin } = blocks[block].node;
      expect(origin.start <= start && end <= origin.end).toBe(true);
    }
  };
  forSources(150, check, "all");
});

test("each call leads to its callee's entry, and each procedure has exits of its own", async () => {
  const source = "fun f(a) { if (a < 1) return 0; return f(a - 1); }\nfun g() { }\nprint(f(1) + g() + f(2));";
  const mermaid = await drawn(source, "mermaid");
  expect(mermaid.match(/\w+ -\.-> \w+/g)).toEqual(["b2 -.-> entry0", "b3 -.-> entry0", "b3 -.-> entry1"]);
  expect(mermaid.match(/\w+ --> exit\d*/g)).toEqual([
    "b1 --> exit0",
    "b2 --> exit0",
    "entry1 --> exit1",
    "b3 --> exit",
  ]);
  expect((await drawn(source, "svg")).match(/class="edge call"/g)).toHaveLength(3);
});

test("a procedure's name is never read as syntax", async () => {
  const source = "fun subgraph(node) { return node; }\nfun _f'(x') { return subgraph(x'); }";
  expect(await drawn(source, "mermaid")).toContain(`subgraph p1["procedure #95;f'(x')"]`);
  const svg = await drawn(source, "svg");
  expect(svg).toContain(">procedure subgraph(node)<");
  expect(svg).not.toContain("main program");
});

test("generated programs with procedures are drawn whole, side by side and stacked", async () => {
  for (let seed = 0; seed < 12 * SCALE; seed++) {
    const source = print(generateProgram(seeded(seed), 4, ["procedures", "jumps"]));
    const cfg = lowerWithSummaries(parseAny(source));
    const svg = await asSvg(pictureOf(diagramsOf(cfg)), seed % 2 === 0);
    expect(svg.match(/<g id="b\d+"/g), source).toHaveLength(blocksOf(cfg).length);
  }
});

test("a removed procedure is marked from its head to its end", () => {
  const source = "print(1);\nfun f(a) { if (a) return 1; }\nprint(2);";
  const marks = marksOf(parseAny(source), ({ type }) => type !== "Print");
  const dead = marks.filter(({ isDead }) => isDead);
  expect(
    dead
      .map(({ start, end }) => source.slice(start, end))
      .join("")
      .replaceAll(" ", ""),
  ).toBe("funf(a){if(a)return1;}");
  expect(marks.flatMap(({ block }) => block ?? [])).toEqual([2, 0, 1, 3]);
});
