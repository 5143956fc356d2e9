import { firstWhere } from "../../collections/bisect.js";
import type { Statement } from "../ast.js";
import { Lines } from "../line-index.js";
import { originOf, type ProgramOrigin, type Span, type StatementOrigin } from "../origin.js";
import { sugarOf } from "../sugar/forms.js";
import { createActions } from "./actions.js";
import { Braces } from "./braces.js";
import { type Place, Places } from "./expression-spans.js";
import { parse as runGrammar } from "./generated.js";

/** Where a statement's own text ends: for `if` and `while`, with the `then` or `do`. */
export function clauseEnd(origin: StatementOrigin): number {
  return origin.bodies?.[0].keywordEnd ?? origin.end;
}

/**
 * Reads a statement's own text again, to find where the expression within any part of it stands. For `x += e`,
 * that is where `e` does.
 */
export function placesIn(
  node: Statement,
  { text, dialect }: Pick<ProgramOrigin, "text" | "dialect">,
): (part: Span) => Place | undefined {
  const origin = originOf(node);
  if (origin.form === "prefix" || origin.form === "postfix") return () => undefined;
  const clause = text.slice(origin.start, clauseEnd(origin)) + (origin.form === "unlinked" ? "{" : "");
  const { settings, kind } = dialect;
  const places = new Places(origin.start);
  const hasAssertion = origin.form === "braced" || sugarOf(node)?.kind === "invariant";
  const actions = createActions(clause, new Lines(clause), {
    isComment: dialect.hasBraceComments ? (): boolean => true : undefined,
    braces: hasAssertion ? new Braces(clause, settings, true) : undefined,
    places,
    settings,
    kind,
  });
  runGrammar(clause, { startRule: "LoneClause", actions });
  const roots = [...new Map(places.roots.map((root) => [root.start, root])).values()].sort(
    (a, b) => a.start - b.start,
  );
  return (part) => {
    const root = roots[firstWhere(roots, ({ start }) => start >= part.start)];
    return root?.start < part.end ? root : undefined;
  };
}
