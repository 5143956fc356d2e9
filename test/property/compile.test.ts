import { expect, test } from "vitest";
import { build, parse, run } from "whilec";
import { listedChoices } from "../../src/interpreter/choices.js";
import { compile } from "../../src/interpreter/compile.js";
import { Machine } from "../../src/interpreter/machine.js";
import { Memory } from "../../src/interpreter/memory.js";
import { resultOf, runWithListener } from "../../src/interpreter/run.js";
import { EXTENSIONS } from "../../src/syntax/kinds.js";
import { variablesOf } from "../../src/syntax/scope.js";
import { typesOf } from "../../src/syntax/variable-types.js";
import { forPrograms, SCALE, scaled } from "../support/properties.js";

test.each([[[]], [EXTENSIONS.filter((name) => name !== "procedures")], [EXTENSIONS]])(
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
          print: (item, _, step) => output.push([item, step]),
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
          inputsRead: machine.inputsRead,
          choicesMade: machine.choicesMade,
          unset: machine.unset,
        };
      });
      expect(outcomeOf((memory, channels) => compile(program)(memory, channels, limits))).toEqual(expected);
      reasons.add(expected.stop?.reason);
    };
    // Few runs reach the limit on size, so a short test makes them all too.
    forPrograms(Math.max(500, 500 / SCALE), check, extensions);
    const deep = extensions.includes("procedures") ? ["depth"] : [];
    expect(reasons).toEqual(new Set([undefined, "fault", "steps", "size", ...deep]));
  },
);

const read = (source) => parse(source, { extensions: "all" });

/** With a listener, the interpreter makes the run. */
function bothRuns(source, options) {
  const compiled = run(read(source), options);
  expect(compile(read(source))).toBeDefined();
  expect(compiled).toEqual(resultOf(runWithListener(read(source), options, () => {})));
  return compiled;
}

test("recursion goes deeper than JavaScript's stack, up to the limit on depth", () => {
  const source = `function sum(n) { int a[2]; a[1] := n; if n = 0 then return 0; return sum(n - 1) + a[1] }
    print sum(k); print sum(3)`;
  expect(bothRuns(source, { state: { k: 99_999 } }).output).toEqual(["4999950000", "6"]);
  expect(bothRuns(source, { state: { k: 100_000 } })).toMatchObject({ status: "step-limit", line: 1 });
  expect(bothRuns(source, { call: { name: "sum", arguments: [5000] } }).results).toEqual([12_502_500n]);
});

test("a procedure with thousands of variables recurses without overflowing the stack", () => {
  const names = Array.from({ length: 1500 }, (_, at) => `x${at}`);
  const source = `function f(n) { ${names.map((name) => `${name} := n;`).join(" ")}
    if n = 0 then return 0; return f(n - 1) + x7 } print f(300)`;
  expect(bothRuns(source, {}).output).toEqual(["45150"]);
});

test("each procedure, called alone, gives what the interpreter gives", () => {
  let returned = 0;
  const check = (program, below) => {
    for (const { name, parameters } of program.procedures ?? []) {
      const call = { name, arguments: parameters.map(() => below(9) - 2) };
      const options = { call, input: [1, 2, 3, 4], maxSteps: 10_000 };
      const result = run(program, options);
      expect(result).toEqual(resultOf(runWithListener(program, options, () => {})));
      if (result.results) returned++;
    }
  };
  forPrograms(60, check, EXTENSIONS);
  expect(returned).toBeGreaterThan(scaled(20));
});
