import { expect, test } from "vitest";
import { lower } from "whilec";
import { showGraph } from "../../src/report/graph/show-graph.js";
import { marksOf } from "../../src/report/source-marks.js";
import { parseAny } from "../../src/testing/programs.js";
import { forSources } from "../support/properties.js";

async function drawn(source, format) {
  const scope = { cfg: lower(parseAny(source)), liveOut: new Set() };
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
    const { blocks } = lower(program);
    const marks = marksOf(program, () => true).filter(({ block }) => block !== undefined);
    expect(marks.map(({ block }) => block).sort((a, b) => a - b)).toEqual([...blocks.keys()]);
    for (const { start, end, block } of marks) {
      const { origin } = blocks[block].node;
      expect(origin.start <= start && end <= origin.end).toBe(true);
    }
  };
  forSources(150, check, "all");
});
