import { applyPatch } from "diff";
import { expect, test } from "vitest";
import { optimize, print } from "whilec";
import { unifiedDiff } from "../../src/report/diff.js";
import { PLAIN } from "../../src/report/palette.js";
import { usualProgram } from "../bench/workloads.js";
import { forPrograms } from "../support/properties.js";

test("a diff applies to its source and gives the result", () => {
  forPrograms(150, (program, below) => {
    const before = below(2) === 0 ? print(program) : print(program).trimEnd();
    const after = optimize(before, { level: 2 }).code;
    expect(applyPatch(before, unifiedDiff(before, after, PLAIN))).toBe(after);
  });
});

test("with thousands of edits it is still small", () => {
  const before = usualProgram(8000, 200).source;
  const after = before.replace(/^.*v1\d.*\n/gm, "");
  const diff = unifiedDiff(before, after, PLAIN);
  expect(applyPatch(before, diff)).toBe(after);
  expect(diff.match(/^-(?!--)/gm)).toHaveLength(before.split("\n").length - after.split("\n").length);
});
