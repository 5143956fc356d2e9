import { firstWhere } from "../../collections/bisect.js";
import type { Statement } from "../ast.js";
import { directiveIn, markIn } from "../comments/directives.js";
import { commentsWithin } from "../comments/within.js";
import type { Lines } from "../line-index.js";
import { type Comment, originOf, type Span, type StatementOrigin } from "../origin.js";
import { sugarOf } from "../sugar/forms.js";

/** The parts of a written statement that people give a line each. */
function partSpansOf(node: Statement): readonly Span[] {
  const sugar = sugarOf(node);
  const focus = node.origin?.focus;
  if (sugar?.kind === "declaration") return sugar.items;
  if (sugar?.kind === "list") return [focus, ...sugar.rest.map(({ origin }) => origin)] as Span[];
  if (sugar?.kind !== "for" || sugar.to !== undefined) return [];
  return [sugar.init?.origin, focus, sugar.step?.origin].filter((span) => span !== undefined);
}

/** The index of the part that a comment is in or after. */
const partAt = (parts: readonly Span[], { start }: Comment): number =>
  Math.max(0, firstWhere(parts, (part) => part.start > start) - 1);

/** Whether a comment stands after one part, with the next on a later line. */
function separatesLines(parts: readonly Span[], comment: Comment, lines: Lines): boolean {
  const at = partAt(parts, comment);
  const next: Span | undefined = parts[at + 1];
  return parts[at].end <= comment.start && next !== undefined && !lines.onOneLine(comment.start, next.start);
}

/** If a statement has comments between its lines, as in `int a, // first`, ties them to its parts. Returns how many. */
export function attachToParts(node: Statement, comments: readonly Comment[], lines: Lines): number {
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
  lines: Lines,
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
    const mayGo = !comment.text.includes("\n") && !directiveIn(comment) && !markIn(comment);
    if (mayGo && own.length > 0 && statementsOn(line)?.length === 1)
      comment.names = own.map(({ name }) => name);
  }
}
