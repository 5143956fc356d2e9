import { graphsOf } from "../cfg/cfg.js";
import type { Statement } from "../syntax/ast.js";
import { withCallees } from "../syntax/call-graph.js";
import { callsOf } from "../syntax/calls.js";
import type { Snapshot } from "./snapshot.js";

const calleesIn = (node: Statement | undefined): string[] =>
  node ? callsOf(node).map(({ callee }) => callee) : [];

/**
 * The procedures that the source may call in ways that a later version does not, since a call that leads to them is
 * gone. What holds in all their remaining calls need not hold in the source.
 */
export function proceduresWithRemovedCalls(source: Snapshot, later: Snapshot): ReadonlySet<string> {
  const { callGraph, cfg } = source;
  const found = new Set<string>();
  for (const { procedure, blocks } of graphsOf(cfg)) {
    if (procedure && !callGraph.isReached(procedure.name)) continue;
    for (const { node } of blocks) {
      const callees = calleesIn(node);
      if (callees.length > calleesIn(later.versionOf(node)).length)
        for (const name of callees) found.add(name);
    }
  }
  return withCallees(callGraph, found);
}
