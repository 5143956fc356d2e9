import { isWhilecError } from "../../error.js";
import type { Statement } from "../../syntax/ast.js";
import { EXTENSIONS } from "../../syntax/kinds.js";
import { parseLoneStatement } from "../../syntax/parse/lone-block.js";
import { showBlock, showExpression } from "../../syntax/show.js";
import { enclosed } from "../brackets.js";
import { NAME, NAMES, type ProgramNames } from "../program-names.js";
import { type ItemGrammar, withAsciiOperators } from "./grammar.js";

// Items that are pieces of the program. All but names and labels go through the parser.

const PLACEHOLDER = /^(?:todo|tbd|idk|dunno|same|ditto|unchanged|unknown|all|and|or)$/i;
const VARIABLE = new RegExp(String.raw`^(${NAME})(\[.+\])?$`, "u");

/** A cell is read too, so that the grade can say that an array is live as a whole. */
export const variables: ItemGrammar = {
  noun: "a variable",
  example: "{x, y}",
  listsVariables: true,
  read(text, program) {
    const [, test] = /^test ?\((.+)\)$/.exec(text) ?? [];
    if (test !== undefined)
      return program.label(test.trim()) ? [`test(${program.label(test.trim())})`] : undefined;
    const [, name, index = ""] = VARIABLE.exec(text) ?? [];
    if (name === undefined) return undefined;
    const variable = program.variable(name);
    if (program.variables.has(variable) || index !== "") return [variable + index.replaceAll(" ", "")];
    // Appel writes {x, z} as xz.
    const letters = [...name];
    const isRunTogether = letters.every(
      (letter, at) => program.variables.has(letter) && letters.indexOf(letter) === at,
    );
    return isRunTogether ? letters : PLACEHOLDER.test(name) ? undefined : [variable];
  },
};

export const labels: ItemGrammar = {
  noun: "a label",
  example: "{1, 2}",
  read(text, program) {
    const label = program.label(text);
    return label === undefined ? undefined : [label];
  },
};

function parsed(text: string, program: ProgramNames): Statement | undefined {
  const source = withAsciiOperators(text).replace(NAMES, (name) => program.variable(name));
  try {
    return parseLoneStatement(source, EXTENSIONS, [], program.procedures);
  } catch (error) {
    if (!isWhilecError(error)) throw error;
    return undefined;
  }
}

function readExpression(text: string, program: ProgramNames): string[] | undefined {
  const node = parsed(`_ := ${text}`, program);
  if (node?.type !== "Assign" || /\/\/|#/.test(text)) return undefined;
  // `ab` may be meant as a product.
  const isUnknownName = node.value.type === "Variable" && !program.variables.has(node.value.name);
  return isUnknownName ? undefined : [showExpression(node.value)];
}

export const expressions: ItemGrammar = {
  noun: "an expression",
  example: "{a + b, a * b}",
  read: readExpression,
};
export const cells: ItemGrammar = { noun: "a cell", example: "{a[i], a[0]}", read: readExpression };
export const conditions: ItemGrammar = {
  noun: "a condition",
  example: "{x >= 0 and y = 1, x < 0}",
  note: "Write true where nothing is known, and ⊥ or bot where no run gets.",
  read: readExpression,
};

export const assignments: ItemGrammar = {
  noun: "an assignment",
  example: "{x := a + b, y := x}",
  read(text, program) {
    const node = parsed(enclosed(text, "([")?.replace(/^([^,=]*),/, "$1 :=") ?? text, program);
    return node?.type === "Assign" || node?.type === "Store" ? [showBlock(node)] : undefined;
  },
};
