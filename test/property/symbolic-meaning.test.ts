import { expect, test } from "vitest";
import { select } from "../../src/equivalence/proof/core/array-terms.js";
import { and, equal, not } from "../../src/equivalence/proof/core/boolean-terms.js";
import { skipCall, unfold } from "../../src/equivalence/proof/core/call-rules.js";
import { run, wholeProgram } from "../../src/equivalence/proof/core/continuation.js";
import { advance, starting } from "../../src/equivalence/proof/core/execution.js";
import { isAtEnd, isGap, runToEnd } from "../../src/equivalence/proof/core/goal.js";
import { integer } from "../../src/equivalence/proof/core/integer-terms.js";
import { isLocalName } from "../../src/equivalence/proof/core/local-names.js";
import { peel, skip, unroll } from "../../src/equivalence/proof/core/rules.js";
import { satisfy } from "../../src/equivalence/proof/core/satisfy.js";
import { stateAtStart } from "../../src/equivalence/proof/core/state.js";
import { sortOfTerm } from "../../src/equivalence/proof/core/terms.js";
import { Problem } from "../../src/equivalence/proof/problem.js";
import { seeded } from "../../src/equivalence/testing/trials.js";
import { Machine } from "../../src/interpreter/machine.js";
import { Memory } from "../../src/interpreter/memory.js";
import { z3 } from "../../src/prove/z3.js";
import { build } from "../../src/syntax/builders.js";
import { callsIn } from "../../src/syntax/calls.js";
import { print } from "../../src/syntax/print/print.js";
import { rewrite } from "../../src/syntax/rewrite.js";
import { variablesOf } from "../../src/syntax/scope.js";
import { generateProgram } from "../../src/testing/generate.js";
import { SCALE, SEED } from "../support/properties.js";

const solver = (script) => z3(script, performance.now() + 60_000);

/** A run from a random start, with all that it took from there. */
function randomRun(program, below) {
  const draw = () => BigInt(below(11) - 3);
  const state = new Map(Array.from(variablesOf(program), (name) => [name, draw()]));
  const input = Array.from({ length: below(8) }, draw);
  const [cells, choices, output] = [new Map(), [], []];
  const memory = new Memory(new Map(state), (array, index) => {
    const key = `${array} ${index}`;
    if (!cells.has(key)) cells.set(key, { array, index, value: draw() });
    return cells.get(key).value;
  });
  const channels = {
    input: input.values(),
    choose: () => choices[choices.push(below(3) === 0 ? 0n : draw()) - 1],
    print: (item) => output.push(item),
  };
  const machine = new Machine(memory, channels, { steps: 40, integerBits: 256 });
  const stop = machine.run(program);
  return { state, input, cells: [...cells.values()], choices, output, machine, stop };
}

/** That the symbols have the values that the run started from. */
function startClaims({ context: { terms, inputLength }, start }, { state, input, cells, choices }) {
  const is = (term, value) => equal(terms, term, integer(terms, BigInt(value)));
  const streamIs = (op, values) =>
    values.map((value, at) => is(terms.make(op, [integer(terms, BigInt(at))]), value));
  return [
    ...Array.from(start.integers, ([name, term]) => is(term, state.get(name))),
    ...cells.map(({ array, index, value }) =>
      is(select(terms, start.arrays.get(array), integer(terms, index)), value),
    ),
    is(inputLength, input.length),
    ...streamIs("input", input),
    ...streamIs("chosen", choices),
  ];
}

/** That a symbolic state is what the run ended with. */
function endClaims({ context, start }, end, { output, machine, stop }) {
  const { terms } = context;
  const is = (term, value) => equal(terms, term, integer(terms, BigInt(value)));
  const prints = output.map((item) => build.print(build.text(item)));
  const printed = advance(context, starting(stateAtStart(terms, start.variables[0]), [run(prints)]), false);
  const effects = [
    equal(terms, end.output, printed.state.output),
    is(end.inputsRead, machine.inputsRead),
    is(end.choicesMade, machine.choicesMade),
  ];
  if (stop) return [...effects, not(terms, end.pathCondition)];
  const values = [...end.variables].flatMap(([name, term]) => {
    if (isLocalName(name)) return [];
    const value = machine.memory.variables.get(name);
    if (sortOfTerm(term) === "number") return is(term, value);
    if (sortOfTerm(term) === "boolean") return value === 0n ? not(terms, term) : term;
    const { written } = machine.memory.array(name);
    return Array.from(written, ([index, cell]) => is(select(terms, term, integer(terms, index)), cell));
  });
  return [...effects, end.pathCondition, ...values];
}

/** The generator of trees leaves out the nodes that need a setting or a `main`. */
const withRareNodes = (program, below) =>
  rewrite(program, {
    Integer: (node) =>
      [
        { type: "Input" },
        build.indicator(build.logical("or", build.nondet(), build.comparison("<", node, { type: "Input" }))),
      ][below(25)],
  });

/** Holds the terms of some programs, through peeling, unrolling and unfolding and as Z3 reads them, to their runs. */
function checkMeaning(programFrom) {
  const below = seeded(SEED);
  const endings = { done: 0, fault: 0 };
  while (endings.done + endings.fault < 40 * Math.max(1, SCALE)) {
    const program = withRareNodes(programFrom(below), below);
    const observed = randomRun(program, below);
    if (observed.stop && observed.stop.reason !== "fault") continue;
    endings[observed.stop ? "fault" : "done"]++;

    const problem = new Problem([program, build.program([])], new Set(), { solver, checkDeadline() {} });
    const { terms } = problem.context;
    const context = {
      ...problem.context,
      oracle: problem.oracle,
      solverLevel: "nonlinear",
      swapsArms: false,
    };
    const given = and(terms, ...startClaims(problem, observed));
    function tripByTrip(first) {
      let goal = first;
      for (let trips = 0; !isAtEnd(goal); trips++) {
        expect(trips).toBeLessThan(200);
        if (goal.positions[0].call) {
          const skipped = skipCall(context, goal, 0);
          goal = isGap(skipped) ? unfold(context, goal, 0) : skipped;
          continue;
        }
        const skipped = skip(context, goal, 0);
        const shape = { copies: 1 + below(3), breaks: below(2) === 0 };
        goal = isGap(skipped)
          ? peel(context, below(3) === 0 ? unroll(context, goal, 0, shape) : goal, 0)
          : skipped;
      }
      return goal;
    }
    const state = stateAtStart(terms, problem.start.variables[0]);
    const end = runToEnd(
      context,
      given,
      [state, state],
      [wholeProgram([run(problem.flat[0].body)]), []],
      tripByTrip,
    );

    const claims = and(terms, ...endClaims(problem, end.positions[0].state, observed));
    const ask = (formula) => satisfy(solver, { formula, wanted: [], theory: "nonlinear", effort: 1e7 });
    expect(ask(and(terms, given, not(terms, claims))), print(program)).toBe("unsat");
    expect(ask(given)).toEqual(new Map());
  }
  expect(Math.min(endings.done, endings.fault)).toBeGreaterThan(5);
}

test("a program's terms mean what the interpreter does", () => {
  checkMeaning((below) => generateProgram(below, 4, ["arrays", "booleans", "choices", "jumps"]));
});

test("so do those of calls, in statements, in expressions and in the tests of loops", () => {
  checkMeaning((below) => {
    for (;;) {
      const others = ["arrays", "booleans", "choices", "jumps"].filter(() => below(2) === 0);
      const program = generateProgram(below, 3, ["procedures", ...others]);
      if (callsIn(program.body).length > 0) return program;
    }
  });
});
