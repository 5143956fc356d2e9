import type { Program, Statement } from "../ast.js";
import { callsOf } from "../calls.js";
import { originOf, type ProgramOrigin } from "../origin.js";
import { forEachDeclared, inferTypes, type ShownType } from "../types/infer.js";
import { resolveTypes, type TypeConflict } from "../types/resolve.js";
import { keyIn, partsOfKey, ScopedNames, withTypesInOrigins } from "../types/scoped-names.js";
import { type AnyType, isSameType } from "../variable-types.js";
import { forEachExpressionIn, forEachStatementOfProgram } from "../walk.js";
import { ARRAY_LITERALS, ARRAY_PARAMETERS } from "./causes.js";
import { placeOf } from "./hints.js";
import { ARRAYS_OF_BOOLEANS, C_TRUTH } from "./mismatches.js";
import type { ParserState } from "./parser-state.js";

/** Gives a parsed program its types, and refuses a name that has two. */
export function withTypes(program: Program, written: readonly Statement[], state: ParserState): Program {
  const file = program.origin as ProgramOrigin;
  const names = new ScopedNames(program);
  const { types, choiceWords } = inferTypes(written, file, names);
  checkDeclarations(written, names, types, state);
  checkFormals(program, types, state);
  const resolved = resolveTypes(program, {
    dialect: file.dialect,
    typeOf: (key) => types.get(key)?.type,
    isChoice: (name) => choiceWords.has(name),
    refuse: (conflict) => refuse(conflict, types.get(conflict.key), state),
  });
  checkChoiceWords(resolved, choiceWords, state);
  // Until now, a word that chooses looked like a local.
  const procedures = resolved.procedures?.map((each) => ({
    ...each,
    locals: each.locals.filter((name) => !choiceWords.has(name)),
  }));
  return withTypesInOrigins(
    procedures ? { ...resolved, procedures } : resolved,
    Array.from(types, ([key, { type }]) => [key, type] as const),
  );
}

function checkFormals(
  { procedures = [] }: Program,
  types: ReadonlyMap<string, ShownType>,
  state: ParserState,
): void {
  for (const { name: owner, parameters, results } of procedures) {
    for (const name of [...parameters, ...results]) {
      const shown = types.get(keyIn(owner, name));
      if (shown?.type.kind === "array")
        state.fail(ARRAY_PARAMETERS, placeOf(name, shown.start, "array", state.text));
    }
  }
}

/** Refuses a word such as `unknown` that chooses in one place and is a variable in another. */
function checkChoiceWords(resolved: Program, words: ReadonlySet<string>, state: ParserState): void {
  if (words.size === 0) return;
  forEachStatementOfProgram(resolved, (statement) =>
    forEachExpressionIn(statement, (node) => {
      if ((node.type !== "Variable" && node.type !== "BooleanVariable") || !words.has(node.name)) return;
      const origin = originOf(statement);
      state.fail(
        `"${node.name}" chooses where it is a condition, so it cannot be a variable here: to choose any integer, write "?"`,
        placeOf(node.name, (origin.blockSpan ?? origin).start, "number", state.text),
      );
    }),
  );
}

function checkDeclarations(
  written: readonly Statement[],
  names: ScopedNames,
  types: ReadonlyMap<string, ShownType>,
  state: ParserState,
): void {
  forEachDeclared(written, names, (key, { name, type, start }) => {
    const first = types.get(key);
    if (type === undefined || first === undefined || isSameType(type, first.type)) return;
    const { line } = state.lines.positionOf(first.start);
    state.fail(`"${name}" has another type or size on line ${line}, so give one of them another name`, start);
  });
}

const A_KIND: Record<AnyType["kind"], string> = {
  number: "a number",
  boolean: "a boolean",
  array: "an array",
};

/** The error is at the later of the two places that disagree. */
function refuse(
  { key, usedAs, statement }: TypeConflict,
  shown: ShownType | undefined,
  state: ParserState,
): never {
  const origin = originOf(statement);
  const [procedure, variable] = partsOfKey(key);
  const name = variable || (procedure as string);
  const is = shown?.type.kind ?? "number";
  const use = { kind: usedAs, at: placeOf(name, (origin.blockSpan ?? origin).start, usedAs, state.text) };
  if (is === "array" && usedAs === "number") {
    const isPassed = callsOf(statement).some((call) =>
      call.arguments.some((value) => value.type === "Variable" && value.name === name),
    );
    if (isPassed) state.fail(`"${name}" is an array, and ${ARRAY_PARAMETERS}`, use.at);
    if (statement.type === "Assign" && statement.target === name && statement.value.origin?.word === "[")
      state.fail(ARRAY_LITERALS, use.at);
    state.fail(
      `"${name}" is an array, and arrays are not values: they cannot be assigned, copied, compared or printed whole. Use a cell, as in "${name}[0]"`,
      use.at,
    );
  }
  const holdsCell =
    statement.type === "Assign" && statement.value.type === "Cell" && statement.target === name;
  const isStored =
    statement.type === "Store" && statement.value.type === "Variable" && statement.value.name === name;
  if (is === "boolean" && (holdsCell || isStored))
    state.fail(`"${name}" is a boolean, and ${ARRAYS_OF_BOOLEANS}`, use.at);
  const other = { kind: is, at: shown ? placeOf(name, shown.start, is, state.text) : use.at };
  const [earlier, later] = use.at < other.at ? [use, other] : [other, use];
  const advice = is === "array" || usedAs === "array" ? "give one of them another name" : C_TRUTH;
  const { line } = state.lines.positionOf(earlier.at);
  return state.fail(
    `${variable === "" ? "the value of " : ""}"${name}" is ${A_KIND[later.kind]} here, but ${A_KIND[earlier.kind]} on line ${line}: ${advice}`,
    later.at,
  );
}
