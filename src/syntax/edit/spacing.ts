import type { Statement } from "../ast.js";
import type { Dialect } from "../dialect.js";
import { originOf } from "../origin.js";
import { clauseEnd } from "../parse/clause.js";
import { bodiesOf, forEachStatement } from "../walk.js";
import type { Patch } from "./patch.js";

/** What new code copies from the file, beyond its spelling. */
export interface Habits {
  /** One level of indentation, if the file shows one. */
  readonly unit: string | undefined;
  readonly tight: NonNullable<Dialect["tight"]>;
}

const SAMPLE = 200;

export function habitsOf(body: readonly Statement[], patch: Patch): Habits {
  const clauses: string[] = [];
  let unit: string | undefined;
  forEachStatement(body, (node) => {
    const origin = originOf(node);
    if (clauses.length < SAMPLE) clauses.push(patch.text.slice(origin.start, clauseEnd(origin)));
    const first = unit === undefined ? bodiesOf(node)[0]?.[0]?.origin?.start : undefined;
    if (first === undefined || !patch.startsLine(first)) return;
    const [outer, inner] = [patch.indentAt(origin.start), patch.indentAt(first)];
    if (inner.length > outer.length && inner.startsWith(outer)) unit = inner.slice(outer.length);
  });
  const sample = clauses.join("\n");
  const assignments = isTight(sample, /^\[?[^\s:=←≔]+?( *)(?::=|[=←≔])/gm) ?? false;
  return { unit, tight: { assignments, operators: hasTightOperators(sample) ?? assignments } };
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
