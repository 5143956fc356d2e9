import { firstWhere } from "../../collections/bisect.js";
import type { Statement } from "../ast.js";
import { startOfCommentsAbove } from "../comments/moved-comments.js";
import { commentsWithin } from "../comments/within.js";
import { isCompound } from "../compound.js";
import type { Follower } from "../dialect.js";
import { isBare } from "../dialect.js";
import { type Comment, type Group, originOf } from "../origin.js";
import type { CopiedStatement } from "../print/comment-writer.js";
import { hasSignature } from "../procedures/definitions.js";
import { isContractClause } from "../sugar/forms.js";
import { bodiesOf } from "../walk.js";
import type { EditContext } from "./edit-context.js";
import { printFragment } from "./fragment.js";
import type { GapEditor, Segment } from "./gaps.js";
import { keptInPlace } from "./kept-in-place.js";
import type { Patch } from "./patch.js";

/** A body holds statements and a statement holds bodies, so this file calls back into source-editor.ts. */
interface StatementEditor {
  readonly patch: Patch;
  readonly gaps: GapEditor;
  readonly context: EditContext;
  statement(old: Statement, node: Statement, next: Follower): Segment;
  copy(node: Statement, next: Follower): CopiedStatement | undefined;
}

export interface BodyChange {
  /** The `if` or `while` whose body it is. */
  readonly owner: Statement | undefined;
  readonly was: readonly Statement[];
  readonly is: readonly Statement[];
  readonly open: Segment;
  readonly next: Follower;
}

/** Edits a body up to its last segment, which it returns. The caller edits the gap after that. */
export function editSequence(editor: StatementEditor, change: BodyChange): Segment {
  const { owner, was, is, open, next } = change;
  const { originals } = editor.context;
  const kept = keptInPlace(is, owner, editor.context);
  const { wrapper, block } = editor.context.file;
  const groups = new Set<Group>(owner === undefined ? [wrapper ?? block ?? []].flat() : []);
  const gone = prepareRemovals(editor, change, kept, groups);
  const segments: Segment[] = [];
  const goneById = new Map(
    gone.filter((old) => !originals.isListed(old)).map((old) => [originOf(old).id, old]),
  );
  /** The statement whose text this one keeps, or is printed in place of. */
  const counterpartOf = (node: Statement | undefined): Statement | undefined =>
    node &&
    (kept.get(node) ?? (editor.context.hasMoved(node) ? undefined : goneById.get(node.origin?.id ?? -1)));
  const runs = runsOf(is, kept, (node) => counterpartOf(node) !== undefined, editor.context);
  for (const [at, nodes] of runs.entries()) {
    const old = kept.get(nodes[0]);
    const follower = at + 1 < runs.length ? "statement" : next;
    if (old === undefined) {
      const before = runs[at + 1]?.map(counterpartOf).find(Boolean);
      segments.push(insert(editor, { nodes, next: follower, after: segments.at(-1), before }, gone, groups));
      continue;
    }
    const parent = originals.parentOf(old);
    const wasFollowed = (parent === owner ? [was] : bodiesOf(parent as Statement)).every(
      (body) => body.at(-1) !== old,
    );
    const segment = {
      ...editor.statement(old, nodes[0], follower),
      wasFollowed,
      isClause: isContractClause(nodes[0]) || hasSignature(nodes[0]),
    };
    // The names of a `read a, b` are one piece of text.
    segments.push(
      originOf(old).form === "listed" ? { ...segment, start: (segments.pop() as Segment).start } : segment,
    );
  }
  for (const { start, end, opener, closer } of groups) {
    segments.push({ start, end: start + opener.length, follows: "statement" });
    segments.push({ start: end - closer.length, end, follows: "closer", ending: "block", wasFollowed: true });
  }
  if (groups.size > 0) segments.sort((a, b) => a.start - b.start || a.end - b.end);
  for (const [at, segment] of segments.entries()) editor.gaps.join(segments[at - 1] ?? open, segment);
  return segments.at(-1) ?? open;
}

