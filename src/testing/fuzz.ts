import fc from "fast-check";
import { BUILT_IN_PASSES } from "../../passes/index.js";
import { QUICK } from "../equivalence/testing/verify.js";
import { isWhilecError, messageOf, WhilecError } from "../error.js";
import { Catalogue } from "../pipeline/catalogue.js";
import { optimizeProgram } from "../pipeline/job.js";
import type { Pass } from "../pipeline/pass.js";
import type { Program } from "../syntax/ast.js";
import { parse } from "../syntax/parse/parse.js";
import { print } from "../syntax/print/print.js";
import { count } from "../wording.js";
import { programs } from "./programs.js";

export interface FuzzOptions {
  /** How many programs to try. Default 300. */
  readonly runs?: number | undefined;
  /** Default 1. The same seed gives the same programs. */
  readonly seed?: number | undefined;
}

/**
 * Tries a pass, or a pipeline, on generated programs. If it crashes, never settles or changes what one
 * of them does, this throws with the smallest such program that it can find. `changed` counts the
 * programs that it did something to: 0 means that the run showed nothing.
 */
export function fuzzPass(
  pass: Pass | string | readonly (Pass | string)[],
  { runs = 300, seed = 1 }: FuzzOptions = {},
): { readonly runs: number; readonly changed: number } {
  if (!Number.isInteger(runs) || runs < 1) {
    throw new WhilecError("usage", `runs must be 1 or more, not ${runs}`);
  }
  const passes = new Catalogue(BUILT_IN_PASSES).pipeline({ passes: [pass].flat() });
  let changed = 0;
  const property = fc.property(programs, (program: Program) => {
    const job = {
      passes,
      trusted: new Set<Pass>(),
      liveOut: { warn: () => {} },
      wantsRemarks: true,
      verify: QUICK,
    };
    if (optimizeProgram(parse(print(program)), job).changed) changed++;
  });
  const { counterexample, errorInstance: cause, numRuns } = fc.check(property, { numRuns: runs, seed });
  if (counterexample === null) return { runs, changed };
  const text = print(counterexample[0]).trimEnd().replace(/^/gm, "  ");
  const found = `Found after ${count(numRuns, "program")} with seed ${seed}, and shrunk to this program.while:`;
  throw new WhilecError(
    isWhilecError(cause) ? cause.kind : "pass",
    `${messageOf(cause)}\n${found}\n${text}`,
    { cause },
  );
}
