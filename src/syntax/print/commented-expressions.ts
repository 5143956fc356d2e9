import { builders } from "prettier/doc";
import type { Expression } from "../ast.js";
import { isInfix, isPrefix } from "../operators.js";
import type { Comment } from "../origin.js";
import type { CommentWriter } from "./comment-writer.js";
import { type ExpressionPrinter, inParentheses } from "./expression-printer.js";

// Prints an expression that has comments in it. Each stays between the same two tokens.

const { group, hardlineWithoutBreakParent: hardline, indent, line } = builders;
type Doc = builders.Doc;

/** A token, or one of the two kinds of space around an infix operator, or a comment. */
type InlineElement = string | typeof SPACE | typeof BREAK | Comment;
const SPACE = Symbol("space");
const BREAK = Symbol("space or line break");

const isComment = (item: InlineElement | undefined): item is Comment => typeof item === "object";

/** Comments after the last token are left to the statement. */
export function printCommented(root: Expression, printer: ExpressionPrinter, out: CommentWriter): Doc {
  const items: InlineElement[] = [];
  const visit = (node: Expression, parenthesized: boolean): void => {
    items.push(...(node.origin?.before ?? []));
    if (parenthesized) items.push("(");
    const enclosing = printer.enclosing(node);
    if (enclosing) {
      items.push(enclosing.opener);
      for (const [at, operand] of enclosing.operands.entries()) {
        if (at > 0) items.push(",", BREAK);
        visit(operand, operand.origin?.parenthesized ?? false);
      }
      items.push(enclosing.closer);
    } else if (isInfix(node)) {
      visit(node.left, inParentheses(node, node.left, false));
      // At the start of a line, `%` would be taken for a comment.
      const at = node.operator === "%" ? items.findLastIndex((item) => !isComment(item)) + 1 : items.length;
      const staysPut = items.slice(at).every((comment) => (comment as Comment).kind !== "line");
      items.splice(staysPut ? items.length : at, 0, SPACE, printer.infix(node), BREAK);
      visit(node.right, inParentheses(node, node.right, true));
    } else if (isPrefix(node)) {
      const word = printer.prefix(node);
      items.push(word.trim());
      if (word.endsWith(" ")) items.push(SPACE);
      visit(node.operand, inParentheses(node, node.operand, true));
    } else {
      items.push(printer.leaf(node));
    }
    if (parenthesized) items.push(")");
    items.push(...(node.origin?.after ?? []));
  };
  visit(root, false);
  while (isComment(items.at(-1))) items.pop();
  return indent(joined(items, out));
}

/** The comments between a test and its `then` or `do`, with the space before that word. */
export function printBeforeKeyword(comments: readonly Comment[], out: CommentWriter): Doc {
  return joined(["", ...comments, SPACE, ""], out);
}

function joined(items: readonly InlineElement[], out: CommentWriter): Doc[] {
  const docs: Doc[] = [];
  let previous: string | Comment | undefined;
  let gap: Doc = "";
  for (const item of items) {
    if (typeof item === "symbol") {
      gap = item === SPACE ? " " : group(line);
      continue;
    }
    const doc = isComment(item) ? out.take(item) : item;
    if (doc === undefined) continue;
    if ((isComment(previous) && previous.kind === "line") || (isComment(item) && item.startsLine))
      gap = hardline;
    else if (isComment(item)) gap = previous === undefined || /[([]$/.test(`${previous}`) ? "" : " ";
    else if (isComment(previous)) gap = item === ")" || item === "]" || item === "," ? "" : " ";
    docs.push(gap, doc);
    [previous, gap] = [item, ""];
  }
  return docs;
}