/**
 * Splits a body into runs. A kept statement is a run of its own. Adjacent new ones are printed together,
 * unless each replaces an old statement of its own.
 */
function runsOf(
  statements: readonly Statement[],
  kept: ReadonlyMap<Statement, Statement>,
  hasCounterpart: (node: Statement) => boolean,
  context: EditContext,
): Statement[][] {
  const runs: Statement[][] = [];
  for (const node of statements) {
    const run = runs.at(-1);
    const continues =
      run !== undefined &&
      !kept.has(node) &&
      !kept.has(run[0]) &&
      !(hasCounterpart(node) && run.some(hasCounterpart)) &&
      isInBlock(node, context) === isInBlock(run[0], context);
    if (continues) run.push(node);
    else runs.push([node]);
  }
  return runs;
}

/** Whether a statement is within the `begin … end` that follows a program's declarations. */
function isInBlock({ origin }: Statement, { file: { block } }: EditContext): boolean {
  return block !== undefined && origin?.groups?.[0] === block;
}

/** The comments after a statement's end that go where it goes. */
export function trailingOf(old: Statement): readonly Comment[] {
  const { end, bodies, trailing = [] } = originOf(old);
  const last =
    bodies && isBare(bodies[bodies.length - 1]) ? bodiesOf(old)[bodies.length - 1].at(-1) : undefined;
  return [...(last ? trailingOf(last) : []), ...trailing.filter(({ start }) => start >= end)];
}

/**
 * For a statement that is gone from its place: records the comments that it, or a statement in it, has taken
 * elsewhere.
 */
export function noteMovedComments(old: Statement, editor: StatementEditor): void {
  const { patch, gaps, context } = editor;
  if (!context.canCopy(old) && !context.hasMoved(old)) {
    for (const inner of bodiesOf(old).flat()) noteMovedComments(inner, editor);
    return;
  }
  const origin = originOf(old);
  const own = [
    ...(origin.leading ?? []),
    ...commentsWithin(context.file.comments, origin),
    ...trailingOf(old),
  ];
  const { above = [], below = [] } = context.plan.moved.get(origin.id) ?? {};
  for (const comment of [...own, ...above, ...below]) gaps.moved.add(comment);
  // The comments of a swapped arm may stand outside its brackets, where no gap is edited, so they are removed
  // here.
  for (const comment of [...above, ...below]) patch.remove(comment, "left");
}

/**
 * Prepares to remove all that is not kept. Returns the statements that are removed whole, in order. Adds to
 * `groups` those that still hold something, and outdents the statements that are left of a removed `if`.
 */
function prepareRemovals(
  editor: StatementEditor,
  { owner, was, open }: BodyChange,
  kept: ReadonlyMap<Statement, Statement>,
  groups: Set<Group>,
): Statement[] {
  const { patch, gaps, context } = editor;
  const staying = new Set(kept.values());
  const unwrapped = new Set<Statement>();
  for (const old of staying) {
    let parent = context.originals.parentOf(old);
    for (; parent !== owner && parent !== undefined; parent = context.originals.parentOf(parent))
      unwrapped.add(parent);
  }
  const gone: Statement[] = [];

  function visit(old: Statement): void {
    const origin = originOf(old);
    if (!staying.has(old) && !unwrapped.has(old)) {
      gone.push(old);
      noteMovedComments(old, editor);
      if (origin.bodies) gaps.removeEmptyLines(origin);
      return;
    }
    for (const group of origin.groups ?? []) groups.add(group);
    if (staying.has(old)) return;
    const isBesideKeyword = owner !== undefined && patch.lineEnd(open.end) > origin.start;
    const indent = patch.indentAt(origin.start) + (isBesideKeyword ? context.indentUnit : "");
    for (const [arm, body] of (origin.bodies ?? []).entries()) {
      const statements = bodiesOf(old)[arm];
      const first = statements.map((inner) => originOf(inner).start).find((start) => patch.startsLine(start));
      if (!statements.some((inner) => staying.has(inner) || unwrapped.has(inner))) {
        gaps.removeEmptyLines(body);
        for (const inner of statements) noteMovedComments(inner, editor);
        continue;
      }
      if (first !== undefined)
        patch.shift({ start: body.keywordEnd, end: body.end }, patch.indentAt(first), indent);
      statements.forEach(visit);
    }
  }

  was.forEach(visit);
  return gone;
}

