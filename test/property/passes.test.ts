import { expect, test } from "vitest";
import { optimize, run } from "whilec";
import { BUILT_IN_PASSES } from "../../passes/index.js";
import { EXTENSIONS } from "../../src/syntax/kinds.js";
import { variablesOf } from "../../src/syntax/scope.js";
import { typesOf } from "../../src/syntax/variable-types.js";
import { parseAny } from "../../src/testing/programs.js";
import { checkPipeline, PASSES, passesUpTo } from "../support/pipelines.js";
import { forSources, SCALE, scaled } from "../support/properties.js";
import { mainProgramFor } from "../support/runs.js";

const forAllKinds = (runs, check) => forSources(runs, check, "all");

const WITHIN_BODIES = EXTENSIONS.filter((name) => name !== "procedures");

test.each([
  ...BUILT_IN_PASSES.map(({ pass }) => [[pass.name], pass.needsProcedures ? ["procedures"] : WITHIN_BODIES]),
  [PASSES, "all"],
])("%s preserves behaviour and is idempotent", (passes, features) => {
  let changed = 0;
  // This pass finds work in only one program of twenty, so a short test still needs a hundred.
  const runs = passes[0] === "overwritten-stores" ? Math.max(250, 100 / SCALE) : 250;
  forSources(runs, (source) => checkPipeline(source, passes) && changed++, features);
  expect(changed).toBeGreaterThan(scaled(10));
});

test.each([1, 2, 3])("so does level %i, on programs with procedures", (level) => {
  forSources(100, (source) => checkPipeline(source, passesUpTo(level)), ["procedures"]);
});

test("so do the passes in any order, with repeats", () => {
  forAllKinds(200, (source, below) => {
    checkPipeline(
      source,
      Array.from({ length: 2 + below(5) }, () => PASSES[below(PASSES.length)]),
    );
  });
});

test("run() alone, without the verifier, sees the same output, ending and results", () => {
  const endings = new Set();
  forAllKinds(400, (source, below) => {
    const program = parseAny(source);
    const types = typesOf(program);
    const isArray = (name) => types.get(name)?.kind === "array";
    const cells = () => Object.fromEntries(Array.from({ length: 8 }, (_, index) => [index, below(9) - 4]));
    const names = [...variablesOf(program)];
    const liveOut = names.filter(() => below(2) === 0);
    const start = {
      state: Object.fromEntries(names.filter((name) => !isArray(name)).map((name) => [name, below(9) - 4])),
      arrays: Object.fromEntries(names.filter(isArray).map((name) => [name, cells()])),
      seed: below(1000),
      input: Array.from({ length: below(20) }, () => below(9) - 4),
    };
    const optimized = optimize(source, { level: 1 + below(3), liveOut, extensions: "all" }).program;
    const withMain = mainProgramFor(program, below);
    const before = run(withMain(program), { ...start, maxSteps: 2000 });
    const after = run(withMain(optimized), { ...start, maxSteps: 2000 });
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
      const results = ({ state, arrays }) => liveOut.map((name) => state[name] ?? arrays[name]);
      expect(results(after)).toEqual(results(before));
    }
  });
  expect([...endings].sort()).toEqual(["done", "fault", "step-limit"]);
});
