import type { Program, Statement } from "../ast.js";
import { originOf, type ProgramOrigin, type VariableType } from "../origin.js";
import { declaredBy } from "../sugar/forms.js";
import { inferTypes, type ShownType } from "../types/infer.js";
import { resolveTypes, type TypeConflict } from "../types/resolve.js";
import { type AnyType, isSameType } from "../variable-types.js";
import { forEachExpressionIn, forEachStatement } from "../walk.js";
import { ARRAY_LITERALS } from "./causes.js";
import { restOfLine } from "./hints.js";
import { ARRAYS_OF_BOOLEANS, C_TRUTH } from "./mismatches.js";
import type { ParserState } from "./parser-state.js";

/** Gives a parsed program its types, and refuses a name that has two. */
export function withTypes(program: Program, written: readonly Statement[], state: ParserState): Program {
  const file = program.origin as ProgramOrigin;
  const { types, choiceWords } = inferTypes(written, file);
  checkDeclarations(written, types, state);
  const resolved = resolveTypes(program, {
    dialect: file.dialect,
    typeOf: (name) => types.get(name)?.type,
    isChoice: (name) => choiceWords.has(name),
    refuse: (conflict) => refuse(conflict, types.get(conflict.name), state),
  });
  checkChoiceWords(resolved, choiceWords, state);
  const nonNumbers = new Map<string, VariableType>();
  for (const [name, { type }] of types) if (type.kind !== "number") nonNumbers.set(name, type);
  return { ...resolved, origin: { ...file, types: nonNumbers.size > 0 ? nonNumbers : undefined } };
}

/** Refuses a word such as `unknown` that chooses in one place and is a variable in another. */
function checkChoiceWords(resolved: Program, words: ReadonlySet<string>, state: ParserState): void {
  if (words.size === 0) return;
  forEachStatement(resolved.body, (statement) =>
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
  types: ReadonlyMap<string, ShownType>,
  state: ParserState,
): void {
  forEachStatement(written, (node) => {
    for (const { name, type, start } of declaredBy(node)) {
      const first = types.get(name);
      if (type === undefined || first === undefined || isSameType(type, first.type)) continue;
      const { line } = state.lines.positionOf(first.start);
      state.fail(
        `"${name}" has another type or size on line ${line}, so give one of them another name`,
        start,
      );
    }
  });
}

const A_KIND: Record<AnyType["kind"], string> = {
  number: "a number",
  boolean: "a boolean",
  array: "an array",
};

/** The error is at the later of the two places that disagree. */
function refuse(
  { name, usedAs, statement }: TypeConflict,
  shown: ShownType | undefined,
  state: ParserState,
): never {
  const origin = originOf(statement);
  const is = shown?.type.kind ?? "number";
  const use = { kind: usedAs, at: placeOf(name, (origin.blockSpan ?? origin).start, usedAs, state.text) };
  if (is === "array" && usedAs === "number") {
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
    `"${name}" is ${A_KIND[later.kind]} here, but ${A_KIND[earlier.kind]} on line ${line}: ${advice}`,
    later.at,
  );
}

/** The tree does not say where an operand stands, so this looks for the name on the statement's first line. */
function placeOf(name: string, start: number, kind: AnyType["kind"], text: string): number {
  const line = restOfLine(text, start);
  const after = kind === "array" ? "(?=\\s*\\[)" : "(?![\\p{L}\\p{N}_']|\\s*\\[)";
  return start + Math.max(0, line.search(new RegExp(`(?<![\\p{L}\\p{N}_])${name}${after}`, "u")));
}
