import assert from "node:assert/strict";
import { BUILT_IN_PASSES } from "../../passes/index.js";
import { Budget } from "../../src/dataflow/budget.js";
import { QUICK, verify } from "../../src/equivalence/testing/verify.js";
import { optimize } from "../../src/index.js";
import { variablesOf } from "../../src/syntax/scope.js";
import { outlineOfProgram } from "../../src/syntax/show.js";
import { asReadBack } from "../../src/syntax/types/writable.js";
import { parseAny } from "../../src/testing/programs.js";

export const PASSES = BUILT_IN_PASSES.map(({ pass }) => pass.name);

export const passesUpTo = (most) =>
  BUILT_IN_PASSES.filter(({ level }) => level <= most).map(({ pass }) => pass.name);

function runsShortOfBudget(work) {
  const { spend } = Budget.prototype;
  let isLow = false;
  Budget.prototype.spend = function (units) {
    spend.call(this, units);
    isLow ||= this.isLow;
  };
  try {
    work();
  } finally {
    Budget.prototype.spend = spend;
  }
  return isLow;
}

/** Throws unless the printed result reads back, behaves like the source and is a fixed point, budget allowing. */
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
  const again = optimize(code, { ...options, liveOut: liveOut.filter((name) => present.has(name)) }).code;
  if (again !== code && !runsShortOfBudget(() => optimize(source, options))) assert.equal(again, code);
  return true;
}
