import type { Expression } from "../../syntax/ast.js";
import { show } from "../../syntax/show.js";
import { plainName, renamed } from "./core/local-names.js";

// A guess may speak of what a variable held when its loop was entered. Users read that as `x₀`.

export const ENTRY_MARK = "₀";

/** No program has a variable of this name. */
export const entryName = (name: string): string => `${ENTRY_MARK} ${name}`;

/** The variable that `entryName` was given, if it made this name. */
export const enteringVariable = (name: string): string | undefined =>
  name.startsWith(entryName("")) ? name.slice(entryName("").length) : undefined;

export function showName(name: string): string {
  const variable = enteringVariable(name);
  return variable === undefined ? plainName(name) : plainName(variable) + ENTRY_MARK;
}

/** An expression of a flat program, with the names that its source has. */
export const showInSource = (node: Expression): string => show(renamed(node, showName));
