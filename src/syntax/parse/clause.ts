import { Lines } from "../lines.js";
import type { ProgramOrigin, StatementOrigin } from "../origin.js";
import { NO_CLOSING_WORDS } from "./closers.js";
import { parse as runGrammar } from "./generated.js";
import { type Place, Places } from "./places.js";
import { Reader } from "./reader.js";

/** Where a statement's own text ends: for `if` and `while`, with the `then` or `do`. */
export function clauseEnd(origin: StatementOrigin): number {
  return origin.bodies?.[0].keywordEnd ?? origin.end;
}

/** Where a parsed statement's expression stands; for `x += e`, where `e` does. */
export function placeOfExpression(
  origin: StatementOrigin,
  { text, dialect }: Pick<ProgramOrigin, "text" | "dialect">,
): Place | undefined {
  if (origin.form === "braced" || origin.form === "prefix" || origin.form === "postfix") return undefined;
  const clause = text.slice(origin.start, clauseEnd(origin)) + (origin.form === "unlinked" ? "{" : "");
  const places = new Places(origin.start);
  const isProse = dialect.hasBraceComments ? (): boolean => true : undefined;
  const reader = new Reader(clause, new Lines(clause), {
    closingRule: NO_CLOSING_WORDS,
    isProse,
    places,
    settings: dialect.settings,
    kind: dialect.kind,
  });
  runGrammar(clause, { startRule: "LoneClause", reader });
  return places.root;
}
