import { firstWhere } from "../../collections/bisect.js";
import type { Statement } from "../ast.js";
import { directiveIn, pragmaIn } from "../comments/directives.js";
import { commentsWithin } from "../comments/within.js";
import type { LineIndex } from "../line-index.js";
import { type Comment, originOf, type Span, type StatementOrigin } from "../origin.js";
import { sugarOf } from "../sugar/forms.js";

/** The parts of a written statement that authors often put on separate lines. */
function partSpansOf(node: Statement): readonly Span[] {
  const sugar = sugarOf(node);
  const blockSpan = node.origin?.blockSpan;
  if (sugar?.kind === "declaration") return sugar.items;
  if (sugar?.kind === "list") return [blockSpan, ...sugar.rest.map(({ origin }) => origin)] as Span[];
  if (sugar?.kind === "invariant" && sugar.hasOwnLines) {
    const { start } = originOf(node);
    return [{ start, end: start }, ...sugar.assertions.map(originOf)];
  }
  if (sugar?.kind !== "for" || sugar.to !== undefined) return [];
  return [sugar.init?.origin, blockSpan, sugar.step?.origin].filter((span) => span !== undefined);
}

/** The index of the part that a comment is in or after. */
const partAt = (parts: readonly Span[], { start }: Comment): number =>
  Math.max(0, firstWhere(parts, (part) => part.start > start) - 1);

/** Whether a comment stands after one part, with the next on a later line. */
function separatesLines(parts: readonly Span[], comment: Comment, lines: LineIndex): boolean {
  const at = partAt(parts, comment);
  const next: Span | undefined = parts[at + 1];
  return parts[at].end <= comment.start && next !== undefined && !lines.onOneLine(comment.start, next.start);
}

/**
 * If a statement has comments between its lines, as in `int a, // first`, attaches them to its parts. Returns
 * how many it attached.
 */
export function attachToParts(node: Statement, comments: readonly Comment[], lines: LineIndex): number {
  const parts = partSpansOf(node);
  const { id, start } = originOf(node);
  if (parts.length === 0) return 0;
  const within = commentsWithin(comments, { start, end: parts[parts.length - 1].end });
  if (!within.some((comment) => separatesLines(parts, comment, lines))) return 0;
  for (const comment of within) comment.part = { of: id, start: parts[partAt(parts, comment)].start };
  return within.length;
}

/**
 * In a declaration of several lines, lets the comment that ends a line go with the names on that line.
 * `statementsOn` gives the statements on a line that has a comment.
 */
export function noteDeclaredNames(
  node: Statement,
  comments: readonly Comment[],
  lines: LineIndex,
  statementsOn: (line: number) => readonly StatementOrigin[] | undefined,
): void {
  const sugar = sugarOf(node);
  const origin = originOf(node);
  if (sugar?.kind !== "declaration" || lines.onOneLine(origin.start, origin.end - 1)) return;
  const { items } = sugar;
  const between = commentsWithin(comments, origin).filter((comment) => separatesLines(items, comment, lines));
  for (const comment of [...between, ...(origin.trailing ?? []).filter(({ start }) => start >= origin.end)]) {
    const line = lines.lineOf(comment.start);
    const own = items.slice(
      firstWhere(items, ({ end }) => lines.lineOf(end - 1) >= line),
      partAt(items, comment) + 1,
    );
    const mayBeDropped = !comment.text.includes("\n") && !directiveIn(comment) && !pragmaIn(comment);
    if (mayBeDropped && own.length > 0 && statementsOn(line)?.length === 1)
      comment.namesOnLine = own.map(({ name }) => name);
  }
}
