import { expect, test } from "vitest";
import { constantValue, lower, optimize, print, run, values } from "whilec";
import { intervals } from "../../src/analyses/intervals.js";
import { signs } from "../../src/analyses/signs.js";
import { rankingFunction } from "../../src/analyses/termination.js";
import { solve } from "../../src/dataflow/analyze.js";
import { Budget } from "../../src/dataflow/budget.js";
import { kleeneChain } from "../../src/dataflow/kleene.js";
import { interval } from "../../src/domains/interval.js";
import { sign } from "../../src/domains/sign.js";
import { seeded } from "../../src/equivalence/testing/trials.js";
import { analyzeProgram } from "../../src/interprocedural/program-solver.js";
import { SolvedAnalysis } from "../../src/report/solved.js";
import { rewired, walk } from "../support/graphs.js";
import { markerProgram, markersIn } from "../support/markers.js";
import { checkPipeline, PASSES } from "../support/pipelines.js";
import { forPrograms, scaled } from "../support/properties.js";

const storeHolds = (domain) => (store, state) =>
  store !== null && [...store].every(([name, value]) => domain.has(value, state.get(name)));
const casesHold = (known, state) =>
  known.conditions().some((tests) => tests.every((test) => constantValue(test, state) !== false));

test.each([
  ["signs", signs, storeHolds(sign)],
  ["intervals", intervals, storeHolds(interval)],
  ["values", values, casesHold],
])("%s holds every state that a run reaches, by both solvers and on any graph", (_, analysis, holds) => {
  forPrograms(120, (program, below) => {
    if (program.body.length === 0) return;
    for (const cfg of [lower(program), rewired(lower(program), below), lower(markerProgram(below, 8))]) {
      const solved = new SolvedAnalysis(analysis, { cfg, liveOut: new Set() });
      const solutions = [solved.solution, [...kleeneChain(solved.equations)].at(-1)];
      for (const [index, state] of [...Array(2)].flatMap(() =>
        Array.from(walk(cfg, below), ([at, now]) => [at, new Map(now)]),
      )) {
        expect(
          solutions.map(({ before }) => holds(before[index], state)),
          cfg.blocks[index].text,
        ).toEqual([true, true]);
      }
    }
  });
});

test("values stay true wherever the budget runs out", () => {
  let exhausted = 0;
  forPrograms(100, (_, below) => {
    const cfg = lower(markerProgram(below, 10));
    const budget = new Budget(below(1500));
    const { before } = solve(values, { cfg, liveOut: new Set(), budget });
    exhausted += Number(budget.isLow);
    for (const [index, state] of walk(cfg, below)) {
      const { test } = cfg.blocks[index].node;
      expect(casesHold(before[index], state)).toBe(true);
      if (test) expect([undefined, constantValue(test, state)]).toContain(before[index].outcome(test));
    }
  });
  expect(exhausted).toBeGreaterThan(scaled(30));
});

test("level 3 removes more markers than level 2, and none that a run reaches", () => {
  const below = seeded(1);
  const kept = { 2: 0, 3: 0 };
  for (let count = 0; count < 40; count++) {
    const program = markerProgram(below);
    checkPipeline(print(program), PASSES);
    const [second, third] = [2, 3].map((level) => markersIn(optimize(print(program), { level }).program));
    kept[2] += second.length;
    kept[3] += third.length;
    for (let trial = 0; trial < 30; trial++) {
      const { output } = run(program, {
        input: Array.from({ length: 99 }, () => below(21) - 10),
        maxSteps: 2000,
      });
      expect(output.filter((line) => line.startsWith("m") && !third.includes(line))).toEqual([]);
    }
  }
  expect(kept[3]).toBeLessThan(0.95 * kept[2]);
});

test("a ranking function has a value at the start of every trip of a run, and falls", () => {
  let trips = 0;
  forPrograms(1000, (program, below) => {
    const cfg = lower(program);
    const known = analyzeProgram(program, values);
    const ranks = cfg.blocks.map(({ node }) => node.type === "While" && rankingFunction(node, known));
    const last = new Map();
    for (const [index, state] of walk(cfg, below)) {
      if (!ranks[index]) continue;
      const rank = constantValue(ranks[index], state);
      if (last.has(index) && rank !== undefined) expect(rank).toBeLessThan(last.get(index));
      trips += Number(last.has(index));
      last.delete(index);
      if (!constantValue(cfg.blocks[index].node.test, state)) continue;
      expect(rank, print(program)).toBeDefined();
      last.set(index, rank);
    }
  });
  expect(trips).toBeGreaterThan(100);
});
