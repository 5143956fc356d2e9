import type { Expression, Statement } from "../syntax/ast.js";
import { forEachExpressionIn } from "../syntax/walk.js";

/**
 * Whether these parts of an expression are the very nodes that the source's statement has. The same text is not
 * enough: a pass may have put `a` in place of `b` where, in the source, `a` holds something else. A node that has
 * been there all along has kept its variables live, so the built-in passes have kept their values.
 */
export function areAsWritten(written: Statement, parts: readonly Expression[]): boolean {
  const missing = new Set(parts);
  forEachExpressionIn(written, (node) => missing.delete(node));
  return missing.size === 0;
}
