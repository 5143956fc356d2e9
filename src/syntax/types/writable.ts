import { WhilecError } from "../../error.js";
import type { Expression, Program, Statement } from "../ast.js";
import { build } from "../builders.js";
import { withDirective } from "../comments/directives.js";
import { CANONICAL, hasCTruth } from "../dialect.js";
import { extensionsOf } from "../extensions.js";
import { isCondition } from "../kinds.js";
import { originOfNoText, type ProgramOrigin, UNPLACED } from "../origin.js";
import { rewrite } from "../rewrite.js";
import { ownVariablesOf, variablesOf } from "../scope.js";
import { declaredNames } from "../sugar/scopes.js";
import { forEachExpressionIn, forEachStatementOfProgram } from "../walk.js";
import { isChoiceWord } from "./choice-words.js";
import { collectTypes } from "./collect.js";
import { eraseTypes } from "./erase.js";
import { resolveTypes } from "./resolve.js";
import { withTypesInOrigins } from "./scoped-names.js";

// A pass can build what the file's dialect has no spelling for. Then the dialect grows, or the statement is put in
// other words.

/** Whether the program's text will differ from its tree by more than its shorthands. */
export function hasTypesToErase(program: Program): boolean {
  return program.origin?.hasWiderSyntax === true || extensionsOf(program).size > 0;
}

/** The program with no types in its tree. Its origin has them all, and the dialect that its text needs. */
export function withoutTypes(program: Program): Program {
  const file = program.origin ?? originOfNoText(CANONICAL);
  const origin = { ...file, written: file.written ?? [] };
  const typed = withTypesInOrigins({ ...program, origin }, collectTypes(program));
  const writable = reworded(withNeededDialect(withMainStatement(typed)));
  return eraseTypes(writable, namesOf(program));
}

/** The tree that the program's text is read as. It differs only where two trees have one spelling and one meaning. */
export function asReadBack(program: Program): Program {
  if (!hasTypesToErase(program)) return program;
  const typeless = withoutTypes(program);
  const { dialect } = typeless.origin as ProgramOrigin;
  const types = collectTypes(program);
  const names = namesOf(program);
  return resolveTypes(typeless, {
    dialect,
    typeOf: (key) => types.get(key),
    isChoice: (name) => isChoiceWord(name) && !names.has(name),
    refuse({ key }) {
      throw new WhilecError("usage", `the program uses "${key}" with two types`);
    },
  });
}

const namesOf = (program: Program): Set<string> =>
  new Set([
    ...variablesOf(program),
    ...declaredNames(program),
    ...(program.procedures ?? []).flatMap(ownVariablesOf),
  ]);

/** Procedures with no statement beside them would be read as a library. */
function withMainStatement(program: Program): Program {
  const { procedures = [], body, isLibrary, origin } = program;
  const isMisread =
    procedures.length > 0 && body.length === 0 && !isLibrary && origin?.dialect.kind !== "main";
  return isMisread ? { ...program, body: [build.skip()] } : program;
}

const assignsInput = (node: Statement): boolean =>
  node.type === "Assign" && node.value.type === "Input" && !node.value.origin?.parenthesized;

function withNeededDialect(program: Program): Program {
  const file = program.origin as ProgramOrigin;
  let [inputs, indicators] = [0, 0];
  const count = (node: Expression): void => {
    if (node.type === "Input") inputs++;
    else if (node.type === "Indicator") indicators++;
  };
  forEachStatementOfProgram(program, (node) => assignsInput(node) || forEachExpressionIn(node, count));
  if (inputs > 0 && file.dialect.kind !== "main") return { ...program, origin: inMain(file, program) };
  if (indicators === 0 || hasCTruth(file.dialect)) return program;
  const dialect = { ...file.dialect, settings: [...file.dialect.settings, "c-truth" as const] };
  return withDirective({ ...program, origin: { ...file, dialect } }, "dialect", ["c-truth"]);
}

function inMain(file: ProgramOrigin, { isLibrary }: Program): ProgramOrigin {
  if (isLibrary || file.wrapper || file.block || file.heading || file.dialect.hasBraceComments)
    throw new WhilecError(
      "usage",
      'an Input within an expression can be written only in a file with a "main"',
    );
  const wrapper = { bracket: "header", opener: "main() {", closer: "}", start: -1, end: -1 } as const;
  return { ...file, wrapper, dialect: { ...file.dialect, kind: "main" } };
}

function reworded(program: Program): Program {
  const { dialect } = program.origin as ProgramOrigin;
  return rewrite(program, {
    // `x = input` is how a `main` spells `read x`, which does the same.
    Assign(node) {
      if (!assignsInput(node)) return undefined;
      const { value: _, ...rest } = node;
      const words = { ...node.origin?.words, read: dialect.kind === "main" ? "input" : "read" };
      const origin = { ...UNPLACED, ...node.origin, words };
      return { ...rest, type: "Read", origin: { ...origin, type: "Read", form: "assignedRead" } };
    },
    // Under `c-truth`, a condition would print as 1 or 0.
    Print({ value }) {
      if (!hasCTruth(dialect) || !isCondition(value)) return undefined;
      return build.if(value, [build.print(build.text("true"))], [build.print(build.text("false"))]);
    },
  });
}
