import type { Statement } from "../ast.js";
import { directiveIn } from "../comments/directives.js";
import { isBare } from "../dialect.js";
import type { Lines } from "../line-index.js";
import {
  type BodyOrigin,
  type Comment,
  originOf,
  type ProgramOrigin,
  type StatementOrigin,
} from "../origin.js";
import { bodiesOf, forEachStatement } from "../walk.js";
import { clauseEnd } from "./clause.js";
import { attachToOperands } from "./operand-comments.js";
import { attachToParts, noteDeclaredNames } from "./part-comments.js";
import { applyMarks } from "./pragmas.js";

/** Hands each comment on a statement's own line to that statement, so that they move together. */
export function attachComments(body: readonly Statement[], file: ProgramOrigin, lines: Lines): void {
  const { comments } = file;
  if (comments.length === 0) return;
  const statementsOn = statementsByLine(body, comments, lines);
  let next = 0;

  const isBefore = (offset: number): boolean => next < comments.length && comments[next].start < offset;

  function leave(until: number): void {
    while (isBefore(until)) next++;
  }

  function give(comment: Comment, owner: StatementOrigin, mayGo: boolean): void {
    comment.owner = owner;
    const sharesLine = !comment.startsLine || comment.start < owner.start;
    if (mayGo && sharesLine && !comment.text.includes("\n") && !directiveIn(comment)) {
      comment.line = statementsOn.get(lines.lineOf(comment.start)) as StatementOrigin[];
    }
  }

  /** Takes the comments that can be printed together on one line. */
  function take(
    owner: StatementOrigin | undefined,
    accepts: (comment: Comment) => boolean,
    mayGo = true,
  ): Comment[] | undefined {
    let taken: Comment[] | undefined;
    while (next < comments.length && accepts(comments[next])) {
      const comment = comments[next++];
      taken ??= [];
      taken.push(comment);
      if (owner) give(comment, owner, mayGo);
      if (comment.kind === "line" || comment.text.includes("\n")) break;
    }
    return taken;
  }

  /** `limit` is where the text of the enclosing construct resumes. */
  function sequence(statements: readonly Statement[], limit: number): void {
    for (const [index, node] of statements.entries()) {
      if (next === comments.length) return;
      const origin = originOf(node);
      const until = statements[index + 1]?.origin?.start ?? limit;
      const leads = (comment: Comment): boolean =>
        comment.start < origin.start && lines.onOneLine(comment.start, origin.start);
      while (isBefore(origin.start) && !leads(comments[next])) next++;
      const leading = take(origin, leads);
      if (leading) origin.leading = leading;
      if (isBefore(clauseEnd(origin))) clause(node);
      for (const arm of origin.bodies?.keys() ?? []) inner(node, arm, until);
      const trailing = take(
        origin,
        ({ start }) => start < until && (start < origin.end || lines.onOneLine(origin.end - 1, start)),
      );
      if (trailing) origin.trailing = trailing;
      leave(origin.end);
      noteDeclaredNames(node, comments, lines, (line) => statementsOn.get(line));
    }
  }

  function clause(node: Statement): void {
    const origin = originOf(node);
    const first = next;
    next += attachToParts(node, comments, lines);
    if (next > first) return;
    leave(clauseEnd(origin));
    const taken = attachToOperands(node, comments.slice(first, next), file);
    for (const comment of taken) give(comment, origin, true);
    if (taken.length > 0) origin.inner = taken;
    next = first + taken.length;
  }

  function inner(node: Statement, arm: number, until: number): void {
    const origin = originOf(node);
    const [body, alternate] = (origin.bodies as BodyOrigin[]).slice(arm);
    const statements = bodiesOf(node)[arm];
    const first = statements[0]?.origin?.start ?? body.end;
    const isElseIf = arm === 1 && body.style === "bare" && body.inline && statements[0].type === "If";
    // An `else` can vanish from an `if` that stays, so its comments must outlive it.
    const head =
      !isElseIf &&
      take(arm === 0 ? origin : undefined, ({ start, startsLine }) => start < first && !startsLine);
    if (head) body.comments = head;
    const elseStart = alternate?.elseStart;
    sequence(statements, isBare(body) ? (elseStart ?? until) : body.end);
    if (elseStart !== undefined && body.style === "word") yieldToElse(body, statements, elseStart);
    leave(body.end);
    if (elseStart === undefined || isBare(body) || body.style === "word") return;
    const followsArm = ({ start }: Comment): boolean =>
      lines.onOneLine(body.end - 1, start) && !lines.onOneLine(start, elseStart) && start < elseStart;
    const closing = take(origin, followsArm, false);
    if (closing) body.closing = closing;
  }

  /** Comments that line up with an `else`, and not with the arm above it, are about the `else`. */
  function yieldToElse(body: BodyOrigin, statements: readonly Statement[], elseStart: number): void {
    const depth = lines.indentOf(elseStart);
    if (!statements.some((node) => lines.indentOf(originOf(node).start) > depth)) return;
    const first = next;
    leave(body.end);
    for (let at = next - 1; at >= first && comments[at].startsLine; at--) {
      if (lines.indentOf(comments[at].start) > depth) break;
      body.end = comments[at].start;
    }
  }

  sequence(body, Number.POSITIVE_INFINITY);
  applyMarks(body, comments, lines);
}

/** For each line with a comment: the statements whose own text, or closing bracket, is on it. */
function statementsByLine(
  body: readonly Statement[],
  comments: readonly Comment[],
  lines: Lines,
): Map<number, StatementOrigin[]> {
  const found = new Map(comments.map(({ start }) => [lines.lineOf(start), [] as StatementOrigin[]]));
  forEachStatement(body, (node) => {
    const origin = originOf(node);
    const last = lines.lineOf(clauseEnd(origin) - 1);
    for (let line = lines.lineOf(origin.start); line <= last; line++) found.get(line)?.push(origin);
    const lastBody = origin.bodies?.at(-1);
    if (lastBody === undefined || isBare(lastBody)) return;
    const closerLine = lines.lineOf(origin.end - 1);
    if (closerLine > last) found.get(closerLine)?.push(origin);
  });
  return found;
}
