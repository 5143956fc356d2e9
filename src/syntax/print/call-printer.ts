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
  out.write((word === "" ? "" : `${word} `) + operands.expressions.name(node.callee));
  if (lacksParentheses) return;
  out.write("(");
  let next = 0;
  for (let at = 0; at < node.arguments.length + targetPlaces.length; at++) {
    if (at > 0) out.write(", ");
    if (targetPlaces.includes(at)) out.write(targets[targetPlaces.indexOf(at)]);
    else operands.print(node.arguments[next++], node);
  }
  if (place === "semicolon") out.write(`; ${targets.join(", ")}`.trimEnd());
  out.write(")");
}
