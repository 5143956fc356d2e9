import assert from "node:assert/strict";
import { BUILT_IN_PASSES } from "../../passes/index.js";
import { QUICK, verify } from "../../src/equivalence/testing/verify.js";
import { optimize, parse } from "../../src/index.js";
import { outline } from "../../src/syntax/show.js";
import { variablesOf } from "../../src/syntax/walk.js";

export const PASSES = BUILT_IN_PASSES.map(({ pass }) => pass.name);

/** Throws unless the printed result reads back, behaves like the source and is a fixed point. */
export function checkPipeline(source, passes) {
  const { code, program, changed, liveOut } = optimize(source, { passes });
  const result = parse(code);
  assert.equal(outline(result.body), outline(program.body));
  if (!changed) return false;
  const { counterexample } = verify(parse(source), result, new Set(liveOut), QUICK);
  // A quick test may take a slow loop for an endless one, so then each pass gets a thorough one.
  if (counterexample?.summary.includes("still running")) optimize(source, { passes, verify: true });
  else if (counterexample) {
    assert.fail(`it differs with${counterexample.flags}\n${counterexample.summary}\n${code}`);
  }
  const present = variablesOf(result);
  assert.equal(optimize(code, { passes, liveOut: liveOut.filter((name) => present.has(name)) }).code, code);
  return true;
}
