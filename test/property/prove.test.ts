import { expect, test } from "vitest";
import { constantValue, print } from "whilec";
import { PersistentMap } from "../../src/collections/map.js";
import { and, equal, not } from "../../src/equivalence/proof/core/boolean-terms.js";
import { integer } from "../../src/equivalence/proof/core/integer-terms.js";
import { meaningOf } from "../../src/equivalence/proof/core/meaning.js";
import { satisfy } from "../../src/equivalence/proof/core/satisfy.js";
import { TermTable } from "../../src/equivalence/proof/core/terms.js";
import { seeded } from "../../src/equivalence/testing/trials.js";
import { Machine } from "../../src/interpreter/machine.js";
import { optimizeWith } from "../../src/optimize.js";
import { proverWithin } from "../../src/prove/prover.js";
import { z3 } from "../../src/prove/z3.js";
import { build } from "../../src/syntax/builders.js";
import { forEachStatement, operandsOf, variablesOf } from "../../src/syntax/walk.js";
import { generateProgram } from "../../src/testing/generate.js";
import { filesIn } from "../support/files.js";
import { markerProgram } from "../support/markers.js";
import { checkMutant } from "../support/mutants.js";
import { forPrograms } from "../support/properties.js";

const proving = (source, level) => optimizeWith({ prove: proverWithin(100) }, source, { level }).stepsProved;

test("terms, as Z3 reads them, mean what the interpreter computes", () => {
  forPrograms(25, (program, below) => {
    const terms = new TermTable(() => {});
    const state = new Map([...variablesOf(program)].map((name) => [name, BigInt(below(15) - 7)]));
    const variables = [...state.keys()].reduce(
      (all, name) => all.with(name, terms.symbol()),
      PersistentMap.empty(),
    );
    const claims = [];
    forEachStatement(program.body, (statement) => {
      const node = operandsOf(statement)[0];
      if (node === undefined || node.type === "Text") return;
      const machine = new Machine(new Map(state), [].values(), () => {}, { steps: 9, integerBits: 4096 });
      const faults =
        machine.run(["test" in statement ? build.if(node, []) : build.print(node)]) !== undefined;
      const { value, isSafe } = meaningOf(terms, node, variables);
      const truly = constantValue(node, state);
      if (faults) claims.push(not(terms, isSafe));
      else if (typeof truly === "bigint") claims.push(isSafe, equal(terms, value, integer(terms, truly)));
      else claims.push(isSafe, truly ? value : not(terms, value));
    });
    const start = and(
      terms,
      ...Array.from(state, ([name, value]) => equal(terms, variables.get(name), integer(terms, value))),
    );
    const ask = (formula) =>
      satisfy((script) => z3(script, Infinity), { formula, wanted: [], isExact: true, effort: 1e7 });
    expect(ask(and(terms, start, not(terms, and(terms, ...claims))))).toBe("unsat");
    expect(ask(start)).toEqual(new Map());
  });
});

test("every step of levels 1 and 2 is proved", () => {
  let steps = 0;
  forPrograms(100, (program, below) => {
    steps += proving(print(program), 1 + below(2));
  });
  expect(steps).toBeGreaterThan(150);
});

test.each(filesIn("examples"))("every step on %s is proved, at every level", (_, source) => {
  for (const level of [1, 2, 3]) expect(proving(source, level)).toBeGreaterThan(0);
});

test("level 3 is proved on marker programs", () => {
  const below = seeded(1);
  for (let count = 0; count < 3; count++) expect(proving(print(markerProgram(below)), 3)).toBeGreaterThan(0);
});

test("no mutant that the interpreter tells apart is proved, and every counterexample is real", () => {
  const verdicts = { equivalent: 0, different: 0, unknown: 0 };
  const below = seeded(1);
  for (let count = 0; count < 60; count++) verdicts[checkMutant(generateProgram(below), below, 0.5)]++;
  expect(Math.min(verdicts.equivalent, verdicts.different)).toBeGreaterThan(5);
});
