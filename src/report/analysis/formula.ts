import type { Label } from "../../syntax/ast.js";
import { showSet } from "../solved.js";

/** A piece of a cell. A plain string is program text, with perhaps a few mathematical symbols in it. */
export type FormulaPart =
  | string
  | { readonly word: string }
  | { readonly set: readonly string[] }
  /** `LVIn(3)`; without a label, a column's heading. */
  | { readonly unknown: string; readonly label?: Label };

export type Formula = readonly FormulaPart[];

export interface TableCell {
  readonly formula: Formula;
  /** It differs from the step before. */
  readonly isMarked?: boolean;
}

export interface Table {
  readonly title: string;
  readonly header: readonly Formula[];
  readonly rows: readonly (readonly TableCell[])[];
}

export interface PrintedEquation {
  readonly left: Formula;
  readonly right: Formula;
}

export function plainText(formula: Formula): string {
  return formula.map(plainPart).join("");
}

function plainPart(part: FormulaPart): string {
  if (typeof part === "string") return part;
  if ("word" in part) return part.word;
  if ("set" in part) return showSet(part.set);
  return part.label === undefined ? part.unknown : `${part.unknown}(${part.label})`;
}
