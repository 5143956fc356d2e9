import { decide, type Outcome } from "../../equivalence/proof/decide.js";
import { type Explanation, explanationOf } from "../../equivalence/proof/explanation.js";
import { withFewestFacts } from "../../equivalence/proof/fewest-facts.js";
import { noFindings } from "../../equivalence/proof/findings.js";
import { removalPlan } from "../../equivalence/proof/plan.js";
import { relatedStatements } from "../../equivalence/proof/related.js";
import type { Program, Statement } from "../../syntax/ast.js";
import { isSameProgram } from "../../syntax/equality.js";
import { outline, outlineOfProgram } from "../../syntax/show.js";
import { someStatement } from "../../syntax/walk.js";
import { z3 } from "../z3.js";
import { edited, isVersionOf, keyOf, type Proposal } from "./proposal.js";

/** For the proof of one proposal, and for its explanation. They are in Z3's units, one or two million to the second. */
const EFFORT = { test: 12_000_000, idle: 7_000_000, explanation: 5_000_000 };

/** The proofs for one file, over all the turns of the pass: the time that they have left, and what has failed. */
export class Proofs {
  /** Time has run out, or the solver has failed. */
  isOver = false;
  private millisecondsLeft: number;
  /** For each proposal that has failed, whether it might succeed on a later version of the program. */
  private readonly failures = new Map<string, (later: Program) => boolean>();

  constructor(
    readonly seconds: number,
    private readonly liveOut: ReadonlySet<string>,
  ) {
    this.millisecondsLeft = seconds * 1000;
  }

  hasFailed(proposal: Proposal): boolean {
    return this.failures.has(keyOf(proposal));
  }

  mayRetry(proposal: Proposal, program: Program): boolean {
    return this.failures.get(keyOf(proposal))?.(program) ?? false;
  }

  prove(proposal: Proposal, program: Program): Outcome {
    const { node, claim, compared } = proposal;
    const needed = claim === "idle" ? program : upTo(program, node);
    const [first, second] = compared.map((edit) => edited(needed, proposal, edit));
    const deadline = performance.now() + this.millisecondsLeft;
    const effort = claim === "idle" ? EFFORT.idle : EFFORT.test;
    const outcome = decide(
      [first, second],
      this.liveOut,
      { solver: z3, effort, deadline, seconds: this.seconds },
      removalPlan,
    );
    this.millisecondsLeft = deadline - performance.now();
    this.isOver = outcome.isLate === true || outcome.failure !== undefined;

    const { verdict } = outcome.verdict;
    if (verdict === "equivalent") this.failures.delete(keyOf(proposal));
    else if (verdict === "unknown")
      this.failures.set(keyOf(proposal), (later) => relatedCode(later, node) !== relatedCode(program, node));
    // A run that has had an outcome has it in every version. But what needed a statement's result may go.
    else this.failures.set(keyOf(proposal), (later) => claim === "idle" && !isSameProgram(later, program));
    return outcome;
  }

  /** It takes none of the proofs' time, so that asking for it cannot change the result. */
  explain({ proof }: Outcome): Explanation {
    const limit = {
      solver: z3,
      effort: EFFORT.explanation,
      deadline: performance.now() + this.seconds * 1000,
    };
    return explanationOf(proof ? withFewestFacts(proof, limit) : noFindings());
  }
}

/** What a test does cannot depend on the part of the main program that comes after the statement that holds it. */
function upTo(program: Program, node: Statement): Program {
  const last = program.body.findIndex((top) => someStatement([top], isVersionOf(node)));
  return last < 0 ? program : { ...program, body: program.body.slice(0, last + 1) };
}

/** A proof that has failed is likely to fail again as long as this text stays the same. */
const relatedCode = (program: Program, node: Statement): string =>
  program.procedures?.length
    ? outlineOfProgram(program)
    : outline(relatedStatements(program.body, isVersionOf(node)));
