import type { Expression, Statement } from "../ast.js";
import { commentsWithin } from "../comments/within.js";
import { isSameApartFromChildren, isSameExpression } from "../equality.js";
import { type Infix, isInfix, needsParentheses } from "../operators.js";
import { originOf, type Span, type StatementOrigin } from "../origin.js";
import { expressionSpansIn } from "../parse/clause.js";
import type { ExpressionSpan } from "../parse/expression-spans.js";
import { ExpressionPrinter, isNeighbour } from "../print/expression-printer.js";
import { partsOf, sugarOf } from "../sugar/forms.js";
import { operandsOf } from "../walk.js";
import type { EditContext } from "./edit-context.js";
import type { Patch } from "./patch.js";
import { hasTightOperators } from "./spacing.js";

/** Whether two adjacent characters would be read as one token. */
const formsOneToken = (pair: string): boolean => /^(?:[\p{L}\p{N}_'’′]{2}|--|\{-)$/u.test(pair);

/** A statement's operands as its text shows them: `x += e` shows only `e`, and `for … to b` only `b`. */
function shownOperandsOf(node: Statement): readonly Expression[] {
  const operands = operandsOf(node);
  const sugar = sugarOf(node);
  const showsRight = originOf(node).form === "update" || (sugar?.kind === "for" && sugar.to !== undefined);
  return showsRight ? operands.with(-1, (operands.at(-1) as Infix).right) : operands;
}

/**
 * Replaces just the operands that changed, in a statement and its parts. Returns any comments that must now
 * follow the statement.
 */
export function editExpressions(old: Statement, node: Statement, patch: Patch, context: EditContext): string {
  const oldParts = new Map(partsOf(old).map((part) => [originOf(part).id, part]));
  let spanIn: ReturnType<typeof expressionSpansIn> | undefined;
  let trailingText = "";
  for (const part of [node, ...partsOf(node)]) {
    const was = part === node ? old : (oldParts.get(originOf(part).id) as Statement);
    const operands = shownOperandsOf(part);
    for (const [at, before] of shownOperandsOf(was).entries()) {
      if (isSameExpression(before, operands[at])) continue;
      spanIn ??= expressionSpansIn(old, context.file);
      const root = spanIn(originOf(was).blockSpan ?? originOf(was), at) as ExpressionSpan;
      trailingText += editExpression(
        { before, after: operands[at], root, origin: originOf(old) },
        patch,
        context,
      );
    }
  }
  return trailingText;
}

interface ExpressionChange {
  readonly before: Expression;
  readonly after: Expression;
  /** Where `before` stands, and the written statement that holds it. */
  readonly root: ExpressionSpan;
  readonly origin: StatementOrigin;
}

function editExpression(
  { before, after, root, origin }: ExpressionChange,
  patch: Patch,
  context: EditContext,
): string {
  const { text, dialect, comments } = context.file;
  let trailingText = "";

  function edit(
    was: Expression,
    span: ExpressionSpan,
    is: Expression,
    parent?: Expression,
    onRight = false,
  ): void {
    if (isSameExpression(was, is)) return;
    const kept = spanWithin(was, span, is);
    const keepsShape = isSameApartFromChildren(was, is) && isNeighbour(was) === isNeighbour(is);
    if (kept === undefined && operandsOf(was).length > 0 && keepsShape) {
      const operands = operandsOf(is);
      for (const [at, operand] of operandsOf(was).entries())
        edit(operand, span.operands[at], operands[at], is, at > 0);
      return;
    }
    const code = kept ? text.slice(kept.unparenthesized.start, kept.unparenthesized.end) : printed(is);
    const isWrapped =
      parent !== undefined &&
      ((needsParentheses(parent, is, onRight) && !isNeighbour(parent)) || is.origin?.parenthesized);
    replace(parent ? span : span.unparenthesized, isWrapped ? `(${code})` : code, kept?.unparenthesized);
  }

  function printed(expression: Expression): string {
    const operators =
      isInfix(expression) &&
      (hasTightOperators(text.slice(root.start, root.end)) ?? context.spacing.tight.operators);
    return new ExpressionPrinter({ ...dialect, tight: { assignments: false, operators } }).flat(expression);
  }

  function replace(span: Span, code: string, kept: Span | undefined): void {
    const lost = commentsWithin(comments, span).filter(
      ({ start }) => !(kept && start >= kept.start && start < kept.end),
    );
    const endsStatement = span.end === origin.end;
    const lineBreak = `\n${patch.indentAt(origin.start)}`;
    const lostText = lost
      .map((comment) => ` ${comment.text}${comment.kind === "line" ? lineBreak : ""}`)
      .join("");
    if (endsStatement) trailingText = lostText.trimEnd();
    const left = formsOneToken(text[span.start - 1] + code[0]) ? " " : "";
    const right = formsOneToken(code.at(-1) + text[span.end]) ? " " : "";
    patch.replace(span, left + code + (endsStatement ? "" : lostText) + right);
  }

  edit(before, root, after);
  return trailingText;
}

/** Where `wanted` stands within `whole`, as `x` does in `x + 0`. */
function spanWithin(whole: Expression, span: ExpressionSpan, wanted: Expression): ExpressionSpan | undefined {
  for (const [at, operand] of operandsOf(whole).entries()) {
    const inner = span.operands[at];
    // The text does not show the 1 of `succ(a)`.
    if (inner.start === inner.end) continue;
    const found = isSameExpression(operand, wanted) ? inner : spanWithin(operand, inner, wanted);
    if (found) return found;
  }
  return undefined;
}
