import { build } from "../builders.js";
import { type CallLayout, type Dialect, spell } from "../dialect.js";
import type { Call } from "../extended-ast.js";
import { originOf } from "../origin.js";
import type { CommentWriter } from "./comment-writer.js";
import type { OperandPrinter } from "./operand-printer.js";

/** Prints a call that is a statement, in the layout that ../procedures/restore-calls.ts gave it. */
export function printCall(node: Call, dialect: Dialect, operands: OperandPrinter, out: CommentWriter): void {
  const { word, targets: place, targetPlaces = [], lacksParentheses } = originOf(node).call as CallLayout;
  const targets = node.targets.map((name) => operands.expressions.name(name));
  if (place === "tuple" || place === "list") {
    out.write(place === "tuple" ? `(${targets.join(", ")})` : targets.join(", "));
    out.write(` ${spell(dialect, ":=", node.origin?.words)} `);
  }
  // A name alone in braces is prose.
  if (lacksParentheses && (word !== "" || !out.isInBraces))
    return void out.write(`${word} ${operands.expressions.name(node.callee)}`.trimStart());
  // It is laid out like a call within an expression, with its comments and its line breaks.
  const items = [...node.arguments];
  for (const [at, index] of targetPlaces.entries()) items.splice(index, 0, build.variable(node.targets[at]));
  const afterArguments = place === "semicolon" ? `; ${targets.join(", ")}`.trimEnd() : undefined;
  const origin = { callWord: word || undefined, afterArguments };
  operands.print({ ...build.functionCall(node.callee, items), origin }, node);
}
