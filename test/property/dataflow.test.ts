import fc from "fast-check";
import { expect, test } from "vitest";
import { analyze, dominators, liveness, lower, setOf } from "whilec";
import { BUILT_IN_PASSES } from "../../passes/index.js";
import { kleeneChain } from "../../src/dataflow/kleene.js";
import { stepsBy } from "../../src/dataflow/strategies.js";
import { noKnownValues } from "../../src/domains/constant.js";
import { Catalogue } from "../../src/pipeline/catalogue.js";
import { SolvedAnalysis } from "../../src/report/solved.js";
import { variablesOf } from "../../src/syntax/scope.js";
import { rewired } from "../support/graphs.js";
import { forPrograms } from "../support/properties.js";

function isLiveBySearch(cfg, start, name, liveOut) {
  const seen = new Set([start]);
  for (const label of seen) {
    const { reads, writes, successors } = cfg.blocks.find((block) => block.label === label);
    if (reads.includes(name)) return true;
    if (writes.includes(name)) continue;
    if (cfg.exits.includes(label) && liveOut.includes(name)) return true;
    for (const next of successors) seen.add(next);
  }
  return false;
}

test("liveness agrees with a naive search over paths, on any graph", () => {
  forPrograms(200, (program, below) => {
    const names = [...variablesOf(program)].sort();
    if (program.body.length === 0) return;
    const liveOut = names.filter(() => below(3) === 0);
    for (const cfg of [lower(program), rewired(lower(program), below)]) {
      const facts = analyze(cfg, liveness, { liveOut });
      for (const { label } of cfg.blocks) {
        expect([...facts.before(label)].sort()).toEqual(
          names.filter((name) => isLiveBySearch(cfg, label, name, liveOut)),
        );
      }
    }
  });
});

// With widening, the result depends on the order: values.test.ts holds both solvers to the runs.
test.each(
  new Catalogue(BUILT_IN_PASSES).analyses.filter(({ name }) => !["intervals", "values"].includes(name)),
)("the Kleene chain and the worklist agree on $name", (analysis) => {
  forPrograms(80, (program, below) => {
    if (program.body.length === 0) return;
    for (const cfg of [lower(program), rewired(lower(program), below)]) {
      const solved = new SolvedAnalysis(analysis, { cfg, liveOut: new Set(below(2) === 0 ? ["a"] : []) });
      const last = [...kleeneChain(solved.equations)].at(-1);
      expect(cfg.blocks.map((_, at) => solved.at(at, last))).toEqual(
        cfg.blocks.map((_, at) => solved.at(at)),
      );
    }
  });
});

test("persistent sets behave as Set does, and never change", () => {
  const elements = fc.array(fc.nat(3000), { maxLength: 400, size: "large" });
  const step = fc.tuple(
    fc.constantFrom("union", "minus", "intersect"),
    fc.nat(),
    fc.oneof(fc.nat(), elements, fc.array(fc.nat(40))),
  );
  const property = fc.property(elements, fc.array(step, { maxLength: 20 }), (first, steps) => {
    const history = [[setOf(first), new Set(first)]];
    for (const [operation, from, operand] of steps) {
      const [set, model] = history[from % history.length];
      const [right, others] = Array.isArray(operand)
        ? [from % 2 ? operand : setOf(operand), new Set(operand)]
        : history[operand % history.length];
      const kept = [...model].filter((element) => others.has(element) === (operation === "intersect"));
      history.push([set[operation](right), new Set(operation === "union" ? [...model, ...others] : kept)]);
    }
    const text = (items) => [...items].sort().join();
    for (const [set, model] of history) {
      expect([text(set), set.size, set.has(7)]).toEqual([text(model), model.size, model.has(7)]);
      for (const [other, otherModel] of history) {
        expect(set.equals(other)).toBe(text(model) === text(otherModel));
      }
    }
  });
  fc.assert(property, { seed: 1, numRuns: 100 });
});

test("known values intersect as maps do", () => {
  const entries = fc.array(fc.tuple(fc.nat(100).map(String), fc.bigInt(-1n, 1n)), {
    maxLength: 120,
    size: "large",
  });
  const property = fc.property(entries, entries, (left, right) => {
    const [a, b] = [left, right].map((list) =>
      list.reduce((known, [name, value]) => known.with(name, value), noKnownValues()),
    );
    const agreed = [...new Map(left)].filter(([name, value]) => new Map(right).get(name) === value);
    expect(new Map(a.intersect(b))).toEqual(new Map(agreed));
    expect(a.intersect(b).equals(b.intersect(a))).toBe(true);
  });
  fc.assert(property, { seed: 1 });
});

test("a block dominates another exactly if no path gets there without it", () => {
  forPrograms(100, (program, below) => {
    if (program.body.length === 0) return;
    const cfg = rewired(lower(program), below);
    const facts = analyze(cfg, dominators);
    for (const { label: avoided } of cfg.blocks) {
      const reached = new Set([cfg.entry].filter((label) => label !== avoided));
      for (const label of reached) {
        const { successors } = cfg.blocks.find((block) => block.label === label);
        for (const next of successors) if (next !== avoided) reached.add(next);
      }
      for (const { label } of cfg.blocks) expect(facts.after(label).has(avoided)).toBe(!reached.has(label));
    }
  });
});

test.each(new Catalogue(BUILT_IN_PASSES).analyses)(
  "both traces of $name end at the solution, on any graph",
  (analysis) => {
    forPrograms(20, (program, below) => {
      if (program.body.length === 0) return;
      for (const cfg of [lower(program), rewired(lower(program), below)]) {
        const solved = new SolvedAnalysis(analysis, { cfg, liveOut: new Set(below(2) === 0 ? ["a"] : []) });
        const table = (step) => cfg.blocks.map((_, at) => solved.at(at, step));
        const [rounds, visits] = ["round-robin", "worklist"].map((name) => [
          ...stepsBy(name, solved.equations),
        ]);
        expect([table(rounds.at(-1)), table(visits.at(-1))]).toEqual([table(), table()]);
        // Each step takes the first block that waits, and at the end none does.
        expect([...visits.slice(1).map(({ visited }) => visited), undefined]).toEqual(
          visits.map(({ worklist }) => worklist[0]),
        );
      }
    });
  },
);
