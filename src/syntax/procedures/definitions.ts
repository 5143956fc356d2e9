import type { If, Program, Statement } from "../ast.js";
import { callsIn } from "../calls.js";
import type { DialectSetting } from "../dialect-settings.js";
import { type Group, originOf, type ProgramOrigin } from "../origin.js";
import { type Definition, declaredBy, sugarOf } from "../sugar/forms.js";
import { bodiesOfProgram, someStatement } from "../walk.js";
import { formalsOf } from "./signature.js";

// Among written statements, a procedure is one more statement with bodies: see `Definition`. So its comments and its
// layout need no code of their own.

export type WrittenProcedure = If & { readonly sugar: Definition };

export const isDefinition = (node: Statement): node is WrittenProcedure =>
  sugarOf(node)?.kind === "definition";

export const isMain = (node: Statement): node is WrittenProcedure =>
  isDefinition(node) && node.sugar.signature.name === "main";

/** Whether a written statement is a procedure, a `main` or a prototype. */
export const hasSignature = (node: Statement): boolean =>
  isDefinition(node) || sugarOf(node)?.kind === "prototype";

/** The procedures of a file, without its `main`. */
export const proceduresIn = (written: readonly Statement[]): WrittenProcedure[] =>
  written.filter(isDefinition).filter((node) => node.sugar.signature.name !== "main");

/** Its declarations before the `begin`, and then its body. */
export const statementsOf = ({ consequent, alternate }: If): Statement[] => [...consequent, ...alternate];

/** The written statements of the main program: those outside any procedure, and then those of `main`. */
export function mainStatementsIn(written: readonly Statement[]): readonly Statement[] {
  if (!written.some(hasSignature)) return written;
  const main = written.find(isMain);
  return [...written.filter((node) => !hasSignature(node)), ...(main ? statementsOf(main) : [])];
}

/** The names of its parameters and results. */
export const formalNamesOf = ({ sugar }: WrittenProcedure): string[] =>
  formalsOf(sugar.signature).map(({ name }) => name);

/** Whether it has the textbook's form, with `is`, `val` or `res`. */
export const isTextbookForm = ({ signature, bodyWord }: Definition): boolean =>
  /^is$/i.test(bodyWord) || formalsOf(signature).some(({ mode }) => mode !== "");

/** Whether a name that it does not declare, and that is not declared at the top, is global in a procedure. */
export const hasGlobalNames = (definition: Definition, settings: readonly DialectSetting[]): boolean =>
  settings.includes("global-names") || (!settings.includes("local-names") && isTextbookForm(definition));

/** The names that are declared at the top of a file: outside any body, and any brackets that hold no procedure. */
export function namesDeclaredAtTop(
  written: readonly Statement[],
  { wrapper, block }: Pick<ProgramOrigin, "wrapper" | "block">,
): Set<string> {
  const holdsProcedure = written.some((node) => hasSignature(node) && originOf(node).groups?.[0] === block);
  const isOutermost = (group: Group): boolean => group === wrapper || (group === block && holdsProcedure);
  const declarations = written.filter(
    (node) => sugarOf(node)?.kind === "declaration" && (node.origin?.groups ?? []).every(isOutermost),
  );
  return new Set(declarations.flatMap(declaredBy).map(({ name }) => name));
}

/** Whether a `return` in these statements gives a value. */
export const returnsValue = (body: readonly Statement[]): boolean =>
  someStatement(body, (node) => node.type === "Return" && node.values.length > 0);

/** The procedures from which some call takes a value or a result. */
export const calleesWithValueTaken = (program: Program): Set<string> =>
  new Set(
    bodiesOfProgram(program)
      .flatMap(callsIn)
      .flatMap((call) => (call.type === "Call" && call.targets.length === 0 ? [] : call.callee)),
  );
