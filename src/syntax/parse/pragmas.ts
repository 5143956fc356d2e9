import type { Statement } from "../ast.js";
import { pragmaIn } from "../comments/directives.js";
import type { LineIndex } from "../line-index.js";
import type { Comment, StatementOrigin } from "../origin.js";
import { originOf } from "../origin.js";
import { forEachStatement } from "../walk.js";

/** Notes which statements the `whilec-keep` and `prettier-ignore` comments are about. */
export function applyPragmas(
  body: readonly Statement[],
  comments: readonly Comment[],
  lines: LineIndex,
): void {
  const pragmas = comments.filter(pragmaIn);
  if (pragmas.length === 0) return;
  const nodes = new Map<StatementOrigin, Statement>();
  forEachStatement(body, (node) => nodes.set(originOf(node), node));
  const origins = [...nodes.keys()];
  let below = 0;
  for (const comment of pragmas) {
    while (below < origins.length && origins[below].start < comment.start) below++;
    const { owner, statementsOnLine = [] } = comment;
    const subject = owner ?? origins[comment.part ? below - 1 : below];
    if (subject === undefined) continue;
    if (pragmaIn(comment) === "whilec-keep") {
      subject.kept = true;
      for (const other of statementsOnLine) other.kept ||= lines.onOneLine(other.start, comment.start);
    } else {
      // In `if b then x := 1 // prettier-ignore`, the `if` ends where the assignment does.
      const outermost = statementsOnLine.find(({ end }) => end === subject.end) ?? subject;
      outermost.verbatim = nodes.get(outermost) as Statement;
    }
  }
}
