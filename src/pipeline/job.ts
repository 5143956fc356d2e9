import type { Verification } from "../equivalence/testing/verify.js";
import { byPosition, type Warning } from "../error.js";
import type { Program } from "../syntax/ast.js";
import { isSameProgram } from "../syntax/equality.js";
import { withRequiredElse } from "../syntax/sugar/restore.js";
import { type CheckRequest, Checks } from "./checks.js";
import { readOnlySet } from "./guard.js";
import { withSameLines } from "./line-ends.js";
import { type LiveOut, type LiveOutRequest, liveOutOfProgram, withResults } from "./live-out.js";
import type { FullRemark, Remark } from "./pass.js";
import { EndlessGrowthError } from "./progress.js";
import { type Pipeline, runPipeline } from "./runner.js";
import type { Stage } from "./stage.js";

export interface Job extends Omit<Pipeline, "liveOut">, CheckRequest {
  readonly liveOut: LiveOutRequest;
}

export interface Optimization {
  readonly program: Program;
  readonly changed: boolean;
  /** Causes first. */
  readonly remarks: readonly FullRemark[];
  readonly liveOut: LiveOut;
  readonly verification: Verification | undefined;
  readonly stepsProved: number | undefined;
}

export interface OptimizeResult {
  readonly code: string;
  readonly program: Program;
  /** Whether the tree changed. Layout does not count. */
  readonly changed: boolean;
  /** In source order. */
  readonly remarks: readonly Remark[];
  readonly warnings: readonly Warning[];
  /** The variables that counted as results, sorted. */
  readonly liveOut: readonly string[];
  /** Present with `verify`. */
  readonly verification?: Verification;
  /** Present in the JSON of `--prove`: how many changes were proved. */
  readonly stepsProved?: number;
}

/** The public form, which `optimize()` returns and `--format json` prints. */
export function resultOf(
  optimization: Optimization,
  code: string,
  warnings: readonly Warning[],
): OptimizeResult {
  const { program, changed, remarks, liveOut, verification, stepsProved } = optimization;
  return {
    code,
    program,
    changed,
    remarks: remarks.map(({ whyRemoved: _, ...remark }) => remark).sort(byPosition),
    warnings,
    liveOut: [...liveOut.names].sort(),
    ...(verification && { verification }),
    ...(stepsProved !== undefined && { stepsProved }),
  };
}

/** Everything between parsing and printing: fixes the live-out set, runs the passes and verifies them. */
export function optimizeProgram(source: Program, job: Job): Optimization {
  const liveOut = liveOutOfProgram(source, job.liveOut);
  const { passes, named, builtIn, wantsRemarks, mayChange, timeout, onProgress } = job;
  const checks = new Checks(job, liveOut.names);
  const checking = (stage: Stage): void => {
    job.onStage?.(stage);
    if (stage.kind === "pass" && stage.before !== stage.after) checks.add(stage);
  };
  const onStage = job.verify || job.prove ? checking : job.onStage;
  const pipeline = {
    passes,
    named,
    builtIn,
    wantsRemarks,
    mayChange,
    timeout,
    onProgress,
    liveOut: readOnlySet(liveOut.names),
    onStage,
    warn: job.liveOut.warn,
  };
  let result: ReturnType<typeof runPipeline>;
  try {
    result = runPipeline(source, pipeline);
  } catch (error) {
    // A wrong change that came before the error is likely to be its cause.
    if (!(error instanceof EndlessGrowthError)) checks.checkLateChanges();
    throw error;
  }
  const { program, remarks } = result;
  checks.finish();
  // Passes can undo one another's changes, and a `skip` that one removes may be put back.
  const changed = !isSameProgram(withRequiredElse(program), withRequiredElse(source));
  return {
    program: changed ? withResults(withSameLines(program, source, job.liveOut.warn), liveOut) : source,
    changed,
    remarks,
    liveOut,
    verification: job.verify && checks.verification,
    stepsProved: job.prove && checks.stepsProved,
  };
}
