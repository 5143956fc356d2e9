import {
  type Counterexample,
  type Effort,
  type Verification,
  verify,
} from "../equivalence/testing/verify.js";
import { type Warning, WhilecError } from "../error.js";
import type { Program } from "../syntax/ast.js";
import { isSameTree } from "../syntax/equality.js";
import { print } from "../syntax/print/print.js";
import { countStatements } from "../syntax/walk.js";
import { sealed } from "./guard.js";
import { type LiveOut, type LiveOutRequest, liveOutOfProgram, noteVanishedResults } from "./live-out.js";
import type { Remark } from "./pass.js";
import { byPosition, type PassStage, type Pipeline, runPipeline, type Stage } from "./runner.js";

export interface Job extends Omit<Pipeline, "liveOut"> {
  readonly liveOut: LiveOutRequest;
  readonly verify?: Effort | undefined;
  /** The file as a shell command should name it. */
  readonly fileArgument?: string | undefined;
}

export interface Optimization {
  readonly program: Program;
  readonly changed: boolean;
  /** Causes first. */
  readonly remarks: readonly Remark[];
  readonly liveOut: LiveOut;
  readonly verification: Verification | undefined;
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
}

/** The public form, which `optimize()` returns and `--format json` prints. */
export function resultOf(
  optimization: Optimization,
  code: string,
  warnings: readonly Warning[],
): OptimizeResult {
  const { program, changed, remarks, liveOut, verification } = optimization;
  return {
    code,
    program,
    changed,
    remarks: remarks.toSorted(byPosition),
    warnings,
    liveOut: [...liveOut.names].sort(),
    ...(verification && { verification }),
  };
}

/** Everything between parsing and printing: fixes the live-out set, runs the passes and verifies them. */
export function optimizeProgram(source: Program, job: Job): Optimization {
  const liveOut = liveOutOfProgram(source, job.liveOut);
  const { passes, trusted, wantsRemarks, verify: effort } = job;
  const verification = { passed: 0, inconclusive: 0 };

  const verifying = (stage: Stage): void => {
    job.onStage?.(stage);
    if (stage.kind !== "pass" || stage.before === stage.after) return;
    const { passed, inconclusive, counterexample } = verify(
      stage.before,
      stage.after,
      liveOut.names,
      effort as Effort,
    );
    if (counterexample) throw differenceError(stage, counterexample, job.fileArgument ?? "program.while");
    verification.passed += passed;
    verification.inconclusive += inconclusive;
  };

  const onStage = effort ? verifying : job.onStage;
  const { program, remarks } = runPipeline(source, {
    passes,
    trusted,
    wantsRemarks,
    liveOut: sealed(liveOut.names),
    onStage,
  });
  // Passes can undo one another's changes, and a `skip` that one removes may be put back.
  const changed = !isSameTree(program.body, source.body);
  return {
    program: changed ? noteVanishedResults(program, liveOut) : source,
    changed,
    remarks,
    liveOut,
    verification: effort && verification,
  };
}

const SHORT_PROGRAM = 30;

function differenceError(
  { name, after }: PassStage,
  { summary, flags }: Counterexample,
  file: string,
): WhilecError {
  const lines = [`the pass "${name}" changed what the program does`, summary, "To see the right run:"];
  lines.push(`  whilec run ${file}${flags}`);
  if (after.body.length === 0) lines.push("The pass removed every statement.");
  else if (countStatements(after) <= SHORT_PROGRAM) {
    lines.push("The pass made this program:", print(after).trimEnd().replace(/^/gm, "  "));
  }
  return new WhilecError("difference", lines.join("\n"));
}
