import { isKept } from "../algebra/effects.js";
import { neededStatements } from "../queries/needed-statements.js";
import type { Program, Statement } from "../syntax/ast.js";
import { pragmaIn } from "../syntax/comments/directives.js";
import { originOf } from "../syntax/origin.js";
import { rewrite } from "../syntax/rewrite.js";
import { forEachStatement } from "../syntax/walk.js";

/**
 * Extends each `whilec-keep` to the backward slice of its statement: what is in it, the tests around
 * it, and whatever gives their variables their values.
 */
export function withKeptSlices(program: Program): Program {
  if (!program.origin?.comments.some((comment) => pragmaIn(comment) === "whilec-keep")) return program;
  const marked = new Set<Statement>();
  forEachStatement(program.body, (node) => {
    if (isKept(node) && !marked.has(node)) forEachStatement([node], (inner) => marked.add(inner));
  });
  const slice = neededStatements(program, { liveOut: new Set() }, (node) => marked.has(node));
  return rewrite(program, {
    Statement: (node) =>
      slice.isNeeded(node) ? { ...node, origin: { ...originOf(node), kept: true } } : undefined,
  });
}
