import type { Label, Program, Statement } from "../syntax/ast.js";
import { build } from "../syntax/builders.js";
import { isCompound } from "../syntax/compound.js";
import { sugarOf } from "../syntax/sugar/forms.js";
import { restoreSugar } from "../syntax/sugar/restore.js";
import { bodiesOf, forEachStatementOfProgram, mapBodies, mapBodiesOfProgram } from "../syntax/walk.js";

/**
 * Puts a `skip` in each loop, `then`, procedure and program that the passes emptied, because most courses' tools
 * accept no empty body. In a labelled file it takes the label of the first statement that stood there.
 */
export function fillEmptiedBodies(program: Program, source: Program): Program {
  let originals: Map<number | undefined, Statement> | undefined;
  // The step of a `for` and the invariant of a loop are printed in its head, so a body with nothing else looks empty.
  const emptyAsWritten = new Set<number | undefined>();
  forEachStatementOfProgram(program.origin?.written ? restoreSugar(program) : build.program([]), (node) => {
    if (node.type === "While" && node.body.length === 0 && sugarOf(node)) emptyAsWritten.add(node.origin?.id);
  });

  function labelIn(owner: Statement): Label | undefined {
    if (owner.label === undefined) return undefined;
    if (originals === undefined) {
      const byId = new Map<number | undefined, Statement>();
      forEachStatementOfProgram(source, (node) => byId.set(node.origin?.id, node));
      originals = byId;
    }
    return bodiesOf(originals.get(owner.origin?.id) ?? owner)[0]?.[0]?.label;
  }

  function fill(body: readonly Statement[]): readonly Statement[] {
    let filled: Statement[] | undefined;
    for (let index = 0; index < body.length; index++) {
      const node = body[index];
      if (!isCompound(node)) continue;
      const next = mapBodies(node, (inner, arm) => {
        if (emptyAsWritten.has(node.origin?.id) && !node.origin?.bodies?.[0].empty) {
          return inner[0]?.type === "Assert" ? [...inner, skip(undefined)] : [skip(undefined), ...inner];
        }
        if (inner.length > 0) return fill(inner);
        // Only the first body is filled: an empty `else` is simply left out.
        return arm > 0 || node.origin?.bodies?.[0].empty ? inner : [skip(labelIn(node))];
      });
      if (next === node) continue;
      filled ??= body.slice();
      filled[index] = next;
    }
    return filled ?? body;
  }

  const written = new Map(source.procedures?.map(({ name, body }) => [name, body]));
  return mapBodiesOfProgram(program, (body, procedure) => {
    const [first] = (procedure ? written.get(procedure.name) : source.body) ?? [];
    return body.length === 0 && first ? [skip(first.label)] : fill(body);
  });
}

function skip(label: Label | undefined): Statement {
  return label === undefined ? { type: "Skip" } : { type: "Skip", label };
}
