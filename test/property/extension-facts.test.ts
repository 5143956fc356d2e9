import { expect, test } from "vitest";
import { build, isPure, lower, optimize, parse, print, show, values } from "whilec";
import { seededChoices } from "../../src/interpreter/choices.js";
import { Machine } from "../../src/interpreter/machine.js";
import { Memory } from "../../src/interpreter/memory.js";
import { analyzeProgram } from "../../src/interprocedural/program-solver.js";
import { EXTENSIONS } from "../../src/syntax/kinds.js";
import { locator } from "../../src/syntax/locate.js";
import { variablesOf } from "../../src/syntax/scope.js";
import { typesOf } from "../../src/syntax/variable-types.js";
import { factsIn } from "../support/facts.js";
import { forPrograms, forSources } from "../support/properties.js";

const extensions = "all";
const machineOn = (memory, input, print, steps) =>
  new Machine(
    memory,
    { input: input.values(), choose: seededChoices(BigInt(steps)), print },
    { steps, integerBits: 512 },
  );

/** What an expression gives in a memory; undefined if it faults. */
function evaluated(node, memory) {
  const printed = [];
  machineOn(memory, [], (text) => printed.push(text), 1).run(build.program([build.print(node)]));
  const [item] = printed;
  return item && (/\d/.test(item) ? BigInt(item) : item === "true");
}

/** Runs a program from a seeded state, and calls `visit` with each block and the memory just before it. */
function forEachVisit(program, below, visit) {
  const draw = () => BigInt(below(11) - 3);
  const offset = draw();
  const memory = new Memory(
    new Map(Array.from(variablesOf(program), (name) => [name, draw()])),
    (_, index) => (index + offset) % 7n,
  );
  const machine = machineOn(memory, Array.from({ length: 30 }, draw), () => {}, 100 + below(50));
  const step = machine.step.bind(machine);
  machine.step = (node) => {
    step(node);
    visit(node, memory);
  };
  machine.run(program);
}

test("the value analysis holds every state that a run reaches", () => {
  let visits = 0;
  const check = (program, below) => {
    const known = analyzeProgram(program, values);
    for (let trial = 0; trial < 3; trial++) {
      forEachVisit(program, below, (node, memory) => {
        visits++;
        const holds = (test) => isPure(test) && evaluated(test, memory) !== false;
        if (
          !known
            .before(node)
            .conditions()
            .some((tests) => tests.every(holds))
        )
          expect.fail(`no case holds before ${show(node)} in\n${print(program)}`);
      });
    }
  };
  forPrograms(150, check, EXTENSIONS);
  expect(visits).toBeGreaterThan(3000);
});

test("each fact that a remark states of the source holds in every run of it", () => {
  let checked = 0;
  const check = (source, below) => {
    const program = parse(source, { extensions });
    const locate = locator(program);
    const { blocks } = lower(program);
    const booleans = [...typesOf(program)].filter(([, { kind }]) => kind === "boolean");
    const declarations = booleans.map(([name]) => `bool ${name};`).join(" ");
    const facts = optimize(source, { level: 3, extensions }).remarks.flatMap(({ message, line, column }) => {
      const { node } = blocks.find(
        ({ node }) => `${Object.values(locate(node.origin.start))}` === `${[line, column]}`,
      );
      // A choice has no one value, and `holdsIn` knows no condition that stands as a number.
      const isReadable = !/rand\(|\?|nondet|input/.test(message) && !source.includes("c-truth");
      return isReadable ? factsIn(message, node).map((fact) => ({ ...fact, message, node })) : [];
    });
    for (let trial = 0; trial < 4; trial++) {
      forEachVisit(program, below, (node, memory) => {
        const state = (text) =>
          evaluated(parse(`${declarations} print ${text}`, { extensions }).body[0].value, memory);
        for (const fact of facts.filter((each) => each.node === node)) {
          checked++;
          if (!fact.holdsIn(state)) expect.fail(`"${fact.message}" is false in\n${source}`);
        }
      });
    }
  };
  forSources(200, check, EXTENSIONS);
  expect(checked).toBeGreaterThan(1000);
});
