import type { Verdict } from "../equivalence/proof/decide.js";
import type { Counterexample } from "../equivalence/testing/counterexample.js";
import { type Effort, verify } from "../equivalence/testing/verify.js";
import { WhilecError } from "../error.js";
import type { Program } from "../syntax/ast.js";
import { print } from "../syntax/print/print.js";
import { countStatements } from "../syntax/walk.js";
import { count } from "../wording.js";
import type { PassStage } from "./stage.js";

export type Prover = (before: Program, after: Program, liveOut: ReadonlySet<string>) => Verdict;

export interface CheckRequest {
  readonly verify?: Effort | undefined;
  readonly prove?: Prover | undefined;
  /** The file as a shell command should name it. */
  readonly fileArgument?: string | undefined;
}

/** A proof was asked for, and a step is neither proved nor refuted. */
export class UnprovedError extends WhilecError {
  constructor(message: string) {
    super("input", message);
  }
}

const SHORT_PROGRAM = 30;
const EARLY_ROUNDS = 2;

/** Holds each change that a pass makes to the program before it, by testing, by proof or by both. */
export class Checks {
  readonly verification = { passed: 0, inconclusive: 0 };
  stepsProved = 0;
  private readonly late: PassStage[] = [];
  private readonly open: string[] = [];

  constructor(
    private readonly request: CheckRequest,
    private readonly liveOut: ReadonlySet<string>,
  ) {}

  /**
   * Checks a change at once, or if it is from a late round, in `checkLateChanges`. So a pipeline that will
   * never settle is stopped without the cost of checking each of its rounds.
   */
  add(stage: PassStage): void {
    if (stage.round <= EARLY_ROUNDS) this.check(stage);
    else this.late.push(stage);
  }

  checkLateChanges(): void {
    for (const stage of this.late.splice(0)) this.check(stage);
  }

  /** Throws if the pass is wrong. A step that the prover leaves open is only noted, since a later step may still be refuted. */
  private check(stage: PassStage): void {
    const { name, round, before, after } = stage;
    const { verify: effort, prove } = this.request;
    if (effort) {
      const { passed, inconclusive, counterexample } = verify(before, after, this.liveOut, effort);
      if (counterexample) throw this.differenceError(stage, counterexample);
      this.verification.passed += passed;
      this.verification.inconclusive += inconclusive;
    }
    const proof = prove?.(before, after, this.liveOut);
    if (proof?.verdict === "different") throw this.differenceError(stage, proof.counterexample);
    if (proof?.verdict === "unknown") this.open.push(`the pass "${name}" in round ${round}: ${proof.reason}`);
    else this.stepsProved++;
  }

  finish(): void {
    this.checkLateChanges();
    if (this.open.length === 0) return;
    const steps = `${this.open.length} of ${count(this.open.length + this.stepsProved, "step")}`;
    throw new UnprovedError([`unknown: ${steps} could not be proved`, ...this.open].join("\n  "));
  }

  private differenceError({ name, after }: PassStage, { summary, flags }: Counterexample): WhilecError {
    const lines = [`the pass "${name}" changed what the program does`, summary, "To see the right run:"];
    lines.push(`  whilec run ${this.request.fileArgument ?? "program.while"}${flags}`);
    if (countStatements(after) === 0) lines.push("The pass removed every statement.");
    else if (countStatements(after) <= SHORT_PROGRAM) {
      lines.push("The pass made this program:", print(after).trimEnd().replace(/^/gm, "  "));
    }
    return new WhilecError("difference", lines.join("\n"));
  }
}
