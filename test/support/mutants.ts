import assert from "node:assert/strict";
import { QUICK, verify } from "../../src/equivalence/testing/verify.js";
import { optimize, print, run } from "../../src/index.js";
import { proverWithin } from "../../src/prove/prover.js";
import { runOptionsOf } from "../../src/prove/run-options.js";
import { variablesOf } from "../../src/syntax/scope.js";
import { mutantOf } from "../../src/testing/mutate.js";
import { parseAny } from "../../src/testing/programs.js";

/** Holds the prover to the interpreter on a mutant of a program or of its optimized form. Returns the verdict. */
export function checkMutant(program, below, seconds) {
  const before = parseAny(print(program));
  const optimized = optimize(print(program), { level: 1 + below(3), extensions: "all" });
  const after = parseAny(print(mutantOf(below(2) === 0 ? before : optimized.program, below)));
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
      runOptionsOf(counterexample),
      both,
      /never ends/.test(counterexample.summary) ? 100_000 : undefined,
    );
  return verdict;
}

/** Runs a counterexample, as `prove` returns it, as a user would. */
export function assertDiffers(programs, liveOut, counterexample, message, maxSteps = 10_000_000) {
  const { state, arrays, input, choices = [], call } = counterexample;
  const [one, other] = programs.map((program) => {
    const taken = { input: 0, choices: 0 };
    function* counted(stream, values, length) {
      while (taken[stream] < length) yield values[taken[stream]++] ?? 0n;
    }
    const result = run(program, {
      state,
      arrays,
      call,
      input: counted("input", input, input.length),
      choices: counted("choices", choices, Infinity),
      maxSteps,
    });
    // Of a library, every global counts.
    const names = call ? programs.flatMap((each) => [...variablesOf(each)]) : [...liveOut];
    const results =
      result.status === "done" &&
      names.map((name) => [result.state[name] ?? state[name] ?? 0n, result.arrays?.[name] ?? {}]);
    return [result.status, result.output, taken, results, result.results];
  });
  assert.notDeepEqual(one, other, message);
}
