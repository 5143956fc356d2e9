import type { Expression, Statement } from "../ast.js";
import type { Comment, ProgramOrigin } from "../origin.js";
import { originOf } from "../origin.js";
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
  const origin = originOf(node);
  const expressions = operandsOf(node);
  if (expressions.length === 0 || sugarOf(node) || origin.form === "braced") return [];
  const placeIn = placesIn(node, file);
  const roots = expressions.map((_, at) => placeIn(origin, at));
  if (!roots.every((root) => root !== undefined)) return [];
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
        at === all.length - 1 && (place.bare.end === place.end || roots.includes(place)),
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

  const commented = mapOperands(node, (expression, at) => {
    const isLast = at === roots.length - 1;
    if (!isLast || origin.form !== "update") return visit(expression, roots[at], isLast);
    // The value of `x += e` is `x + e`, of which the text shows only `e`.
    return mapOperands(expression, (operand, side) =>
      side === 0 ? operand : visit(operand, roots[at], true),
    );
  });
  Object.assign(node, commented);
  return origin.bodies !== undefined && origin.form !== "unlinked" ? comments : comments.slice(0, next);
}
