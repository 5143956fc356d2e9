import type { Expression, Statement } from "../ast.js";
import type { Comment, ProgramOrigin } from "../origin.js";
import { originOf } from "../origin.js";
import { sugarOf } from "../sugar/forms.js";
import { mapOperands, operandsOf } from "../walk.js";
import { expressionSpansIn } from "./clause.js";
import type { ExpressionSpan } from "./expression-spans.js";

/**
 * Attaches each of a statement's comments to the operand that it follows, or else to the one that it
 * precedes. Returns the comments that it took. After the last operand, it takes only those before a `then` or
 * `do`.
 */
export function attachToOperands(
  node: Statement,
  comments: readonly Comment[],
  file: ProgramOrigin,
): readonly Comment[] {
  const origin = originOf(node);
  const expressions = operandsOf(node);
  if (expressions.length === 0 || sugarOf(node) || origin.form === "braced") return [];
  const spanIn = expressionSpansIn(node, file);
  const roots = expressions.map((_, at) => spanIn(origin, at));
  if (!roots.every((root) => root !== undefined)) return [];
  let next = 0;

  function take(accepts: (comment: Comment) => boolean): Comment[] {
    const first = next;
    while (next < comments.length && accepts(comments[next])) next++;
    return comments.slice(first, next);
  }

  /** `isLast`: the comments after this operand also follow the enclosing expression or statement, which takes them. */
  function visit(operand: Expression, span: ExpressionSpan, isLast: boolean): Expression {
    const before = take(
      ({ start }) => start < (span.operands.length > 1 ? span.start : span.unparenthesized.start),
    );
    const operands = operandsOf(operand).map((inner, at, all) =>
      visit(
        inner,
        span.operands[at],
        at === all.length - 1 && (span.unparenthesized.end === span.end || roots.includes(span)),
      ),
    );
    let edge = span.end;
    const adjoins = ({ start, end }: Comment): boolean => {
      if (start >= edge && file.text.slice(edge, start).trim() !== "") return false;
      edge = Math.max(edge, end);
      return true;
    };
    const after = isLast ? [] : take(adjoins);
    const result = mapOperands(operand, (_, at) => operands[at]);
    return before.length + after.length === 0
      ? result
      : { ...result, origin: { ...operand.origin, before, after } };
  }

  const commented = mapOperands(node, (expression, at) => {
    const isLast = at === roots.length - 1;
    if (!isLast || origin.form !== "update") return visit(expression, roots[at], isLast);
    // The value of `x += e` is `x + e`, of which the text shows only `e`.
    return mapOperands(expression, (operand, side) =>
      side === 0 ? operand : visit(operand, roots[at], true),
    );
  });
  Object.assign(node, commented);
  const hasBodyWord = origin.bodies !== undefined && origin.form !== "noBodyWord" && node.type !== "Repeat";
  return hasBodyWord ? comments : comments.slice(0, next);
}
