import { afterEach, expect, test, vi } from "vitest";
import { optimize, parse } from "whilec";
import { BUILT_IN_PASSES } from "../../passes/index.js";
import { Budget, unitsFor } from "../../src/dataflow/budget.js";
import { decide } from "../../src/equivalence/proof/decide.js";
import { runPipeline } from "../../src/pipeline/runner.js";
import { COSTLY } from "../bench/workloads.js";
import { ROOT, textOf } from "../support/files.js";
import { treeOf } from "../support/properties.js";

afterEach(() => vi.restoreAllMocks());

/** Runs level 3, and counts what it spends. */
function spending(source, wantsRemarks) {
  const passes = BUILT_IN_PASSES.map(({ pass }) => pass);
  const { spend } = Budget.prototype;
  let units = 0;
  Budget.prototype.spend = function (more) {
    units += more;
    spend.call(this, more);
  };
  try {
    const pipeline = { passes, builtIn: new Set(passes), liveOut: new Set(), wantsRemarks };
    return { tree: treeOf(runPipeline(parse(source), pipeline).program), units };
  } finally {
    Budget.prototype.spend = spend;
  }
}

test.each(Object.entries(COSTLY))(
  "%s stay within the budget, with the same result if explained",
  (_, source) => {
    const [quiet, explained] = [false, true].map((wantsRemarks) => spending(source, wantsRemarks));
    expect(quiet.units).toBeLessThan(1.05 * unitsFor(300));
    expect(explained.tree).toBe(quiet.tree);
  },
);

test("what follows costly loops is still analysed", () => {
  const source = `${COSTLY["6 nested loops"]}; read k; if k > 5 then { if k < 3 then print 777 }`;
  expect(optimize(source, { level: 3 }).code).not.toContain("777");
});

test("a long chain of guarded divisions is known to be safe", () => {
  expect(optimize(COSTLY["200 guarded divisions"], { level: 3 }).code).toBe("print 1\n");
});

test("the prover looks at its deadline while it analyses values", () => {
  const programs = [textOf(ROOT, "test/cases/faults/slow-proof.while"), "print n"].map((text) => parse(text));
  // On this clock, only the value analysis takes time.
  let now = 0;
  const { spend } = Budget.prototype;
  vi.spyOn(performance, "now").mockImplementation(() => now);
  vi.spyOn(Budget.prototype, "spend").mockImplementation(function (units) {
    now += units;
    spend.call(this, units);
  });
  const { verdict } = decide(programs, new Set(), { solver: () => "unknown", seconds: 2, deadline: 20_000 });
  expect(verdict.reason).toContain("time ran out after 2 seconds");
  expect(now).toBeLessThan(23_000);
});

test("a spent budget is told", () => {
  const warningsOf = (source) => optimize(source, { level: 3 }).warnings.map(({ message }) => message);
  expect(warningsOf(COSTLY["200 guarded divisions"])).toEqual([]);
  vi.spyOn(Budget.prototype, "isSpent", "get").mockReturnValue(true);
  expect(warningsOf("read k; if k > 5 then print k")).toEqual([
    expect.stringContaining("ran out of its budget"),
  ]);
});
