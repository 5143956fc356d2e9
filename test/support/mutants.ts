import assert from "node:assert/strict";
import { QUICK, verify } from "../../src/equivalence/testing/verify.js";
import {
  build,
  forEachExpression,
  forEachStatement,
  optimize,
  parse,
  print,
  rewrite,
  run,
} from "../../src/index.js";
import { proverWithin } from "../../src/prove/prover.js";

const OPERATORS = {
  Binary: ["+", "-", "*", "/", "%"],
  Comparison: ["=", "!=", "<", "<=", ">", ">="],
  Logical: ["and", "or"],
};

/** The program with one small change, which may or may not matter. */
export function mutantOf(program, below) {
  const pick = (choices) => choices[below(choices.length)];
  let places = 0;
  forEachStatement(program.body, (node) => {
    places++;
    forEachExpression(node.test ?? node.value, () => places++);
  });
  let countdown = below(places);
  const once = (change) => (node) => (countdown-- === 0 ? change(node) : undefined);
  const operator = once((node) => ({ ...node, operator: pick(OPERATORS[node.type]) }));
  return rewrite(program, {
    Statement: once((node) => pick([null, [node, node], node.consequent ?? node.body ?? null])),
    Integer: once(({ value }) => build.integer(value + pick([1n, -1n]))),
    Variable: once(() => build.variable(pick(["a", "b", "c"]))),
    Truth: once(({ value }) => build.truth(!value)),
    Text: once(() => build.text("other")),
    Negate: once(({ operand }) => operand),
    Not: once(({ operand }) => operand),
    Binary: operator,
    Comparison: operator,
    Logical: operator,
  });
}

/** Holds the prover to the interpreter on a mutant of a program or of its optimized form. Returns the verdict. */
export function checkMutant(program, below, seconds) {
  const before = parse(print(program));
  const optimized = optimize(print(program), { level: 1 + below(3) });
  const after = parse(print(mutantOf(below(2) === 0 ? before : optimized.program, below)));
  const liveOut = new Set(optimized.liveOut);
  const both = `${print(before)}\nand\n${print(after)}`;
  const { verdict, counterexample } = proverWithin(seconds)(before, after, liveOut);
  if (verdict === "equivalent") {
    const found = verify(before, after, liveOut, { ...QUICK, runs: 300 }).counterexample;
    assert.equal(found, undefined, `proved, but they differ with${found?.flags}\n${found?.summary}\n${both}`);
  }
  if (verdict === "different")
    assertDiffers(
      [before, after],
      liveOut,
      counterexample,
      both,
      /never ends/.test(counterexample.summary) ? 100_000 : undefined,
    );
  return verdict;
}

/** Runs a counterexample as a user would. */
export function assertDiffers(programs, liveOut, { state, input }, message, maxSteps = 10_000_000) {
  const [one, other] = programs.map((program) => {
    let read = 0;
    const counted = function* () {
      for (const value of input) {
        read++;
        yield value;
      }
    };
    const result = run(program, {
      state: state instanceof Map ? Object.fromEntries(state) : state,
      input: counted(),
      maxSteps,
    });
    const results =
      result.status === "done" &&
      [...liveOut].map((name) => result.state[name] ?? state.get?.(name) ?? state[name] ?? 0n);
    return [result.status, result.output, read, results];
  });
  assert.notDeepEqual(one, other, message);
}
