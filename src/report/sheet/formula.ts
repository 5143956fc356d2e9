import type { Label } from "../../syntax/ast.js";
import { showSet } from "../solved.js";

/** A piece of a cell. A plain string is program text, with perhaps a few mathematical symbols in it. */
export type Token =
  | string
  | { readonly word: string }
  | { readonly set: readonly string[] }
  /** `LVIn(3)`; without a label, a column's heading. */
  | { readonly unknown: string; readonly label?: Label };

export type Formula = readonly Token[];

export interface Cell {
  readonly formula: Formula;
  /** It differs from the step before. */
  readonly isMarked?: boolean;
}

export interface Table {
  readonly title: string;
  readonly header: readonly Formula[];
  readonly rows: readonly (readonly Cell[])[];
}

export interface Equation {
  readonly left: Formula;
  readonly right: Formula;
}

export function plain(formula: Formula): string {
  return formula.map(plainToken).join("");
}

function plainToken(token: Token): string {
  if (typeof token === "string") return token;
  if ("word" in token) return token.word;
  if ("set" in token) return showSet(token.set);
  return token.label === undefined ? token.unknown : `${token.unknown}(${token.label})`;
}
