import { commentsWithin } from "../comments/within.js";
import { ExpressionPrinter } from "../print/expression-printer.js";
import { printedList } from "../print/signature-printer.js";
import type { FormalList, Signature } from "../procedures/signature.js";
import type { EditContext } from "./edit-context.js";
import type { Patch } from "./patch.js";

/** Writes anew each list of formals that has changed. Its comments follow it. */
export function editSignature(was: Signature, is: Signature, patch: Patch, { file }: EditContext): void {
  const names = new ExpressionPrinter(file.dialect);

  function editList(old: FormalList, list: FormalList, [had, has]: readonly boolean[]): void {
    const text = printedList(list, names, has);
    if (text === printedList(old, names, had)) return;
    const lineBreak = `\n${patch.indentAt(was.start)}`;
    const comments = commentsWithin(file.comments, old).map(
      (comment) => ` ${comment.text}${comment.kind === "line" ? lineBreak : ""}`,
    );
    patch.replace(old, text + comments.join(""));
  }

  if (was.list && is.list)
    editList(
      was.list,
      is.list,
      [was, is].map(({ style }) => style === "semicolon"),
    );
  if (was.returns?.place === "after" && is.returns)
    editList(was.returns.list, is.returns.list, [false, false]);
}
