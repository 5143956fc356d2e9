import type { Program, Statement } from "../ast.js";
import { callsIn } from "../calls.js";
import type { ProgramOrigin } from "../origin.js";
import { hasSignature } from "../procedures/definitions.js";
import { restoreCalls } from "../procedures/restore-calls.js";
import { restoreProcedures } from "../procedures/restore-procedures.js";
import { variablesOf } from "../scope.js";
import { keysWithUnshownType } from "../types/infer.js";
import { hasTypesToErase, withoutTypes } from "../types/writable.js";
import { mapBodies, mapBodiesOfProgram } from "../walk.js";
import { Declarations } from "./declarations.js";
import { allowsAssertions, restoreScope, type Scope } from "./restore-scope.js";
import { declaredIn } from "./scopes.js";

/** With `else-required`, an `if` that has no `else` gets `else skip`. */
export function withRequiredElse(program: Program): Program {
  if (!program.origin?.dialect.settings.includes("else-required")) return program;
  const filled = (body: readonly Statement[]): readonly Statement[] =>
    body.map((node) =>
      mapBodies(node, (inner, arm) =>
        node.type === "If" && arm === 1 && inner.length === 0 ? [{ type: "Skip" }] : filled(inner),
      ),
    );
  return mapBodiesOfProgram(program, filled);
}

/**
 * A program as it is to be written: each desugared spelling is put together again if its shape is intact. Its
 * procedures are among its statements.
 */
export function restoreSugar(core: Program, hasTypes = hasTypesToErase(core)): Program {
  const program = withRequiredElse(hasTypes ? withoutTypes(core) : core);
  if (program.origin?.written === undefined) return program;
  if (program.procedures?.length || program.origin.written.some(hasSignature))
    return restoreProcedures(program, core);
  const file: ProgramOrigin = program.origin;
  const used = variablesOf(core);
  const scope: Scope = {
    kind: "program",
    // Its calls are of procedures that it lacks, as in the lone body that a pass is given.
    body: (callsIn(program.body).length > 0 ? restoreCalls(program, new Map(), file.dialect) : program).body,
    file,
    declarations: new Declarations(file),
    allowsAssertions: allowsAssertions(program),
    isWanted: (name) => used.has(name) || (file.results?.has(name) ?? true),
    isOwn: () => true,
  };
  const body = restoreScope(scope, (written) => {
    const declared = declaredIn(written);
    return keysWithUnshownType(written, file, file.types).filter(
      (name) => used.has(name) || declared.has(name),
    );
  });
  return { ...program, body };
}
