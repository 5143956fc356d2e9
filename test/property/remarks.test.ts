import { expect, test } from "vitest";
import { lower, optimize, parse, print, run } from "whilec";
import { locator } from "../../src/syntax/locate.js";
import { variablesOf } from "../../src/syntax/scope.js";
import { FACT_KINDS, factsIn, stateOf, withUnneededValueChanged } from "../support/facts.js";
import { walk } from "../support/graphs.js";
import { markerProgram } from "../support/markers.js";
import { forPrograms, scaled } from "../support/properties.js";

/** Holds each program's remarks at level 3 to `check`, with the source's statement that each is about. */
function forRemarks(runs, check) {
  forPrograms(runs, (generated, below) => {
    // One name ends in another, which a search for text would confuse.
    const source = print(below(5) === 0 ? markerProgram(below, 10) : generated).replace(/\bb\b/g, "ba");
    const program = parse(source);
    const cfg = lower(program);
    const locate = locator(program);
    const byLine = new Map(cfg.blocks.map(({ node }) => [locate(node.origin.start).line, node]));
    const { remarks, liveOut } = optimize(source, { level: 3 });
    const located = remarks.map(({ message, line }) => ({ message, node: byLine.get(line) }));
    check({ source, program, cfg, liveOut, remarks: located }, below);
  });
}

test("each fact that a remark states of the source holds in every run of it", () => {
  const kinds = new Set();
  forRemarks(500, ({ source, cfg, remarks }, below) => {
    const facts = remarks.flatMap((remark) =>
      factsIn(remark.message, remark.node).map((fact) => ({ ...remark, ...fact })),
    );
    for (const { kind } of facts) kinds.add(kind);
    for (let trial = 0; trial < 8; trial++) {
      for (const [index, state] of walk(cfg, below)) {
        const wrong = facts.find(
          ({ node, holdsIn }) => node === cfg.blocks[index].node && !holdsIn(stateOf(state)),
        );
        if (wrong) expect.fail(`"${wrong.message}" is false with ${[...state].join(" ")} in\n${source}`);
      }
    }
  });
  expect([...kinds].sort()).toEqual(FACT_KINDS.toSorted());
});

test("a value that a remark calls unneeded can be changed in the source, with no effect", () => {
  let claims = 0;
  forRemarks(300, ({ source, program, liveOut, remarks }, below) => {
    for (const { message, node } of remarks) {
      const changed = withUnneededValueChanged(message, node, program);
      if (changed === undefined) continue;
      claims++;
      const state = Object.fromEntries([...variablesOf(program)].map((name) => [name, below(9) - 2]));
      const start = { state, input: Array.from({ length: 20 }, () => below(9) - 2), maxSteps: 500 };
      const ends = [program, changed].map((each) => run(each, start));
      // The other value may make dead code fault or go on for ever.
      if (ends.some(({ status }) => status !== "done")) continue;
      const [one, other] = ends.map((end) => [end.output, liveOut.map((name) => end.state[name])]);
      expect(other, `${message}\n${source}`).toEqual(one);
    }
  });
  expect(claims).toBeGreaterThan(scaled(200));
});
