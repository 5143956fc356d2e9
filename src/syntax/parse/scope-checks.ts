import type { Program, Statement } from "../ast.js";
import { callsIn } from "../calls.js";
import type { Procedure } from "../extended-ast.js";
import { originOf, type ProgramOrigin } from "../origin.js";
import {
  formalNamesOf,
  hasGlobalNames,
  hasSignature,
  isMain,
  mainStatementsIn,
  namesDeclaredAtTop,
  proceduresIn,
  statementsOf,
  type WrittenProcedure,
} from "../procedures/definitions.js";
import { doubtfulLocalsOf, mistakenForProcedures, nameUsesOf } from "../procedures/doubtful-names.js";
import { assignsOwnName, withOwnNameAsResult } from "../procedures/own-name.js";
import { formalsOf, parametersOf, resultsOf } from "../procedures/signature.js";
import { globalsOf } from "../scope.js";
import { desugar } from "../sugar/desugar.js";
import { declaredBy, sugarOf } from "../sugar/forms.js";
import { declaredIn, namesIn } from "../sugar/scopes.js";
import { isChoiceWord } from "../types/choice-words.js";
import { assignedIn, forEachStatement, variablesUsedIn } from "../walk.js";
import { FUNCTION_VALUES } from "./causes.js";
import { placeOf } from "./hints.js";
import type { ParserState, Warn } from "./parser-state.js";

/** Makes a result of the name of each function that assigns it, unless a variable is declared with that name. */
export function settleOwnNames(written: readonly Statement[], file: ProgramOrigin): void {
  const atTop = namesDeclaredAtTop(written, file);
  for (const node of proceduresIn(written)) {
    const { signature } = node.sugar;
    const { name } = signature;
    if (signature.returns || signature.style === "semicolon" || resultsOf(signature).length > 0) continue;
    if (!assignsOwnName(signature, desugar(statementsOf(node)))) continue;
    if (atTop.has(name) || formalNamesOf(node).includes(name) || declaredIn(statementsOf(node)).has(name))
      continue;
    Object.assign(node.sugar, { signature: withOwnNameAsResult(signature) });
  }
}

/** Adds the written procedures to a main program, and decides which of their names are local. */
export function withProcedures(
  main: Program,
  written: readonly Statement[],
  state: ParserState,
  warn: Warn,
): Program {
  const file = main.origin as ProgramOrigin;
  const { settings, kind } = file.dialect;
  const atTop = namesDeclaredAtTop(written, file);
  const definitions = proceduresIn(written);
  const procedureNames = new Set(definitions.map(({ sugar }) => sugar.signature.name));
  const usedByMain = variablesUsedIn(main.body);
  if (kind === "main") usedByMain.delete("input");
  const assignedByMain = assignedIn(main.body);
  for (const name of usedByMain) if (isChoiceWord(name) && !assignedByMain.has(name)) usedByMain.delete(name);
  const bodies = definitions.map((node) => desugar(statementsOf(node)));
  const uses = nameUsesOf(main.body, bodies, usedByMain);

  function procedureOf(node: WrittenProcedure, body: readonly Statement[]): Procedure {
    const { signature } = node.sugar;
    const { start, end, kept } = originOf(node);
    const declared = declaredIn(statementsOf(node));
    const formals = new Set(formalNamesOf(node));
    const isShared = (name: string): boolean =>
      hasGlobalNames(node.sugar, settings) || atTop.has(name) || (name === "input" && kind === "main");
    const undeclared = [...variablesUsedIn(body)].filter(
      (name) => !declared.has(name) && !formals.has(name) && !isShared(name),
    );
    const doubtful = doubtfulLocalsOf(node.sugar, body, undeclared, uses, settings);
    for (const [name, { node: user, kind: doubt }] of doubtful) {
      const effect = doubt === "takes" ? "starts at 0" : "is lost when the call ends";
      const other = usedByMain.has(name) ? `the main program's "${name}"` : "a global";
      warn(
        `read "${name}" as a local of "${signature.name}", which ${effect}, and not as ${other}: declare it, or use the dialect setting global-names or local-names`,
        placeIn(user, name, state),
      );
    }
    const readsInput =
      undeclared.includes("input") && !assignedIn(body).has("input") && !doubtful.has("input");
    if (readsInput)
      warn(
        `read "input" as a local of "${signature.name}", which is 0: to take a number from the input, write "x := read"`,
        signature.nameSpan.start,
      );
    return {
      type: "Procedure",
      name: signature.name,
      parameters: parametersOf(signature),
      results: resultsOf(signature),
      locals: [...declared, ...undeclared],
      body,
      origin: { start, end, kept, written: node, doubtfulLocals: [...doubtful.keys()] },
    };
  }

  const procedures = definitions.map((node, at) => procedureOf(node, bodies[at]));
  const program = procedures.length === 0 ? main : { ...main, procedures };
  checkRedeclared(written, atTop, globalsOf(program), state);
  checkProcedureNames(program, written, atTop, procedureNames, state);
  const hasStatements =
    file.block !== undefined && !written.some((node) => hasSignature(node) && originOf(node).groups);
  if (procedures.length === 0 || hasStatements || written.some(isMain)) return program;
  if (main.body.length === 0) return { ...program, isLibrary: true };
  const isOnlyInitializers =
    mainStatementsIn(written).every((node) => sugarOf(node)?.kind === "declaration") &&
    callsIn(main.body).length === 0;
  if (!isOnlyInitializers) return program;
  warn(
    "read the initializers as the main program, and will keep the procedures as they are: a library has no initializers",
    originOf(main.body[0]).start,
  );
  for (const { origin, body } of procedures) {
    Object.assign(origin as object, { kept: true });
    forEachStatement(body, (node) => Object.assign(originOf(node), { kept: true }));
  }
  return program;
}

