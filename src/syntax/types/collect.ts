import { Multimap } from "../../collections/multimap.js";
import type { Program, Statement } from "../ast.js";
import { callsOf } from "../calls.js";
import { isCondition } from "../kinds.js";
import type { VariableType } from "../origin.js";
import { BOOLEAN, forEachTypedName, typesOf } from "../variable-types.js";
import { forEachStatement } from "../walk.js";
import { keyIn, ScopedNames } from "./scoped-names.js";

/** The arrays and booleans of a whole program that has its types, by their keys: see scoped-names.ts. */
export function collectTypes(program: Program): Map<string, VariableType> {
  const types = typesOf(program);
  const { procedures = [] } = program;
  if (procedures.length === 0) return types;
  const names = new ScopedNames(program);
  /** A call does not say what type it writes, but its target has that of the result. */
  const alike = new Multimap<string, string>();

  function visit(node: Statement): void {
    forEachTypedName(node, (name, type) => type.kind !== "number" && types.set(names.keyOf(name), type));
    if (node.type === "Return" && node.values.some(isCondition)) types.set(names.returned as string, BOOLEAN);
    for (const call of callsOf(node)) {
      if (call.type === "BooleanCall") types.set(names.resultOf(call.callee), BOOLEAN);
      for (const [at, value] of call.arguments.entries()) {
        const parameter = names.parameterOf(call.callee, at);
        if (parameter !== undefined && isCondition(value)) types.set(parameter, BOOLEAN);
      }
      for (const [at, name] of call.type === "Call" ? call.targets.entries() : []) {
        const [target, result] = [names.keyOf(name), names.resultOf(call.callee, at)];
        alike.add(target, result);
        alike.add(result, target);
      }
    }
  }

  forEachStatement(program.body, visit);
  for (const { name: owner, body, origin } of procedures) {
    names.enter(owner);
    for (const [name, type] of origin?.types ?? []) types.set(keyIn(owner, name), type);
    if (origin?.givesBoolean) types.set(keyIn(owner, ""), BOOLEAN);
    forEachStatement(body, visit);
  }
  // The loop also visits the entries that it adds.
  for (const [key, type] of types)
    for (const other of alike.get(key)) if (!types.has(other)) types.set(other, type);
  return types;
}
