import type { Binary, Expression, Statement } from "../ast.js";
import type { Comment, ProgramOrigin, StatementOrigin } from "../origin.js";
import { sugarOf } from "../sugar/forms.js";
import { mapOperands, operandsOf } from "../walk.js";
import { placesIn } from "./clause.js";
import type { Place } from "./expression-spans.js";

/**
 * Puts each of a statement's comments on the operand that it follows, or else on the one that it
 * precedes. Returns those that it took: after the last operand, only the ones before a `then` or `do`.
 */
export function attachToOperands(
  node: Statement,
  comments: readonly Comment[],
  file: ProgramOrigin,
): readonly Comment[] {
  const origin = node.origin as StatementOrigin;
  const [expression] = operandsOf(node);
  const root = expression && !sugarOf(node) && origin.form !== "braced" && placesIn(node, file)(origin);
  if (expression === undefined || !root) return [];
  let next = 0;

  function take(accepts: (comment: Comment) => boolean): Comment[] {
    const first = next;
    while (next < comments.length && accepts(comments[next])) next++;
    return comments.slice(first, next);
  }

  /** What follows the last operand of an expression follows that expression, which takes it. */
  function visit(operand: Expression, place: Place, isLast: boolean): Expression {
    const before = take(({ start }) => start < (place.operands.length > 1 ? place.start : place.bare.start));
    const operands = operandsOf(operand).map((inner, at, all) =>
      visit(
        inner,
        place.operands[at],
        at === all.length - 1 && (place.bare.end === place.end || place === root),
      ),
    );
    let edge = place.end;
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

  const value =
    origin.form === "update"
      ? { ...expression, right: visit((expression as Binary).right, root, true) }
      : visit(expression, root, true);
  Object.assign(node, "test" in node ? { test: value } : { value });
  return origin.bodies !== undefined && origin.form !== "unlinked" ? comments : comments.slice(0, next);
}
