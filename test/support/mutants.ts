import assert from "node:assert/strict";
import { QUICK, verify } from "../../src/equivalence/testing/verify.js";
import { optimize, parse, print, run } from "../../src/index.js";
import { proverWithin } from "../../src/prove/prover.js";
import { mutantOf } from "../../src/testing/mutate.js";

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
