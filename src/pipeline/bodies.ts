import { withoutSummaries } from "../interprocedural/summarize.js";
import type { Program } from "../syntax/ast.js";
import { build } from "../syntax/builders.js";
import type { Procedure } from "../syntax/extended-ast.js";
import type { VariableType } from "../syntax/origin.js";
import { originOfNoText } from "../syntax/origin.js";
import { isLocal, ownVariablesOf } from "../syntax/scope.js";
import { variablesUsedIn } from "../syntax/walk.js";
import { someOf } from "../wording.js";

// A pass sees one body at a time, as a program of its own. Where `procedure` may be undefined, that is the main program.

/** What a pass is given: the body of a procedure or of the main program, or else the whole program. */
export type Part = Procedure | undefined | "whole";

/** Those whose bodies a pass runs on. A library has no main program. */
export const ownersOfBodies = (program: Program): (Procedure | undefined)[] => [
  ...(program.procedures ?? []),
  ...(program.isLibrary ? [] : [undefined]),
];

/** One body, with the types of the variables that it names. */
export function bodyAsProgram(program: Program, procedure: Procedure | undefined): Program {
  if (program.procedures === undefined) return program;
  const { body } = procedure ?? program;
  if (program.origin === undefined) return build.program(body);
  const { dialect, text, ids, types: globals } = program.origin;
  const types = new Map<string, VariableType>();
  for (const name of globals || procedure?.origin?.types ? variablesUsedIn(body) : []) {
    const type = (isLocal(name, procedure) ? procedure?.origin?.types : globals)?.get(name);
    if (type) types.set(name, type);
  }
  return { type: "Program", body, origin: { ...originOfNoText(dialect), text, ids, types } };
}

/** Makes a local of each variable that a pass has brought into a procedure, unless its callees have it as a global. */
export function withNewLocals(program: Program, earlier: Program): Program {
  const procedures = program.procedures?.map((procedure, at) => {
    const old = (earlier.procedures as Procedure[])[at];
    if (procedure === old) return procedure;
    const known = new Set([...ownVariablesOf(old), ...variablesUsedIn(old.body)]);
    const { body } = withoutSummaries({ ...program, procedures: [procedure], body: procedure.body });
    const added = [...variablesUsedIn(body)].filter((name) => !known.has(name));
    return added.length === 0 ? procedure : { ...procedure, locals: [...procedure.locals, ...added] };
  });
  return procedures ? { ...program, procedures } : program;
}

/** For a message: "f, g and the main program". */
export function nameBodies(owners: readonly (Procedure | undefined)[]): string {
  const names = someOf(owners.flatMap((owner) => owner?.name ?? []));
  if (!owners.includes(undefined)) return names;
  return names === "" ? "the main program" : `${names} and the main program`;
}
