import { expect, test } from "vitest";
import {
  analyze,
  build,
  conditionalConstants,
  dominators,
  lower,
  optimize,
  strongLivenessWithTests,
} from "whilec";
import { controllersOf, dominanceOf, ROOT } from "../../src/cfg/dominance.js";
import { Equations } from "../../src/dataflow/equations.js";
import { itemsOf } from "../../src/dataflow/lattice.js";
import { solveSparsely, sparseFormOf } from "../../src/dataflow/sparse.js";
import { solveByWorklist } from "../../src/dataflow/worklist.js";
import { optimizeWith } from "../../src/optimize.js";
import { variablesOf } from "../../src/syntax/scope.js";
import { CHAINS, usualProgram } from "../bench/workloads.js";
import { rewired } from "../support/graphs.js";
import { forPrograms } from "../support/properties.js";

test.each([strongLivenessWithTests, conditionalConstants])(
  "on SSA form, $name has the solution of its equations, on any graph",
  (analysis) => {
    forPrograms(400, (generated, below) => {
      const names = [...variablesOf(generated)];
      const starts = names.filter(() => below(2) === 0).map((name) => build.assign(name, below(3)));
      const lowered = lower(build.program([...starts, ...generated.body, build.skip()]));
      for (const cfg of [lowered, rewired(lowered, below)]) {
        const equations = new Equations(analysis, {
          cfg,
          liveOut: new Set(names.filter(() => below(3) === 0)),
        });
        const table = ({ before, after }) =>
          [...before, ...after].map((fact) => `${itemsOf(equations.lattice, fact)}`);
        const sparse = solveSparsely(equations, sparseFormOf(analysis));
        expect(sparse.usedSsa).toBe(true);
        expect(table(sparse)).toEqual(table(solveByWorklist(equations)));
      }
    });
  },
);

test("the dominator tree gives the dominators of the equations", () => {
  forPrograms(200, (program, below) => {
    const whole = rewired(lower(build.program([...program.body, build.skip()])), below);
    const reached = new Set([whole.entry]);
    for (const label of reached) {
      for (const next of whole.blocks.find((block) => block.label === label).successors) reached.add(next);
    }
    const cfg = {
      entry: whole.entry,
      exits: [],
      blocks: whole.blocks.filter(({ label }) => reached.has(label)),
    };
    const { parents } = dominanceOf(cfg);
    const facts = analyze(cfg, dominators);
    for (const [index, { label }] of cfg.blocks.entries()) {
      const above = [];
      for (let at = parents[index]; at !== ROOT; at = parents[at]) above.push(cfg.blocks[at].label);
      expect(above.sort()).toEqual([...facts.before(label)].sort());
    }
  });
});

test("in a program, a block is control dependent on the test around it", () => {
  forPrograms(200, (program) => {
    const cfg = lower(program);
    const around = cfg.blocks.map(({ depth }, index) =>
      depth === 0 ? [] : [cfg.blocks.findLastIndex((other, at) => at < index && other.depth < depth)],
    );
    expect(controllersOf(cfg)).toEqual(around);
  });
});

function stagesOf(source, level) {
  const stages = [];
  const onStage = ({ kind, name, usedSsa }) => stages.push(usedSsa ? `${name} on SSA` : (name ?? kind));
  optimizeWith({ onStage }, source, { level });
  return [...new Set(stages)];
}

test("SSA takes over by need, not by size", () => {
  for (const size of [10, 5000]) {
    expect(stagesOf(usualProgram(size, 20).source, 1).slice(0, 2)).toEqual([
      "lowering",
      "strong-liveness-with-tests",
    ]);
  }
  expect(stagesOf(CHAINS["copies in a loop"](200), 1)).toContain("strong-liveness-with-tests on SSA");
  expect(stagesOf(CHAINS["constants in a loop"](400), 2)).toContain("conditional-constants on SSA");
});

test("a copy of an analysis does not have its sparse form", () => {
  expect(sparseFormOf({ ...strongLivenessWithTests })).toBeUndefined();
});

test("a program with too many φs is solved by the equations alone", () => {
  const assignments = Array.from({ length: 400 }, (_, at) => `v${at} := v${at + 1};`).join("");
  const source = `${"if a > 0 then {".repeat(300)}while n > 0 do { w := 1; ${assignments} }${"; print a }".repeat(300)}; print v0`;
  expect(stagesOf(source, 1)).not.toContain("strong-liveness-with-tests on SSA");
  expect(optimize(source).code.match(/:=/g)).toHaveLength(400);
});
