import { expect, test } from "vitest";
import { build, optimize, print } from "whilec";
import longChains from "../../passes/long-chains.js";
import { optimizeWith } from "../../src/optimize.js";
import { variablesOf } from "../../src/syntax/scope.js";
import { CHAINS, OTHER_CHAINS } from "../bench/workloads.js";
import { checkPipeline, PASSES } from "../support/pipelines.js";
import { forPrograms, scaled } from "../support/properties.js";

const atLevel3 = {
  name: "long-chains",
  run: (program, context) => longChains.run(program, { ...context, round: 99, pipeline: PASSES }),
};

test.each([
  [2, "long-chains"],
  [3, atLevel3],
])("the sweep preserves behaviour at level %i", (_, pass) => {
  let changed = 0;
  forPrograms(400, (generated, below) => {
    const starts = [...variablesOf(generated)]
      .filter(() => below(2) === 0)
      .map((name) => build.assign(name, below(2)));
    if (checkPipeline(print(build.program([...starts, ...generated.body])), [pass])) changed++;
  });
  expect(changed).toBeGreaterThan(scaled(200));
});

test.each(Object.entries({ ...CHAINS, ...OTHER_CHAINS }))(
  "the chain of %s gives the same text in few rounds",
  (_, make) => {
    const others = [
      "constant-propagation",
      "unreachable-code",
      "dead-assignments",
      "common-subexpressions",
      "copy-propagation",
    ];
    expect(optimize(make(60), { level: 2, verify: true }).code).toBe(
      optimize(make(60), { passes: others }).code,
    );
    for (const level of [2, 3]) {
      const rounds = [];
      optimizeWith({ onStage: ({ round = 0 }) => rounds.push(round) }, make(400), { level });
      expect(Math.max(...rounds)).toBeLessThan(13);
    }
  },
);
