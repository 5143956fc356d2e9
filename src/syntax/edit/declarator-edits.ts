import type { Statement } from "../ast.js";
import { commentsWithin } from "../comments/within.js";
import type { Span } from "../origin.js";
import { type Declaration, type Declarator, endsList, showsAnnotation, sugarOf } from "../sugar/forms.js";
import type { EditContext } from "./edit-context.js";
import type { GapEditor } from "./gaps.js";
import type { Patch } from "./patch.js";

/**
 * Takes the names and initializers that are gone out of a declaration. Returns where it now ends: what follows
 * the last name that stays is left for the caller to clear.
 */
export function editDeclarators(
  old: Statement,
  node: Statement,
  patch: Patch,
  gaps: GapEditor,
  context: EditContext,
): number {
  const [was, is] = [old, node].map((each) => sugarOf(each) as Declaration);
  const staying = new Map(is.items.map((item) => [item.start, item]));
  const last = is.items[is.items.length - 1];
  let firstGone: Declarator | undefined;
  let lastKept: Declarator | undefined;

  /** `span` runs from a name that goes to the next that stays. */
  function removeNames(span: Span, isFirst: boolean): void {
    const keepsComment = commentsWithin(context.file.comments, span).some((comment) =>
      context.keepsComment(comment),
    );
    // The next name moves up to take the place of a first one, so that the keyword is not left alone.
    if (isFirst && !keepsComment) patch.replace(span, "");
    else gaps.clear(span);
  }

  for (const [at, item] of was.items.entries()) {
    if (item.start > last.start) break;
    const kept = staying.get(item.start);
    if (kept === undefined) {
      firstGone ??= item;
      // In `var i, j: integer; b: boolean`, the `;` stays when `j` goes.
      if (endsList(was, at) && lastKept && lastKept.list === item.list) {
        gaps.clear({ start: lastKept.end, end: item.end }, "right");
        firstGone = undefined;
      }
      continue;
    }
    if (firstGone) removeNames({ start: firstGone.start, end: item.start }, firstGone === was.items[0]);
    firstGone = undefined;
    lastKept = item;
    if (item.init && !kept.init && kept !== last) gaps.clear({ start: item.nameEnd, end: item.end }, "right");
  }
  // In `var a, b: integer` the last name carries the type for all.
  for (const [at, { start, nameEnd, annotation }] of is.items.entries()) {
    const isTyped = context.file.text.slice(start, nameEnd).includes(":");
    const needsType = showsAnnotation(is, at) && start !== was.items[was.items.length - 1].start;
    if (!isTyped && needsType) patch.insert(nameEnd, annotation);
  }
  return last.init ? last.end : last.nameEnd;
}
