import { isKept, mustStay } from "../../algebra/effects.js";
import { isFault } from "../../algebra/purity.js";
import { deadCells } from "../../analyses/dead-cells.js";
import { graphsOf } from "../../cfg/cfg.js";
import type { Coverage } from "../../equivalence/testing/coverage.js";
import { liveAtExits } from "../../interprocedural/live-at-exit.js";
import type { PipelineContext } from "../../pipeline/pass.js";
import { type Need, neededStatements } from "../../queries/needed-statements.js";
import type { Program, Statement } from "../../syntax/ast.js";
import { build } from "../../syntax/builders.js";
import { cellOf } from "../../syntax/cells.js";
import { isLoop } from "../../syntax/compound.js";
import { show } from "../../syntax/show.js";
import { someStatement } from "../../syntax/walk.js";
import { inOrderOfTrial, MARKER, type Proposal } from "./proposal.js";

/**
 * The loops, divisions, stores and calls that only stay because they might hang or fault. Nothing would depend on them
 * if all those ended and were safe, but for the ones that `hasStayed` holds for.
 */
export function* idleStatements(
  program: Program,
  context: PipelineContext,
  coverage: Coverage,
  hasStayed: (proposal: Proposal) => boolean,
): Generator<Proposal> {
  const isSilent = (name: string): boolean =>
    context.summaryOf(name).effects.every((effect) => isFault(effect) || effect === "divergence");
  const staying = new Set<Statement>();
  const hasEffect = (node: Statement): boolean =>
    coverage.faultsAt(node) ||
    mustStay(node, { canFault: () => false, ends: () => true, isHarmless: isSilent });

  function isIdle(node: Statement, need: Need): boolean {
    if (isLoop(node)) {
      const blocks = (inner: Statement): boolean =>
        inner.type === "Break" || inner.type === "Continue" ? isKept(inner) : hasEffect(inner);
      return !someStatement([node], blocks) && !need.isReadAfter(node);
    }
    if (!mustStay(node) || hasEffect(node)) return false;
    const isStore = node.type === "Store" || node.type === "UpdateCell";
    return (
      !need.isNeeded(node) ||
      (isStore &&
        context
          .analysis(deadCells)
          .after(node)
          .has(show(cellOf(node))))
    );
  }

  const exits = context.cfg.procedures && liveAtExits(context);
  for (const graph of graphsOf(context.cfg).toReversed()) {
    const { body } = graph.procedure ? context.callGraph.procedure(graph.procedure.name) : program;
    const liveOut = (graph.procedure && exits?.get(graph)) ?? context.liveOut;
    let need: Need | undefined;
    for (const node of inOrderOfTrial(body)) {
      if (!mustStay(node)) continue;
      need ??= neededStatements(
        build.program(body),
        { liveOut },
        (each) => staying.has(each) || hasEffect(each),
      );
      if (!isIdle(node, need)) continue;
      const proposal = removal(node);
      yield proposal;
      if (!hasStayed(proposal)) continue;
      staying.add(node);
      need = undefined;
    }
  }
}

/** A run that hung or faulted in the statement would not print the marker. */
const removal = (node: Statement): Proposal => ({
  node,
  claim: "idle",
  edit: () => [],
  compared: [(now) => [now, MARKER], () => [MARKER]],
});
