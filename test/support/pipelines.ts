import assert from "node:assert/strict";
import { BUILT_IN_PASSES } from "../../passes/index.js";
import { QUICK, verify } from "../../src/equivalence/testing/verify.js";
import { optimize } from "../../src/index.js";
import { variablesOf } from "../../src/syntax/scope.js";
import { outlineOfProgram } from "../../src/syntax/show.js";
import { asReadBack } from "../../src/syntax/types/writable.js";
import { parseAny } from "../../src/testing/programs.js";

export const PASSES = BUILT_IN_PASSES.map(({ pass }) => pass.name);

export const passesUpTo = (most) =>
  BUILT_IN_PASSES.filter(({ level }) => level <= most).map(({ pass }) => pass.name);

/** Throws unless the printed result reads back, behaves like the source and is a fixed point. */
export function checkPipeline(source, passes) {
  const options = { passes, extensions: "all" };
  const { code, program, changed, liveOut } = optimize(source, options);
  const result = parseAny(code);
  assert.equal(outlineOfProgram(result), outlineOfProgram(asReadBack(program)));
  if (!changed) return false;
  const { counterexample } = verify(parseAny(source), result, new Set(liveOut), QUICK);
  // A quick test may take a slow loop for an endless one, so then each pass gets a thorough one.
  if (counterexample?.summary.includes("still running")) optimize(source, { ...options, verify: true });
  else if (counterexample) {
    assert.fail(`it differs with${counterexample.flags}\n${counterexample.summary}\n${code}`);
  }
  const present = variablesOf(result);
  assert.equal(
    optimize(code, { ...options, liveOut: liveOut.filter((name) => present.has(name)) }).code,
    code,
  );
  return true;
}
