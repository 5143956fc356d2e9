import { expect, test } from "vitest";
import { build } from "whilec";
import { listedChoices } from "../../src/interpreter/choices.js";
import { compile } from "../../src/interpreter/compile.js";
import { Machine } from "../../src/interpreter/machine.js";
import { Memory } from "../../src/interpreter/memory.js";
import { EXTENSIONS } from "../../src/syntax/kinds.js";
import { variablesOf } from "../../src/syntax/scope.js";
import { typesOf } from "../../src/syntax/variable-types.js";
import { forPrograms } from "../support/properties.js";

test.each([[[]], [EXTENSIONS.filter((name) => name !== "procedures")]])(
  "with %j, a compiled run does all that the interpreter does, step for step",
  (extensions) => {
    const reasons = new Set();
    const check = (generated, below) => {
      const last = build.while(build.comparison("<", "late", 2), [build.read("late")]);
      const program = { ...generated, body: [...generated.body, last] };
      const limits = { steps: below(200), integerBits: 60 + below(100), depth: 4 };
      const types = typesOf(program);
      const start = [...variablesOf(program)]
        .filter((name) => below(6) > 0 && types.get(name)?.kind !== "array")
        .map((name) => [name, BigInt(below(19) - 9)]);
      const [input, choices] = [6, 30].map((most) =>
        Array.from({ length: below(most) }, () => BigInt(below(9) - 4)),
      );
      const outcomeOf = (go) => {
        const memory = new Memory(new Map(start), (_, index) => index % 5n);
        const [output, unread, unchosen] = [[], input.values(), choices.values()];
        const end = go(memory, {
          input: unread,
          choose: listedChoices(unchosen),
          print: (item) => output.push(item),
        });
        const cells = Array.from(types.keys(), (name) => memory.array(name).written);
        return { ...end, state: memory.variables, cells, output, left: [[...unread], [...unchosen]] };
      };
      const expected = outcomeOf((memory, channels) => {
        const machine = new Machine(memory, channels, limits);
        return {
          stop: machine.run(program),
          current: machine.current,
          steps: machine.steps,
          unset: machine.unset,
        };
      });
      expect(outcomeOf(compile(program, limits))).toEqual(expected);
      reasons.add(expected.stop?.reason);
    };
    forPrograms(500, check, extensions);
    expect(reasons).toEqual(new Set([undefined, "fault", "steps", "size"]));
  },
);