const placeIn = (node: Statement, name: string, { text }: ParserState): number =>
  placeOf(name, (originOf(node).blockSpan ?? originOf(node)).start, "number", text);

/** The main program's variables are the globals, so it cannot hide one. */
function checkRedeclared(
  written: readonly Statement[],
  atTop: ReadonlySet<string>,
  shared: ReadonlySet<string>,
  state: ParserState,
): void {
  const main = written.find(isMain);
  const declared = main ? formalsOf(main.sugar.signature).map(({ name, start }) => ({ name, start })) : [];
  forEachStatement(main ? statementsOf(main) : mainStatementsIn(written), (node) => {
    for (const item of declaredBy(node)) declared.push(item);
  });
  const hidden = declared.find(({ name }) => (atTop.has(name) ? main !== undefined : shared.has(name)));
  if (hidden === undefined) return;
  state.fail(
    `shadowing is not supported in the main program: "${hidden.name}" is a global, so declare it only at the top of the file, or give one of them another name`,
    hidden.start,
  );
}

/** Refuses a variable that is likely meant as the procedure of its name. */
function checkProcedureNames(
  program: Program,
  written: readonly Statement[],
  atTop: ReadonlySet<string>,
  procedureNames: ReadonlySet<string>,
  state: ParserState,
): void {
  for (const procedure of [...(program.procedures ?? []), undefined]) {
    const node = procedure?.origin?.written as WrittenProcedure | undefined;
    const { body } = procedure ?? program;
    const suspects = mistakenForProcedures(body, procedure?.name, procedureNames);
    if (suspects.length === 0) continue;
    const formals = node ? formalNamesOf(node) : (program.origin?.parameters?.all ?? []);
    const declared = declaredIn(node ? statementsOf(node) : mainStatementsIn(written));
    const name = suspects.find((each) => !declared.has(each) && !formals.includes(each) && !atTop.has(each));
    if (name === undefined) continue;
    const message = assignedIn(body).has(name)
      ? `"${name}" cannot give its value by assigning to its name here: write "return", or declare "${name}" as a variable`
      : `"${name}" is a procedure, and ${FUNCTION_VALUES}: to call it, write "${name}(…)"`;
    forEachStatement(
      body,
      (user) => namesIn(user).includes(name) && state.fail(message, placeIn(user, name, state)),
    );
  }
}
