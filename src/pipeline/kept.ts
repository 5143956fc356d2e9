import { isKept } from "../algebra/effects.js";
import { withSummaries } from "../interprocedural/summarize.js";
import { neededStatements } from "../queries/needed-statements.js";
import type { Program, Statement } from "../syntax/ast.js";
import { build } from "../syntax/builders.js";
import { pragmaIn } from "../syntax/comments/directives.js";
import type { Procedure } from "../syntax/extended-ast.js";
import { originOf } from "../syntax/origin.js";
import { rewrite } from "../syntax/rewrite.js";
import { forEachStatement, forEachStatementOfProgram, mapBodiesOfProgram } from "../syntax/walk.js";

export type NodePredicate = (node: Statement | Procedure) => boolean;

/**
 * Extends each `whilec-keep` to the backward slice of its statement: what is in it, the tests around
 * it, and whatever gives their variables their values.
 */
export function withKeptSlices(program: Program): Program {
  if (!program.origin?.comments.some((comment) => pragmaIn(comment) === "whilec-keep")) return program;
  const marked = new Set<Statement>();
  const summarized = withSummaries(program);
  const mark = (body: readonly Statement[]): void => forEachStatement(body, (inner) => marked.add(inner));
  for (const procedure of summarized.procedures ?? []) if (isKept(procedure)) mark(procedure.body);
  forEachStatementOfProgram(summarized, (node) => isKept(node) && !marked.has(node) && mark([node]));
  return mapBodiesOfProgram(summarized, (body) => {
    const part = build.program(body);
    const slice = neededStatements(part, { liveOut: new Set() }, (node) => marked.has(node));
    return rewrite(part, {
      Statement: (node) =>
        slice.isNeeded(node) ? { ...node, origin: { ...originOf(node), kept: true } } : undefined,
    }).body;
  });
}

/** Makes the built-in passes leave alone every statement and procedure that `mayChange` does not hold for. */
export function withOthersFrozen(program: Program, mayChange: NodePredicate): Program {
  const frozen = <N extends Statement | Procedure>(node: N): N | undefined =>
    mayChange(node) ? undefined : { ...node, origin: { ...node.origin, frozen: true } };
  return rewrite(program, { Statement: frozen, Procedure: frozen });
}
