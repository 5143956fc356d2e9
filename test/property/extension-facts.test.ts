import { expect, test } from "vitest";
import { isPure, lower, optimize, parse, print, show, values } from "whilec";
import { graphsOf } from "../../src/cfg/cfg.js";
import { analyzeProgram } from "../../src/interprocedural/program-solver.js";
import { EXTENSIONS } from "../../src/syntax/kinds.js";
import { locator } from "../../src/syntax/locate.js";
import { typesOf, typesWithin } from "../../src/syntax/variable-types.js";
import { factsIn } from "../support/facts.js";
import { forPrograms, forSources } from "../support/properties.js";
import { forEachVisit } from "../support/runs.js";

const extensions = "all";

test("the value analysis holds every state that a run reaches", () => {
  let visits = 0;
  const check = (program, below) => {
    const known = analyzeProgram(program, values);
    for (let trial = 0; trial < 3; trial++) {
      forEachVisit(program, below, (node, evaluated) => {
        visits++;
        const holds = (test) => isPure(test) && evaluated(test) !== false;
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
  forPrograms(80, check, ["procedures"]);
  expect(visits).toBeGreaterThan(3000);
});

test("each fact that a remark states of the source holds in every run of it", () => {
  let checked = 0;
  const check = (source, below) => {
    const program = parse(source, { extensions });
    const locate = locator(program);
    const places = graphsOf(lower(program)).flatMap(({ blocks, procedure }) =>
      blocks.map(({ node }) => ({ node, procedure, ...locate(node.origin.start) })),
    );
    const facts = optimize(source, { level: 3, extensions }).remarks.flatMap(({ message, line, column }) => {
      // A remark on a procedure has no block.
      const { node, procedure } = places.find((each) => each.line === line && each.column === column) ?? {};
      // A choice or a call has no one value, and `holdsIn` knows no condition that stands as a number.
      const isReadable = node && !/\w\(|\?|nondet|input/.test(message) && !/c-truth|main\(\)/.test(source);
      if (!isReadable) return [];
      const types = procedure ? typesWithin(procedure, typesOf(program)) : typesOf(program);
      const booleans = [...types].filter(([, { kind }]) => kind === "boolean");
      const declarations = booleans.map(([name]) => `bool ${name};`).join(" ");
      return factsIn(message, node).map((fact) => ({ ...fact, message, node, declarations }));
    });
    for (let trial = 0; trial < 4; trial++) {
      forEachVisit(program, below, (node, evaluated) => {
        for (const fact of facts.filter((each) => each.node.origin.id === node.origin?.id)) {
          const state = (text) =>
            evaluated(parse(`${fact.declarations} print ${text}`, { extensions }).body[0].value);
          checked++;
          if (!fact.holdsIn(state)) expect.fail(`"${fact.message}" is false in\n${source}`);
        }
      });
    }
  };
  forSources(200, check, EXTENSIONS);
  forSources(80, check, ["procedures"]);
  expect(checked).toBeGreaterThan(1000);
});
