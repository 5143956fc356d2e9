import type { Statement } from "../../../syntax/ast.js";
import type { Effect } from "../../../syntax/extended-ast.js";
import { kindOf } from "../../../syntax/kinds.js";
import { forEachExpressionIn, forEachStatement } from "../../../syntax/walk.js";

/** Whether an expression anywhere in `body` may take a number from one of these streams. */
export function takesAny(body: readonly Statement[], streams: readonly Effect[]): boolean {
  let isFound = false;
  forEachStatement(body, (node) =>
    forEachExpressionIn(node, (part) => {
      isFound ||= kindOf(part).effects.some((effect) => streams.includes(effect));
    }),
  );
  return isFound;
}
