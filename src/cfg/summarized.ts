import type { Statement } from "../syntax/ast.js";
import { mapCalls } from "../syntax/calls.js";
import { areSameNames } from "../syntax/equality.js";
import type { Procedure, Summary } from "../syntax/extended-ast.js";
import { nameOfGlobal } from "../syntax/scope.js";
import { mapShared } from "../syntax/walk.js";
import type { Cfg } from "./cfg.js";
import { StatementBlock } from "./cfg.js";

/** Gives the summary of a procedure, in the names of the main program. */
export type SummaryLookup = (name: string) => Summary;

/** The statement with its callees' summaries on its calls, in the names of the procedure that it stands in. */
export function withSummariesIn(
  node: Statement,
  caller: Procedure | undefined,
  summaryOf: SummaryLookup,
): Statement {
  return mapCalls(node, (call) => {
    const summary = seenFrom(caller, summaryOf(call.callee));
    return call.summary && isSameSummary(call.summary, summary) ? call : { ...call, summary };
  });
}

function seenFrom(caller: Procedure | undefined, summary: Summary): Summary {
  const renamed = (names: readonly string[]): readonly string[] =>
    mapShared(names, (name) => nameOfGlobal(name, caller));
  const { reads, mayWrite, mustWrite, effects } = summary;
  return { reads: renamed(reads), mayWrite: renamed(mayWrite), mustWrite: renamed(mustWrite), effects };
}

/** Their lists are sorted. */
export const isSameSummary = (one: Summary, other: Summary): boolean =>
  (["reads", "mayWrite", "mustWrite", "effects"] as const).every((field) =>
    areSameNames(one[field], other[field]),
  );

/** One graph with summaries on its calls. Those that may halt become exits. */
export function withSummariesOn(cfg: Cfg, summaryOf: SummaryLookup): Cfg {
  const blocks = cfg.blocks.map(({ label, node, depth, successors, trueEdgeExits }) => {
    const block = new StatementBlock(label, withSummariesIn(node, cfg.procedure, summaryOf), depth);
    return Object.assign(block, { successors, trueEdgeExits });
  });
  const halting = blocks.filter(({ mayHalt }) => mayHalt).map(({ label }) => label);
  return { ...cfg, blocks, exits: [...new Set([...cfg.exits, ...halting])] };
}
