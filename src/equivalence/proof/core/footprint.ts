import type { Expression, Program, Statement } from "../../../syntax/ast.js";
import { callGraphOf } from "../../../syntax/call-graph.js";
import type { Effect, Summary } from "../../../syntax/extended-ast.js";
import { fieldOf, isCall, kindOf } from "../../../syntax/kinds.js";
import { isLocal } from "../../../syntax/scope.js";
import { forEachExpressionIn, forEachStatement } from "../../../syntax/walk.js";
import { Malformed } from "./malformed.js";

/**
 * For each procedure, the globals and the effects that stand anywhere in it, or in a procedure that it leads to. The
 * core goes by these, and never by the summaries that came with the calls.
 */
export function footprintsOf(program: Program): ReadonlyMap<string, Summary> {
  const graph = callGraphOf(program);
  const defined = new Set(graph.procedures.map(({ name }) => name));
  const missing = graph.components.flat().find((name) => !defined.has(name));
  if (missing !== undefined) throw new Malformed(`there is no procedure ${missing}`);

  const footprints = new Map<string, Summary>();
  for (const component of graph.components) {
    const [read, written] = [new Set<string>(), new Set<string>()];
    const effects = new Set<Effect>(graph.isRecursive(component[0]) ? ["divergence"] : []);
    for (const procedure of component.map(graph.procedure)) {
      const addGlobals = (names: readonly string[], to: Set<string>): void => {
        for (const name of names) if (!isLocal(name, procedure)) to.add(name);
      };
      const note = (node: Statement | Expression): void => {
        const kind = kindOf(node);
        const namesIn = (fields: readonly string[]): string[] => fields.map((field) => fieldOf(node, field));
        addGlobals(namesIn(kind.reads), read);
        addGlobals(node.type === "Call" ? node.targets : namesIn(kind.mayWrite), written);
        if (node.type === "Halt") effects.add("halt");
        if (!isCall(node)) for (const effect of kind.effects) if (effect !== "jump") effects.add(effect);
      };
      forEachStatement(procedure.body, (node) => {
        note(node);
        forEachExpressionIn(node, note);
      });
      // A callee that has no footprint yet is in this component.
      for (const callee of graph.calleesOf(procedure.name).flatMap((name) => footprints.get(name) ?? [])) {
        for (const name of callee.reads) read.add(name);
        for (const name of callee.mayWrite) written.add(name);
        for (const effect of callee.effects) effects.add(effect);
      }
    }
    const footprint = { reads: [...read], mayWrite: [...written], mustWrite: [], effects: [...effects] };
    for (const name of component) footprints.set(name, footprint);
  }
  return footprints;
}
