import { decide, type Outcome } from "../../equivalence/proof/decide.js";
import { type Explanation, explanationOf } from "../../equivalence/proof/explanation.js";
import { removalPlan } from "../../equivalence/proof/plan.js";
import type { Program, Statement } from "../../syntax/ast.js";
import { isSameProgram } from "../../syntax/equality.js";
import { someStatement } from "../../syntax/walk.js";
import { z3 } from "../z3.js";
import { edited, keyOf, type Proposal } from "./proposal.js";

/** For the proof of one proposal, and for its explanation. They are in Z3's units, one or two million to the second. */
const EFFORT = { proof: 12_000_000, explanation: 5_000_000 };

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
    const needed = proposal.never === undefined ? program : upTo(program, proposal.node);
    const [first, second] = proposal.claim.map((edit) => edited(needed, proposal, edit));
    const deadline = performance.now() + this.millisecondsLeft;
    const limit = { solver: z3, effort: EFFORT.proof, deadline, seconds: this.seconds };
    const outcome = decide([first, second], this.liveOut, limit, removalPlan);
    this.millisecondsLeft = deadline - performance.now();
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
  explain({ proof }: Outcome): Explanation {
    const deadline = performance.now() + this.seconds * 1000;
    return proof
      ? explanationOf(proof, { solver: z3, effort: EFFORT.explanation, deadline })
      : { loops: [], recursions: [] };
  }
}

/** What a test does cannot depend on the part of the main program that comes after the statement that holds it. */
function upTo(program: Program, { origin }: Statement): Program {
  const last = program.body.findIndex((top) =>
    someStatement([top], (node) => node.origin?.id === origin?.id),
  );
  return last < 0 ? program : { ...program, body: program.body.slice(0, last + 1) };
}
