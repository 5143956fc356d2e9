import type { Limit } from "../../equivalence/proof/allowance.js";
import { decide, type Outcome } from "../../equivalence/proof/decide.js";
import { removalPlan } from "../../equivalence/proof/plan.js";
import type { Program } from "../../syntax/ast.js";
import { isSameProgram } from "../../syntax/equality.js";
import { z3 } from "../z3.js";
import { edited, keyOf, type Proposal } from "./proposal.js";

/** For one proposal, and as much again for its explanation. It is in Z3's units, about two million to the second. */
const EFFORT = 14_000_000;

/** The proofs for one file, over all the turns of the pass: the time that they have left, and what has failed. */
export class ProofSearch {
  /** Time has run out, or the solver has failed. */
  isOver = false;
  private millisecondsLeft: number;
  /** The program on which each proposal last failed. "reached" if a run has had the outcome, as it will in any version. */
  private readonly failures = new Map<string, Program | "reached">();

  constructor(
    readonly seconds: number,
    private readonly liveOut: ReadonlySet<string>,
  ) {
    this.millisecondsLeft = seconds * 1000;
  }

  hasFailed(proposal: Proposal): boolean {
    return this.failures.has(keyOf(proposal));
  }

  /** Whether a proposal that has failed might succeed on this version of the program. */
  mayRetry(proposal: Proposal, program: Program): boolean {
    const earlier = this.failures.get(keyOf(proposal));
    return typeof earlier === "object" && !isSameProgram(earlier, program);
  }

  prove(proposal: Proposal, program: Program): Outcome {
    const [first, second] = proposal.claim.map((edit) => edited(program, proposal, edit));
    const limit = { ...this.limitWithin(this.millisecondsLeft), seconds: this.seconds };
    const outcome = decide([first, second], this.liveOut, limit, removalPlan);
    this.millisecondsLeft = limit.deadline - performance.now();
    this.isOver = outcome.isLate === true || outcome.failure !== undefined;
    const { verdict } = outcome.verdict;
    if (verdict === "equivalent") this.failures.delete(keyOf(proposal));
    else
      this.failures.set(
        keyOf(proposal),
        verdict === "different" && proposal.never !== undefined ? "reached" : program,
      );
    return outcome;
  }

  /** An explanation takes none of the proofs' time, so that asking for it cannot change the result. */
  limitWithin(milliseconds = this.seconds * 1000): Limit {
    return { solver: z3, effort: EFFORT, deadline: performance.now() + milliseconds };
  }
}
