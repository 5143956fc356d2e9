import { firstWhere } from "../../collections/bisect.js";
import type { Statement } from "../ast.js";
import type { StatementForm } from "../dialect.js";
import { LineIndex } from "../line-index.js";
import { originOf, type ProgramOrigin, type Span, type StatementOrigin } from "../origin.js";
import { sugarOf } from "../sugar/forms.js";
import { createActions } from "./actions.js";
import { BraceContents, booleansIn } from "./brace-contents.js";
import { BraceClassifier, type BraceReading } from "./braces.js";
import { type ExpressionSpan, SpanRecorder } from "./expression-spans.js";
import { parse as runGrammar } from "./generated.js";

/** Where a statement's own text ends: for `if` and `while`, with the `then` or `do`. */
export function clauseEnd(origin: StatementOrigin): number {
  return origin.bodies?.[0].keywordEnd ?? origin.end;
}

/** Whether a statement's own text shows each of its operands, and can be parsed alone. */
export function showsOperands({ form, startsList, havoc }: StatementOrigin): boolean {
  return !startsList && havoc === undefined && !(form && FORMS_WITHOUT_OPERANDS.includes(form));
}

const FORMS_WITHOUT_OPERANDS: readonly StatementForm[] = [
  "emptyLine",
  "prefix",
  "postfix",
  "listed",
  "alternatives",
];

/**
 * Parses a statement's own text again, to find where its expressions stand. The result gives the span of the
 * expression at `index` within a part of the statement, counting from the left. For `x += e`, that is the span of
 * `e`. It finds only the expressions that the grammar reads as a `Value`, a `Condition` or a `Test`.
 */
export function expressionSpansIn(
  node: Statement,
  { text, dialect, types, hasWiderSyntax }: ProgramOrigin,
): (part: Span, index: number) => ExpressionSpan | undefined {
  const origin = originOf(node);
  if (!showsOperands(origin)) return () => undefined;
  const { untilStart, form } = origin;
  const [start, end] =
    untilStart === undefined ? [origin.start, clauseEnd(origin)] : [untilStart, origin.end];
  const clause = text.slice(start, end) + (form === "noBodyWord" ? "{" : "");
  const { settings, kind, procedures } = dialect;
  const spans = new SpanRecorder(start);
  const hasAssertion = form === "braced" || sugarOf(node)?.kind === "invariant";
  const reading: BraceReading = {
    contents: new BraceContents(settings, procedures),
    syntax: hasWiderSyntax ? "extended" : "core",
    isBoolean: booleansIn(types),
  };
  const actions = createActions(clause, new LineIndex(clause), {
    isComment: dialect.hasBraceComments ? (): boolean => true : undefined,
    braces: hasAssertion ? new BraceClassifier(clause, reading, true) : undefined,
    spans,
    settings,
    kind,
    procedures,
  });
  const isKeywordAndTest = untilStart !== undefined || form === "contractClause";
  runGrammar(clause, { startRule: isKeywordAndTest ? "LoneKeywordAndTest" : "LoneClause", actions });
  const byStart = new Map(spans.roots.map((root) => [root.start, root]));
  for (const target of origin.callSpans?.targets ?? []) byStart.delete(target.start);
  const roots = [...byStart.values()].sort((a, b) => a.start - b.start);
  return (part, index) => {
    const root = roots[firstWhere(roots, ({ start }) => start >= part.start) + index];
    return root?.start < part.end ? root : undefined;
  };
}
