import { expect, test } from "vitest";
import { build } from "whilec";
import { compile } from "../../src/interpreter/compile.js";
import { Machine } from "../../src/interpreter/machine.js";
import { variablesOf } from "../../src/syntax/walk.js";
import { forPrograms } from "../support/properties.js";

test("a compiled run does all that the interpreter does, step for step", () => {
  const reasons = new Set();
  forPrograms(500, (generated, below) => {
    const program = build.program([
      ...generated.body,
      build.while(build.comparison("<", "late", 2), [build.read("late")]),
    ]);
    const limits = { steps: below(200), integerBits: 60 + below(100) };
    const start = [...variablesOf(program)]
      .filter(() => below(6) > 0)
      .map((name) => [name, BigInt(below(19) - 9)]);
    const input = Array.from({ length: below(6) }, () => BigInt(below(9) - 4));
    const outcomeOf = (go) => {
      const [state, output, unread] = [new Map(start), [], input.values()];
      return { ...go(state, unread, (item) => output.push(item)), state, output, unread: [...unread] };
    };
    const expected = outcomeOf((state, unread, print) => {
      const machine = new Machine(state, unread, print, limits);
      return {
        stop: machine.run(program.body),
        current: machine.current,
        steps: machine.steps,
        unset: machine.unset,
      };
    });
    expect(outcomeOf(compile(program, limits))).toEqual(expected);
    reasons.add(expected.stop?.reason);
  });
  expect(reasons).toEqual(new Set([undefined, "fault", "steps", "size"]));
});
