import type { Statement } from "../ast.js";
import type { DialectSetting } from "../dialect-settings.js";
import type { Definition } from "../sugar/forms.js";
import { assignedIn, variablesUsedIn } from "../walk.js";
import { isTextbookForm, returnsValue } from "./definitions.js";
import { readBeforeWritten } from "./unassigned.js";

// Names that some course would read in another way unless they are declared. The parser warns of them or refuses
// them, and the printer declares those that a pass brought about.

/** The `undeclared` locals that may be meant as the main program's variables, each with a statement that reads it. */
export function doubtfulLocalsOf(
  definition: Definition,
  body: readonly Statement[],
  undeclared: readonly string[],
  usedByMain: ReadonlySet<string>,
  settings: readonly DialectSetting[],
): Map<string, Statement> {
  const isSettled = isTextbookForm(definition) || settings.includes("local-names");
  return readBeforeWritten(body, isSettled ? [] : undeclared.filter((name) => usedByMain.has(name)));
}

/**
 * The variables that may be meant as procedures: one that is never assigned, as a function value, and the
 * `owner`'s own name if it has no other way to give a value, as in Pascal.
 */
export function mistakenForProcedures(
  body: readonly Statement[],
  owner: string | undefined,
  procedures: ReadonlySet<string>,
): string[] {
  const suspects = [...variablesUsedIn(body)].filter((name) => procedures.has(name));
  if (suspects.length === 0) return [];
  const assigned = assignedIn(body);
  return suspects.filter((name) => !assigned.has(name) || (name === owner && !returnsValue(body)));
}
