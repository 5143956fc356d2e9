import fc from "fast-check";
import { BUILT_IN_PASSES } from "../../passes/index.js";
import { QUICK } from "../equivalence/testing/verify.js";
import { isWhilecError, messageOf, WhilecError } from "../error.js";
import { Catalogue } from "../pipeline/catalogue.js";
import { UnprovedError } from "../pipeline/checks.js";
import { optimizeProgram } from "../pipeline/job.js";
import type { Pass } from "../pipeline/pass.js";
import { proverWithin } from "../prove/prover.js";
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
  /** Also gives each change to the prover, which finds differences that no sampled run shows. */
  readonly prove?: boolean | undefined;
  /** The seconds that the proofs for one program may take. Default 5. */
  readonly timeout?: number | undefined;
}

export interface FuzzResult {
  readonly runs: number;
  /** The programs that the pass did something to. */
  readonly changed: number;
  /** With `prove`: those of them for which the prover could tell neither way. */
  readonly unknown?: number;
}

/**
 * Tries a pass, or a pipeline, on generated programs. If it crashes, never settles or changes what one
 * of them does, this throws with the smallest such program that it can find.
 */
export function fuzzPass(
  pass: Pass | string | readonly (Pass | string)[],
  { runs = 300, seed = 1, prove = false, timeout = 5 }: FuzzOptions = {},
): FuzzResult {
  if (!Number.isInteger(runs) || runs < 1) {
    throw new WhilecError("usage", `runs must be 1 or more, not ${runs}`);
  }
  const passes = new Catalogue(BUILT_IN_PASSES).pipeline({ passes: [pass].flat() });
  let [changed, unknown] = [0, 0];
  const property = fc.property(programs, (program: Program) => {
    const job = {
      passes,
      trusted: new Set<Pass>(),
      liveOut: { warn: () => {} },
      wantsRemarks: true,
      verify: QUICK,
      prove: prove ? proverWithin(timeout) : undefined,
    };
    try {
      if (optimizeProgram(parse(print(program)), job).changed) changed++;
    } catch (error) {
      if (!(error instanceof UnprovedError)) throw error;
      changed++;
      unknown++;
    }
  });
  const { counterexample, errorInstance: cause, numRuns } = fc.check(property, { numRuns: runs, seed });
  if (counterexample === null) {
    const name = passes.map((each) => `"${each.name}"`).join(", ");
    if (changed === 0)
      console.warn(`fuzzPass: ${name} changed none of ${count(runs, "program")}, so nothing was tested`);
    if (unknown > 0)
      console.warn(
        `fuzzPass: ${unknown} of the ${count(changed, "program")} that ${name} changed could not be proved`,
      );
    return { runs, changed, ...(prove && { unknown }) };
  }
  const text = print(counterexample[0]).trimEnd().replace(/^/gm, "  ");
  const found = `Found after ${count(numRuns, "program")} with seed ${seed}, and shrunk to this program.while:`;
  throw new WhilecError(
    isWhilecError(cause) ? cause.kind : "pass",
    `${messageOf(cause)}\n${found}\n${text}`,
    { cause },
  );
}
