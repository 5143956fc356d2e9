import { strongLiveness } from "../analyses/strong-liveness.js";
import { lower } from "../cfg/lower.js";
import type { PersistentSet } from "../collections/set.js";
import { defineAnalysis } from "../dataflow/analysis.js";
import { solve } from "../dataflow/analyze.js";
import type { Program, Statement } from "../syntax/ast.js";
import { pragmaIn } from "../syntax/comments/directives.js";
import type { StatementOrigin } from "../syntax/origin.js";
import { rewrite } from "../syntax/rewrite.js";
import { bodiesOf, forEachStatement } from "../syntax/walk.js";

/** Whether a `whilec-keep` comment protects this statement, itself or as something that another needs. */
export function isKept(node: Statement): boolean {
  return node.origin?.kept === true;
}

/**
 * Extends each `whilec-keep` to the backward slice of its statement: what is in it, the tests around
 * it, and whatever gives their variables their values.
 */
export function withKeptSlices(program: Program): Program {
  if (!program.origin?.comments.some((comment) => pragmaIn(comment) === "whilec-keep")) return program;
  const parents = new Map<Statement, Statement>();
  forEachStatement(program.body, (node) => {
    for (const inner of bodiesOf(node).flat()) parents.set(inner, node);
  });
  const slice = new Set<number | undefined>();
  const add = (node: Statement | undefined): void => {
    for (let at = node; at && !slice.has(at.origin?.id); at = parents.get(at)) slice.add(at.origin?.id);
  };
  forEachStatement(program.body, (node) => isKept(node) && forEachStatement([node], add));

  const neededBySlice = defineAnalysis<PersistentSet>({
    ...strongLiveness,
    transfer({ node, reads, writes }, after) {
      if (writes.some((name) => after.has(name))) add(node);
      return slice.has(node.origin?.id) ? after.minus(writes).union(reads) : after;
    },
  });
  // A test may join the slice after the solver has passed it.
  const scope = { cfg: lower(program), liveOut: new Set<string>() };
  for (let size = 0; size < slice.size; solve(neededBySlice, scope)) size = slice.size;

  return rewrite(program, {
    Statement: (node) =>
      slice.has(node.origin?.id)
        ? { ...node, origin: { ...(node.origin as StatementOrigin), kept: true } }
        : undefined,
  });
}
