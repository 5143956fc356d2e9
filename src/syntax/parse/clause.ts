import { firstWhere } from "../../collections/bisect.js";
import type { Statement } from "../ast.js";
import { LineIndex } from "../line-index.js";
import { originOf, type ProgramOrigin, type Span, type StatementOrigin } from "../origin.js";
import { sugarOf } from "../sugar/forms.js";
import { createActions } from "./actions.js";
import { BraceClassifier } from "./braces.js";
import { type ExpressionSpan, SpanRecorder } from "./expression-spans.js";
import { parse as runGrammar } from "./generated.js";

/** Where a statement's own text ends: for `if` and `while`, with the `then` or `do`. */
export function clauseEnd(origin: StatementOrigin): number {
  return origin.bodies?.[0].keywordEnd ?? origin.end;
}

/**
 * Parses a statement's own text again, to find where its expressions stand. The result gives the span of the
 * expression at `index` within a part of the statement, counting from the left. For `x += e`, that is the span of
 * `e`. It finds only the expressions that the grammar reads as a `Value`, a `Condition` or a `Test`.
 */
export function expressionSpansIn(
  node: Statement,
  { text, dialect }: Pick<ProgramOrigin, "text" | "dialect">,
): (part: Span, index: number) => ExpressionSpan | undefined {
  const origin = originOf(node);
  if (origin.form === "prefix" || origin.form === "postfix") return () => undefined;
  const clause = text.slice(origin.start, clauseEnd(origin)) + (origin.form === "noBodyWord" ? "{" : "");
  const { settings, kind } = dialect;
  const spans = new SpanRecorder(origin.start);
  const hasAssertion = origin.form === "braced" || sugarOf(node)?.kind === "invariant";
  const actions = createActions(clause, new LineIndex(clause), {
    isComment: dialect.hasBraceComments ? (): boolean => true : undefined,
    braces: hasAssertion ? new BraceClassifier(clause, settings, true) : undefined,
    spans,
    settings,
    kind,
  });
  runGrammar(clause, { startRule: "LoneClause", actions });
  const roots = [...new Map(spans.roots.map((root) => [root.start, root])).values()].sort(
    (a, b) => a.start - b.start,
  );
  return (part, index) => {
    const root = roots[firstWhere(roots, ({ start }) => start >= part.start) + index];
    return root?.start < part.end ? root : undefined;
  };
}
