import { WhilecError } from "../error.js";
import { didYouMean } from "../wording.js";
import type { Expression, Program, Statement } from "./ast.js";
import { EXTENSIONS, type Extension, isCondition, kindOf } from "./kinds.js";
import { forEachExpressionIn, forEachStatementOfProgram, operandsOf } from "./walk.js";

/** The extensions that a caller accepts, or that a pass or an analysis handles. `"all"` includes later ones. */
export type Extensions = readonly Extension[] | "all";

/** `owner` says whose list it is, for the error. */
export function checkExtensions(listed: unknown, owner = "extensions"): readonly Extension[] {
  if (listed === undefined) return [];
  if (listed === "all") return EXTENSIONS;
  if (!Array.isArray(listed))
    throw new WhilecError("usage", `${owner} must be "all" or a list, such as ["arrays"]`);
  for (const name of listed) {
    if (EXTENSIONS.includes(name)) continue;
    throw new WhilecError(
      "usage",
      `${owner}: there is no extension "${name}".${didYouMean(`${name}`, EXTENSIONS)}`,
    );
  }
  return listed;
}

/** Those of the `used` extensions that are not `listed`. */
export function unlisted(used: Iterable<Extension>, listed: Extensions | undefined): Extension[] {
  const all = new Set(used);
  return listed === "all" ? [] : EXTENSIONS.filter((name) => all.has(name) && !listed?.includes(name));
}

/** `the extension "arrays"`, `the extensions "arrays" and "jumps"` */
export function nameExtensions(names: readonly Extension[]): string {
  const quoted = names.map((name) => `"${name}"`);
  return quoted.length === 1
    ? `the extension ${quoted[0]}`
    : `the extensions ${quoted.slice(0, -1).join(", ")} and ${quoted.at(-1)}`;
}

/** The extension that a node itself belongs to, whatever is within it. */
export function extensionOf(node: Statement | Expression): Extension | undefined {
  const takesCondition = (node.type === "Assign" || node.type === "Print") && isCondition(node.value);
  return takesCondition ? "booleans" : kindOf(node).extension;
}

/** Adds the extensions of a statement and of its expressions. Its bodies are left out. */
export function addExtensionsOf(node: Statement, found: Set<Extension>): void {
  const add = (part: Statement | Expression): void => {
    const extension = extensionOf(part);
    if (extension) found.add(extension);
    if (extension === "procedures" && (part.type === "BooleanCall" || operandsOf(part).some(isCondition)))
      found.add("booleans");
  };
  add(node);
  forEachExpressionIn(node, add);
}

/** Those of its nodes, and of the arrays and booleans that its source declared. */
export function extensionsOf(program: Program): Set<Extension> {
  const { procedures = [] } = program;
  const found = new Set<Extension>(procedures.length > 0 ? ["procedures"] : []);
  forEachStatementOfProgram(program, (node) => addExtensionsOf(node, found));
  for (const { origin } of [program, ...procedures])
    for (const { kind } of origin?.types?.values() ?? []) found.add(kind === "array" ? "arrays" : "booleans");
  return found;
}
