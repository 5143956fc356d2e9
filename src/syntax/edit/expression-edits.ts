import type { Expression, Statement } from "../ast.js";
import { commentsWithin } from "../comments/within.js";
import { isSameExpression } from "../equality.js";
import { type Infix, isInfix, needsParentheses } from "../operators.js";
import { originOf, type Span, type StatementOrigin } from "../origin.js";
import { placesIn } from "../parse/clause.js";
import type { Place } from "../parse/expression-spans.js";
import { ExpressionPrinter } from "../print/expression-printer.js";
import { partsOf, sugarOf } from "../sugar/forms.js";
import { operandsOf } from "../walk.js";
import type { Revision } from "./edit-context.js";
import { isSameApartFromChildren } from "./originals.js";
import type { Patch } from "./patch.js";
import { hasTightOperators } from "./spacing.js";

/** Pairs of characters that would read as one token. */
const sticks = (pair: string): boolean => /^(?:[\p{L}\p{N}_'’′]{2}|--|\{-)$/u.test(pair);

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
export function editExpressions(old: Statement, node: Statement, patch: Patch, revision: Revision): string {
  const oldParts = new Map(partsOf(old).map((part) => [originOf(part).id, part]));
  let placeIn: ReturnType<typeof placesIn> | undefined;
  let tail = "";
  for (const part of [node, ...partsOf(node)]) {
    const was = part === node ? old : (oldParts.get(originOf(part).id) as Statement);
    const operands = shownOperandsOf(part);
    for (const [at, before] of shownOperandsOf(was).entries()) {
      if (isSameExpression(before, operands[at])) continue;
      placeIn ??= placesIn(old, revision.file);
      const root = placeIn(originOf(was).focus ?? originOf(was), at) as Place;
      tail += editExpression({ before, after: operands[at], root, origin: originOf(old) }, patch, revision);
    }
  }
  return tail;
}

interface Change {
  readonly before: Expression;
  readonly after: Expression;
  /** Where `before` stands, and the written statement that holds it. */
  readonly root: Place;
  readonly origin: StatementOrigin;
}

function editExpression({ before, after, root, origin }: Change, patch: Patch, revision: Revision): string {
  const { text, dialect, comments } = revision.file;
  let tail = "";

  function edit(was: Expression, place: Place, is: Expression, parent?: Expression, onRight = false): void {
    if (isSameExpression(was, is)) return;
    const kept = placeWithin(was, place, is);
    if (kept === undefined && operandsOf(was).length > 0 && isSameApartFromChildren(was, is)) {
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

/** Where `wanted` stands within `whole`, as `x` does in `x + 0`. */
function placeWithin(whole: Expression, place: Place, wanted: Expression): Place | undefined {
  for (const [at, operand] of operandsOf(whole).entries()) {
    const inner = place.operands[at];
    const found = isSameExpression(operand, wanted) ? inner : placeWithin(operand, inner, wanted);
    if (found) return found;
  }
  return undefined;
}
