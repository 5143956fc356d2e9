import { DEFAULT_SECONDS, type Outcome } from "../../equivalence/proof/decide.js";
import { Coverage } from "../../equivalence/testing/coverage.js";
import { pairOf } from "../../equivalence/testing/verify.js";
import { withoutSummaries } from "../../interprocedural/summarize.js";
import { PROVED_DEAD_CODE } from "../../pipeline/catalogue.js";
import { type ConfigurablePass, definePass, type PipelineContext } from "../../pipeline/pass.js";
import type { Program } from "../../syntax/ast.js";
import { callsIn } from "../../syntax/calls.js";
import { locator } from "../../syntax/locate.js";
import { count } from "../../wording.js";
import { checkSeconds } from "../prover.js";
import { requireZ3 } from "../z3.js";
import { idleStatements } from "./idle-statements.js";
import { Proofs } from "./proofs.js";
import { edited, type Proposal } from "./proposal.js";
import { reasonFor } from "./remarks.js";
import { unseenOutcomes } from "./unseen-outcomes.js";

interface Options {
  /** The seconds that the proofs for one program may take. Default: the command's or the config's, or else 30. */
  readonly timeout: number | undefined;
}

/** In the warning that the pass has stopped early. */
export const UNFINISHED = "so dead code may be left, here and elsewhere";

/** For the run of a counterexample, which may show other outcomes too. */
const REPLAYED_STEPS = 100_000;

const proofsBySource = new WeakMap<Program, Proofs>();

/**
 * The pass that makes level 4. It proposes to remove each branch, assertion, dead division and idle loop that runs do
 * not show to be needed, and does so only with a proof.
 */
export const provedDeadCode: ConfigurablePass<Options> = definePass<Options>({
  name: PROVED_DEAD_CODE,
  description:
    "Removes the branches, assertions, dead divisions and idle loops that it proves dead. Needs Z3.",
  extensions: "all",
  wholeProgram: true,
  waitsForOthers: true,
  options: { timeout: undefined },
  run(program, context) {
    requireZ3();
    const seconds = checkSeconds(context.options.timeout ?? context.timeout ?? DEFAULT_SECONDS);
    const proofs = proofsBySource.get(context.source.program) ?? new Proofs(seconds, context.liveOut);
    proofsBySource.set(context.source.program, proofs);
    if (proofs.isOver) return program;

    const coverage = new Coverage(pairOf(program, program, context.liveOut));
    const kinds = [
      () => unseenOutcomes(program, coverage),
      () => idleStatements(program, context, coverage, (proposal) => proofs.hasFailed(proposal)),
    ];
    const bare = withoutSummaries(program);
    // After a change the other passes go first. What has failed is tried again only when nothing else is left.
    for (const isRetry of [false, true]) {
      for (const proposals of kinds) {
        const result = withProved(bare, proposals(), { context, proofs, coverage, isRetry });
        if (result !== bare) return result;
      }
    }
    return program;
  },
});

interface Turn {
  readonly context: PipelineContext;
  readonly proofs: Proofs;
  readonly coverage: Coverage;
  readonly isRetry: boolean;
}

/** Makes each change that is proved on the result of those before it. */
function withProved(start: Program, proposals: Iterable<Proposal>, turn: Turn): Program {
  const { context, proofs, isRetry } = turn;
  const locate = locator(start);
  let program = start;
  for (const proposal of proposals) {
    if (proofs.isOver) break;
    if (isRetry ? !proofs.mayRetry(proposal, program) : proofs.hasFailed(proposal)) continue;
    const changed = edited(program, proposal, proposal.edit);
    if (changed === program) continue;
    const line = locate(proposal.node.origin?.start)?.line;
    context.progress(line === undefined ? "proving" : `proving line ${line}`);
    const outcome = proofs.prove(proposal, program);
    report(proposal, program, outcome, turn);
    if (outcome.verdict.verdict !== "equivalent") continue;
    program = changed;
    // A procedure may have lost its last call, and then anything could be proved of it.
    if (callsIn([proposal.node]).length > 0) break;
  }
  return program;
}

function report(
  proposal: Proposal,
  program: Program,
  outcome: Outcome,
  { context, proofs, coverage }: Turn,
): void {
  const { node, claim } = proposal;
  const { verdict, isLate, failure } = outcome;
  if (verdict.verdict === "different") coverage.run(verdict.counterexample, REPLAYED_STEPS);
  if (isLate || failure) {
    const cause = failure ?? `time ran out after ${count(proofs.seconds, "second")}`;
    context.warn(node, `${cause}, ${UNFINISHED}${isLate ? "; a longer timeout may remove it" : ""}`);
  }
  if (verdict.verdict !== "equivalent") return;
  const reason = () => reasonFor(proposal, proofs.explain(outcome), program, context.source.program);
  if (claim === "idle") context.remarkRemoval(node, reason);
  else context.remark(node, reason);
}
