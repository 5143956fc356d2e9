import type { Expression, Statement } from "../../../syntax/ast.js";
import type { Effect } from "../../../syntax/extended-ast.js";
import { effectsOf } from "../../../syntax/kinds.js";
import { forEachExpressionIn, forEachStatement } from "../../../syntax/walk.js";

/** Whether anything in a flat body may take a number from one of these streams. */
export function takesAny(body: readonly Statement[], streams: readonly Effect[]): boolean {
  let isFound = false;
  function note(node: Statement | Expression): void {
    isFound ||= effectsOf(node).some((effect) => streams.includes(effect));
  }
  forEachStatement(body, (node) => {
    note(node);
    forEachExpressionIn(node, note);
  });
  return isFound;
}