/** New statements, and what stays around them. */
interface Insertion {
  readonly nodes: readonly Statement[];
  readonly next: Follower;
  readonly after: Segment | undefined;
  readonly before: Statement | undefined;
}

/** New code takes the place of a statement that is gone, or else goes above the next or below the last. */
function insert(
  editor: StatementEditor,
  { nodes, next, after, before }: Insertion,
  gone: readonly Statement[],
  groups: Set<Group>,
): Segment {
  const { patch, gaps, context } = editor;
  const limit = before === undefined ? Number.POSITIVE_INFINITY : originOf(before).start;
  const indexAt = (offset: number): number => firstWhere(gone, (old) => originOf(old).start >= offset);
  const replaceable = gone
    .slice(indexAt(after?.end ?? 0), indexAt(limit))
    .filter((old) => isInBlock(old, context) === isInBlock(nodes[0], context));
  const replaced =
    replaceable.find((old) => nodes.some((node) => node.origin?.id === originOf(old).id)) ?? replaceable[0];
  const anchor = replaced ?? before;
  const own = anchor ? (originOf(anchor).leading?.[0] ?? originOf(anchor)).start : (after as Segment).start;
  // New code was probably made for the next statement, so it goes below that one's comments. Moved code goes
  // above them.
  const goesAbove = !replaced && before && nodes.some((node) => context.hasMoved(node));
  const start = goesAbove ? startOfCommentsAbove(originOf(before), context.file) : own;
  const indent = patch.indentAt(start);
  const isInline = !patch.startsLine(start);
  const span = replaced && originOf(replaced);
  const comments = (span ? commentsWithin(context.file.comments, span) : []).filter(
    (comment) => context.keepsComment(comment) && !gaps.moved.has(comment),
  );
  const surroundings = { indent, next, isInline, comments };
  const { text, trailingText, ending } = printFragment(nodes, surroundings, context, (node, follower) =>
    editor.copy(node, follower),
  );
  const isClause = isContractClause(nodes[nodes.length - 1]);
  const segment = { follows: "statement", ending, isNew: true, isClause, trailingText } as const;
  const space = isInline && trailingText === "" ? " " : `\n${indent}`;
  if (span) {
    for (const group of span.groups ?? []) groups.add(group);
    patch.replace(span, text);
    // What shares the line would be read as part of an indented body with no brackets.
    const endsInBody = ending === "simple" && isCompound(nodes[nodes.length - 1]);
    const needsBreak = endsInBody && trailingText === "" && !patch.endsLine(endOfLineAfter(editor, span.end));
    return {
      ...segment,
      start: span.start,
      end: span.end,
      trailingText: needsBreak ? `\n${indent}` : trailingText,
    };
  }
  if (before) return { ...segment, start, end: start, text, trailingText: trailingText + space };
  const end = endOfLineAfter(editor, (after as Segment).end);
  const followsComment = commentsWithin(context.file.comments, { start: (after as Segment).end, end }).some(
    ({ kind }) => kind === "line",
  );
  const gap = followsComment ? `\n${indent}` : space;
  return { ...segment, start: end, end, text: gap + text, startsLine: gap !== " " };
}

/** Past a statement's separator and comments, if nothing else is on its line. */
function endOfLineAfter({ patch, context }: StatementEditor, end: number): number {
  const comments = commentsWithin(context.file.comments, { start: end, end: patch.lineEnd(end) });
  let at = end;
  while (!patch.endsLine(at)) {
    at = patch.skipBlanks(at);
    const comment = comments.find(({ start }) => start === at);
    if (comment === undefined && patch.text[at] !== ";") return end;
    at = comment?.end ?? at + 1;
  }
  return at;
}
