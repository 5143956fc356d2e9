import { expect, test } from "vitest";
import { optimize, print, run } from "whilec";
import { variablesOf } from "../../src/syntax/walk.js";
import { checkPipeline, PASSES } from "../support/pipelines.js";
import { forPrograms } from "../support/properties.js";

test.each([...PASSES.map((name) => [[name]]), [PASSES]])(
  "%s preserves behaviour and is idempotent",
  (passes) => {
    let changed = 0;
    forPrograms(200, (program) => {
      if (checkPipeline(print(program), passes)) changed++;
    });
    expect(changed).toBeGreaterThan(10);
  },
);

test("so do the passes in any order, with repeats", () => {
  forPrograms(200, (program, below) => {
    checkPipeline(
      print(program),
      Array.from({ length: 2 + below(5) }, () => PASSES[below(PASSES.length)]),
    );
  });
});

test("run() alone, without the verifier, sees the same output, ending and results", () => {
  const endings = new Set();
  forPrograms(400, (program, below) => {
    const names = [...variablesOf(program)];
    const liveOut = names.filter(() => below(2) === 0);
    const start = {
      state: Object.fromEntries(names.map((name) => [name, below(9) - 4])),
      input: Array.from({ length: below(20) }, () => below(9) - 4),
    };
    const optimized = optimize(print(program), { level: 1 + below(3), liveOut }).program;
    const before = run(program, { ...start, maxSteps: 2000 });
    const after = run(optimized, { ...start, maxSteps: 2000 });
    if (before.message?.includes("bits")) return;
    endings.add(before.status);
    expect(after.status).toBe(before.status);
    if (before.status === "step-limit") {
      expect(after.output.slice(0, before.output.length)).toEqual(
        before.output.slice(0, after.output.length),
      );
    } else {
      expect(after.output).toEqual(before.output);
    }
    if (before.status === "done") {
      for (const name of liveOut) expect(after.state[name]).toBe(before.state[name]);
    }
  });
  expect([...endings].sort()).toEqual(["done", "fault", "step-limit"]);
});
