import type { Statement } from "../ast.js";
import type { DialectSetting } from "../dialect-settings.js";
import type { Definition } from "../sugar/forms.js";
import { assignedIn, forEachStatement, hasPrint, mayWriteOf, readIn, variablesUsedIn } from "../walk.js";
import { isTextbookForm, returnsValue } from "./definitions.js";
import { readBeforeWritten } from "./unassigned.js";

// Names that some course would read in another way unless they are declared. The parser warns of them or refuses
// them, and the printer declares those that a pass brought about.

/** How the whole file uses names, in whichever scope. */
export interface NameUses {
  readonly usedByMain: ReadonlySet<string>;
  readonly assignedByProcedures: ReadonlySet<string>;
  /** Those that a procedure assigns, and that the main program may read before it writes them. */
  readonly awaitedByMain: ReadonlySet<string>;
  /** There is a main program and nothing prints, so the globals are all that a run leaves. */
  readonly endsInState: boolean;
}

export function nameUsesOf(
  main: readonly Statement[],
  procedureBodies: readonly (readonly Statement[])[],
  usedByMain: ReadonlySet<string> = variablesUsedIn(main),
): NameUses {
  const assignedByProcedures = assignedIn(procedureBodies.flat());
  const shared = [...assignedByProcedures].filter((name) => usedByMain.has(name));
  const awaitedByMain = new Set(readBeforeWritten(main, shared).keys());
  const prints = [main, ...procedureBodies].some(hasPrint);
  return { usedByMain, assignedByProcedures, awaitedByMain, endsInState: main.length > 0 && !prints };
}

/** A statement that suggests that a local is meant as a global. */
export interface Doubt {
  readonly node: Statement;
  /** It seems to take a value from outside the procedure, or to leave one there. */
  readonly kind: "takes" | "leaves";
}

/** The `undeclared` locals that may be meant as globals. */
export function doubtfulLocalsOf(
  definition: Definition,
  body: readonly Statement[],
  undeclared: readonly string[],
  { usedByMain, assignedByProcedures, awaitedByMain, endsInState }: NameUses,
  settings: readonly DialectSetting[],
): Map<string, Doubt> {
  const doubts = new Map<string, Doubt>();
  if (isTextbookForm(definition) || settings.includes("local-names")) return doubts;
  const [assigned, read] = [assignedIn(body), readIn(body)];
  const setElsewhere = undeclared.filter(
    (name) => usedByMain.has(name) || (assignedByProcedures.has(name) && !assigned.has(name)),
  );
  for (const [name, node] of readBeforeWritten(body, setElsewhere)) doubts.set(name, { node, kind: "takes" });
  // The forms with a place for results give nothing back in any other way.
  if (definition.signature.style !== undefined) return doubts;
  const leavesState = endsInState && !returnsValue(body);
  const isWanted = (name: string, { type }: Statement): boolean =>
    awaitedByMain.has(name) ||
    (!read.has(name) && (usedByMain.has(name) || (leavesState && type === "Assign")));
  const candidates = new Set(undeclared);
  forEachStatement(body, (node) => {
    for (const name of mayWriteOf(node))
      if (candidates.has(name) && !doubts.has(name) && isWanted(name, node))
        doubts.set(name, { node, kind: "leaves" });
  });
  return doubts;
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
