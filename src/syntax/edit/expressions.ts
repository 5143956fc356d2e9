import type { Binary, Expression, Statement } from "../ast.js";
import { commentsWithin } from "../comments.js";
import { isSameExpression } from "../equality.js";
import { isInfix, needsParentheses } from "../operators.js";
import type { Span } from "../origin.js";
import { placeOfExpression } from "../parse/clause.js";
import type { Place } from "../parse/places.js";
import { ExpressionPrinter } from "../print/expressions.js";
import { expressionOf, operandsOf } from "../walk.js";
import { hasTightOperators } from "./habits.js";
import { originOf } from "./originals.js";
import type { Patch } from "./patch.js";
import type { Revision } from "./revision.js";

/** Pairs of characters that would read as one token. */
const sticks = (pair: string): boolean => /^(?:[\p{L}\p{N}_'’′]{2}|--)$/u.test(pair);

/** Replaces just the operands that changed. Returns any comments that must now follow the statement. */
export function editExpression(old: Statement, node: Statement, patch: Patch, revision: Revision): string {
  const origin = originOf(old);
  const [before, after] = [old, node].map((statement) => {
    const expression = expressionOf(statement) as Expression;
    return origin.form === "update" ? (expression as Binary).right : expression;
  });
  if (isSameExpression(before, after)) return "";
  const { text, dialect, comments } = revision.file;
  const root = placeOfExpression(origin, revision.file) as Place;
  let tail = "";

  function edit(was: Expression, place: Place, is: Expression, parent?: Expression, onRight = false): void {
    if (isSameExpression(was, is)) return;
    const kept = placeWithin(was, place, is);
    if (kept === undefined && hasSameOperator(was, is)) {
      const operands = operandsOf(is);
      for (const [at, operand] of operandsOf(was).entries())
        edit(operand, place.operands[at], operands[at], is, at > 0);
      return;
    }
    const code = kept ? text.slice(kept.bare.start, kept.bare.end) : printed(is);
    const isWrapped =
      parent !== undefined && (needsParentheses(parent, is, onRight) || is.origin?.parenthesized);
    replace(parent ? place : place.bare, isWrapped ? `(${code})` : code, kept?.bare);
  }

  function printed(expression: Expression): string {
    const operators =
      isInfix(expression) &&
      (hasTightOperators(text.slice(root.start, root.end)) ?? revision.habits.tight.operators);
    return new ExpressionPrinter({ ...dialect, tight: { assignments: false, operators } }).flat(expression);
  }

  function replace(span: Span, code: string, kept: Span | undefined): void {
    const lost = commentsWithin(comments, span).filter(
      ({ start }) => !(kept && start >= kept.start && start < kept.end),
    );
    const endsStatement = span.end === origin.end;
    const lineBreak = `\n${patch.indentAt(origin.start)}`;
    const notes = lost
      .map((comment) => ` ${comment.text}${comment.kind === "line" ? lineBreak : ""}`)
      .join("");
    if (endsStatement) tail = notes.trimEnd();
    const left = sticks(text[span.start - 1] + code[0]) ? " " : "";
    const right = sticks(code.at(-1) + text[span.end]) ? " " : "";
    patch.replace(span, left + code + (endsStatement ? "" : notes) + right);
  }

  edit(before, root, after);
  return tail;
}

function hasSameOperator(one: Expression, other: Expression): boolean {
  if (one.type !== other.type) return false;
  return "operand" in one || ("operator" in one && one.operator === (other as typeof one).operator);
}

/** Where `wanted` stands within `whole`, as `x` does in `x + 0`. */
function placeWithin(whole: Expression, place: Place, wanted: Expression): Place | undefined {
  for (const [at, operand] of operandsOf(whole).entries()) {
    const inner = place.operands[at];
    const found = isSameExpression(operand, wanted) ? inner : placeWithin(operand, inner, wanted);
    if (found) return found;
  }
  return undefined;
}
