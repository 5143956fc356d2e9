import type { Statement } from "../ast.js";
import type { Dialect } from "../dialect.js";
import { originOf } from "../origin.js";
import { clauseEnd } from "../parse/clause.js";
import { bodiesOf, forEachStatement } from "../walk.js";
import type { Patch } from "./patch.js";

/** The spacing that new code copies from the file. */
export interface Spacing {
  /** One level of indentation, if the file shows one. */
  readonly indentUnit: string | undefined;
  readonly tight: NonNullable<Dialect["tight"]>;
}

const SAMPLE = 200;

export function spacingOf(body: readonly Statement[], patch: Patch): Spacing {
  const clauses: string[] = [];
  let indentUnit: string | undefined;
  forEachStatement(body, (node) => {
    const origin = originOf(node);
    if (clauses.length < SAMPLE) clauses.push(patch.text.slice(origin.start, clauseEnd(origin)));
    const first = indentUnit === undefined ? bodiesOf(node)[0]?.[0]?.origin?.start : undefined;
    if (first === undefined || !patch.startsLine(first)) return;
    const [outer, inner] = [patch.indentAt(origin.start), patch.indentAt(first)];
    if (inner.length > outer.length && inner.startsWith(outer)) indentUnit = inner.slice(outer.length);
  });
  const sample = clauses.join("\n");
  const assignments = isTight(sample, /^\[?[^\s:=←≔]+?( *)(?::=|[=←≔])/gm) ?? false;
  return { indentUnit, tight: { assignments, operators: hasTightOperators(sample) ?? assignments } };
}

/** Undefined if the text has no operator. */
export function hasTightOperators(text: string): boolean | undefined {
  return isTight(text, /[\p{L}\d)]( ?)(?:[<>!=]=|[-+*/%<>])\1[\p{L}\d(]/gu);
}

/** Whether, in most matches, the pattern's group of spaces is empty. */
function isTight(text: string, pattern: RegExp): boolean | undefined {
  const votes = Array.from(text.matchAll(pattern), ([, space]) => (space === "" ? 1 : -1));
  return votes.length === 0 ? undefined : votes.reduce((sum, vote) => sum + vote, 0) > 0;
}
