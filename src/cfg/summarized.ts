import type { Statement } from "../syntax/ast.js";
import { hasCallIn, mapCalls } from "../syntax/calls.js";
import { areSameNames } from "../syntax/equality.js";
import type { Procedure, Summary } from "../syntax/extended-ast.js";
import { nameOfGlobal } from "../syntax/scope.js";
import { mapShared } from "../syntax/walk.js";
import type { Block, Cfg } from "./cfg.js";
import { mayWrite, perCfg, StatementBlock } from "./cfg.js";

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

/** By index, the blocks with a call that may write more than it must, each as it would be if it wrote all that. */
export const callsWritingAll = perCfg(({ blocks, procedure, procedures }): ReadonlyMap<number, Block> => {
  const found = new Map<number, Block>();
  if (procedure === undefined && procedures === undefined) return found;
  for (const [index, block] of blocks.entries()) {
    if (!hasCallIn(block.node)) continue;
    const writes = [...new Set([...block.writes, ...mayWrite(block)])];
    if (writes.length > new Set(block.writes).size)
      found.set(index, Object.create(block, { writes: { value: writes } }));
  }
  return found;
});
