import type { builders } from "prettier/doc";
import type { Expression, Statement } from "../ast.js";
import type { CommentWriter } from "./comment-writer.js";
import { printCommented } from "./commented-expressions.js";
import type { ExpressionPrinter } from "./expression-printer.js";

/** Columns to leave for what may follow an expression, such as `) then begin`. */
export const MARGIN = { simple: 3, head: 13 };

/** Writes an operand of a statement, with its comments, in the room that is left on the line. */
export class OperandPrinter {
  constructor(
    readonly expressions: ExpressionPrinter,
    private readonly out: CommentWriter,
  ) {}

  /** In its own parentheses, if it has any. */
  print(node: Expression, owner: Statement): void {
    this.enclosed(node, node.origin?.parenthesized ?? false, owner);
  }

  enclosed(node: Expression, parenthesized: boolean, owner: Statement): void {
    const label = owner.type === "Assign" ? owner.label : undefined;
    const margin = MARGIN.simple + (label === undefined ? 0 : `]^${label}`.length);
    const doc = this.document(node, owner, margin);
    this.out.write(parenthesized ? ["(", doc, ")"] : doc);
  }

  document(node: Expression, owner: Statement, margin: number): builders.Doc {
    const { expressions, out } = this;
    return owner.origin?.inner
      ? printCommented(node, expressions, out)
      : expressions.print(node, out.columnsLeft - margin);
  }
}
