import type { Statement } from "../ast.js";
import { directiveIn } from "../comments/directives.js";
import { startOfCommentsAbove } from "../comments/moved-comments.js";
import { commentsWithin } from "../comments/within.js";
import { isBare } from "../dialect.js";
import type { LineIndex } from "../line-index.js";
import {
  type BodyOrigin,
  type Comment,
  originOf,
  type ProgramOrigin,
  type StatementOrigin,
} from "../origin.js";
import { hasSignature, isDefinition } from "../procedures/definitions.js";
import { bodiesOf, forEachStatement } from "../walk.js";
import { clauseEnd } from "./clause.js";
import { attachToOperands } from "./operand-comments.js";
import { attachToParts, noteDeclaredNames } from "./part-comments.js";
import { applyPragmas } from "./pragmas.js";

/** Attaches each comment on a statement's own line to that statement, so that they move together. */
export function attachComments(body: readonly Statement[], file: ProgramOrigin, lines: LineIndex): void {
  const { comments } = file;
  if (comments.length === 0) return;
  const statementsOn = statementsByLine(body, comments, lines);
  let next = 0;

  const isBefore = (offset: number): boolean => next < comments.length && comments[next].start < offset;

  function skipUntil(until: number): void {
    while (isBefore(until)) next++;
  }

  function setOwner(comment: Comment, owner: StatementOrigin, mayBeDropped: boolean): void {
    comment.owner = owner;
    const sharesLine = !comment.startsLine || comment.start < owner.start;
    if (mayBeDropped && sharesLine && !comment.text.includes("\n") && !directiveIn(comment)) {
      comment.statementsOnLine = statementsOn.get(lines.lineOf(comment.start)) as StatementOrigin[];
    }
  }

  /** Takes the comments that can be printed together on one line. */
  function take(
    owner: StatementOrigin | undefined,
    accepts: (comment: Comment) => boolean,
    mayBeDropped = true,
  ): Comment[] | undefined {
    let taken: Comment[] | undefined;
    while (next < comments.length && accepts(comments[next])) {
      const comment = comments[next++];
      taken ??= [];
      taken.push(comment);
      if (owner) setOwner(comment, owner, mayBeDropped);
      if (comment.kind === "line" || comment.text.includes("\n")) break;
    }
    return taken;
  }

  /** `limit` is where the text of the enclosing construct resumes. */
  function visitSequence(statements: readonly Statement[], limit: number): void {
    for (const [index, node] of statements.entries()) {
      if (next === comments.length) return;
      const origin = originOf(node);
      const until = statements[index + 1]?.origin?.start ?? limit;
      const leads = (comment: Comment): boolean =>
        comment.start < origin.start && lines.onOneLine(comment.start, origin.start);
      while (isBefore(origin.start) && !leads(comments[next])) next++;
      const leading = take(origin, leads);
      if (leading) origin.leading = leading;
      if (isBefore(clauseEnd(origin)) && origin.untilStart === undefined) visitClause(node);
      for (const arm of origin.bodies?.keys() ?? []) visitBody(node, arm, until);
      if (origin.untilStart !== undefined) visitUntil(node, origin.untilStart);
      const trailing = take(
        origin,
        ({ start }) => start < until && (start < origin.end || lines.onOneLine(origin.end - 1, start)),
      );
      if (trailing) origin.trailing = trailing;
      skipUntil(origin.end);
      noteDeclaredNames(node, comments, lines, (line) => statementsOn.get(line));
    }
  }

  function visitClause(node: Statement): void {
    const attached = attachToParts(node, comments, lines);
    next += attached;
    if (attached === 0) visitOperands(node, clauseEnd(originOf(node)));
  }

  /** The test of a `repeat` comes after its body. */
  function visitUntil(node: Statement, start: number): void {
    skipUntil(start);
    if (isBefore(originOf(node).end)) visitOperands(node, originOf(node).end);
  }

  function visitOperands(node: Statement, end: number): void {
    const origin = originOf(node);
    const first = next;
    skipUntil(end);
    const taken = attachToOperands(node, comments.slice(first, next), file);
    for (const comment of taken) setOwner(comment, origin, true);
    if (taken.length > 0) origin.inner = taken;
    next = first + taken.length;
  }

  function visitBody(node: Statement, arm: number, until: number): void {
    const origin = originOf(node);
    const [body, alternate] = (origin.bodies as BodyOrigin[]).slice(arm);
    const statements = bodiesOf(node)[arm];
    const first = statements[0]?.origin?.start ?? body.end;
    const isElseIf =
      arm === 1 &&
      body.style === "bare" &&
      body.inline &&
      statements[0].type === "If" &&
      origin.form !== "alternatives" &&
      !isDefinition(node);
    // A pass may remove the `else` of an `if` that stays. Its comments must survive that, so they get no
    // owner.
    const head =
      !isElseIf &&
      take(
        arm === 0 || isDefinition(node) ? origin : undefined,
        ({ start, startsLine }) => start < first && !startsLine,
      );
    if (head) body.comments = head;
    const elseStart = alternate?.elseStart;
    visitSequence(statements, isBare(body) ? (elseStart ?? until) : body.end);
    if (elseStart !== undefined && body.style === "word") leaveCommentsToElse(body, statements, elseStart);
    skipUntil(body.end);
    if (elseStart === undefined || isBare(body) || body.style === "word") return;
    const followsArm = ({ start }: Comment): boolean =>
      lines.onOneLine(body.end - 1, start) && !lines.onOneLine(start, elseStart) && start < elseStart;
    const closing = take(origin, followsArm, false);
    if (closing) body.closing = closing;
  }

  /** Comments that line up with an `else`, and not with the arm above it, are about the `else`. */
  function leaveCommentsToElse(body: BodyOrigin, statements: readonly Statement[], elseStart: number): void {
    const depth = lines.indentOf(elseStart);
    if (!statements.some((node) => lines.indentOf(originOf(node).start) > depth)) return;
    const first = next;
    skipUntil(body.end);
    for (let at = next - 1; at >= first && comments[at].startsLine; at--) {
      if (lines.indentOf(comments[at].start) > depth) break;
      body.end = comments[at].start;
    }
  }

  visitSequence(body, Number.POSITIVE_INFINITY);
  // Without a line that starts with `%`, the file's other comments with that sign would be read as remainders.
  const setsPercent = comments.find(({ text, startsLine }) => startsLine && text.startsWith("%"));
  for (const node of body.filter(hasSignature)) noteDefinition(originOf(node), file, setsPercent);
  applyPragmas(body, comments, lines);
}

/** Lets the comments of a procedure go with it. Those that start the file may be about all of it. */
function noteDefinition(
  origin: StatementOrigin,
  file: ProgramOrigin,
  setsPercent: Comment | undefined,
): void {
  const above = startOfCommentsAbove(origin, file);
  const startsFile = above === file.comments[0].start && file.text.slice(0, above).trim() === "";
  const span = { start: startsFile ? origin.start : above, end: origin.trailing?.at(-1)?.end ?? origin.end };
  for (const comment of commentsWithin(file.comments, { ...span, end: Math.max(span.end, origin.end) }))
    if (!directiveIn(comment) && comment !== setsPercent) comment.definition = origin.id;
}

/** For each line with a comment: the statements whose own text, or closing bracket, is on it. */
function statementsByLine(
  body: readonly Statement[],
  comments: readonly Comment[],
  lines: LineIndex,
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
