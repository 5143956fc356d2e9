import { firstWhere } from "../../collections/bisect.js";
import type { Statement } from "../ast.js";
import { topOf } from "../comments/moved-comments.js";
import { commentsWithin } from "../comments/within.js";
import { isCompound } from "../compound.js";
import type { Follower } from "../dialect.js";
import { isBare } from "../dialect.js";
import { type Comment, type Group, originOf } from "../origin.js";
import type { Copy } from "../print/comment-writer.js";
import { bodiesOf } from "../walk.js";
import type { Revision } from "./edit-context.js";
import { printFragment } from "./fragment.js";
import type { Joiner, Pin } from "./gaps.js";
import { align } from "./kept-in-place.js";
import type { Patch } from "./patch.js";

/** A body holds statements and a statement holds bodies, so this file calls back into source-editor.ts. */
interface StatementEditor {
  readonly patch: Patch;
  readonly joiner: Joiner;
  readonly revision: Revision;
  statement(old: Statement, node: Statement, next: Follower): Pin;
  copy(node: Statement, next: Follower): Copy | undefined;
}

export interface Sequence {
  /** The `if` or `while` whose body it is. */
  readonly owner: Statement | undefined;
  readonly was: readonly Statement[];
  readonly is: readonly Statement[];
  readonly open: Pin;
  readonly next: Follower;
}

/** Edits a body up to its last pin, which it returns. */
export function editSequence(editor: StatementEditor, sequence: Sequence): Pin {
  const { owner, was, is, open, next } = sequence;
  const { originals } = editor.revision;
  const kept = align(is, owner, editor.revision);
  const { wrapper, block } = editor.revision.file;
  const groups = new Set<Group>(owner === undefined ? [wrapper ?? block ?? []].flat() : []);
  const gone = clearAway(editor, sequence, kept, groups);
  const pins: Pin[] = [];
  const places = new Map(
    gone.filter((old) => !originals.isListed(old)).map((old) => [originOf(old).id, old]),
  );
  /** The statement whose text this one keeps, or is printed in place of. */
  const placeOf = (node: Statement | undefined): Statement | undefined =>
    node &&
    (kept.get(node) ?? (editor.revision.hasMoved(node) ? undefined : places.get(node.origin?.id ?? -1)));
  const runs = runsOf(is, kept, (node) => placeOf(node) !== undefined, editor.revision);
  for (const [at, nodes] of runs.entries()) {
    const old = kept.get(nodes[0]);
    const follower = at + 1 < runs.length ? "statement" : next;
    if (old === undefined) {
      const before = runs[at + 1]?.map(placeOf).find(Boolean);
      pins.push(insert(editor, { nodes, next: follower, after: pins.at(-1), before }, gone, groups));
      continue;
    }
    const parent = originals.parentOf(old);
    const wasFollowed = (parent === owner ? [was] : bodiesOf(parent as Statement)).every(
      (body) => body.at(-1) !== old,
    );
    const pin = { ...editor.statement(old, nodes[0], follower), wasFollowed };
    // The names of a `read a, b` are one piece of text.
    pins.push(originOf(old).form === "listed" ? { ...pin, start: (pins.pop() as Pin).start } : pin);
  }
  for (const { start, end, opener, closer } of groups) {
    pins.push({ start, end: start + opener.length, follows: "statement" });
    pins.push({ start: end - closer.length, end, follows: "closer", ending: "block", wasFollowed: true });
  }
  if (groups.size > 0) pins.sort((a, b) => a.start - b.start || a.end - b.end);
  for (const [at, pin] of pins.entries()) editor.joiner.join(pins[at - 1] ?? open, pin);
  return pins.at(-1) ?? open;
}

/** A kept statement is a run of its own. New ones are printed together, but two that each have a place stay apart. */
function runsOf(
  statements: readonly Statement[],
  kept: ReadonlyMap<Statement, Statement>,
  hasPlace: (node: Statement) => boolean,
  revision: Revision,
): Statement[][] {
  const runs: Statement[][] = [];
  for (const node of statements) {
    const run = runs.at(-1);
    const continues =
      run !== undefined &&
      !kept.has(node) &&
      !kept.has(run[0]) &&
      !(hasPlace(node) && run.some(hasPlace)) &&
      isInBlock(node, revision) === isInBlock(run[0], revision);
    if (continues) run.push(node);
    else runs.push([node]);
  }
  return runs;
}

/** Whether a statement is within the `begin … end` that follows a program's declarations. */
function isInBlock({ origin }: Statement, { file: { block } }: Revision): boolean {
  return block !== undefined && origin?.groups?.[0] === block;
}

/** The comments after a statement's end that go where it goes. */
export function trailingOf(old: Statement): readonly Comment[] {
  const { end, bodies, trailing = [] } = originOf(old);
  const last =
    bodies && isBare(bodies[bodies.length - 1]) ? bodiesOf(old)[bodies.length - 1].at(-1) : undefined;
  return [...(last ? trailingOf(last) : []), ...trailing.filter(({ start }) => start >= end)];
}

/** For a statement that is gone from its place: notes the comments that what was in it has taken elsewhere. */
export function noteMoves(old: Statement, editor: StatementEditor): void {
  const { patch, joiner, revision } = editor;
  if (!revision.isCopied(old) && !revision.hasMoved(old)) {
    for (const inner of bodiesOf(old).flat()) noteMoves(inner, editor);
    return;
  }
  const origin = originOf(old);
  const own = [
    ...(origin.leading ?? []),
    ...commentsWithin(revision.file.comments, origin),
    ...trailingOf(old),
  ];
  const { above = [], below = [] } = revision.plan.moved.get(origin.id) ?? {};
  for (const comment of [...own, ...above, ...below]) joiner.moved.add(comment);
  // Those of a whole arm may stand outside its brackets, where no gap is cleared.
  for (const comment of [...above, ...below]) patch.remove(comment, "left");
}

/**
 * Prepares for the loss of all that is not kept: returns the statements that go whole, in order, adds the
 * groups that still hold something, and outdents what an `if` that goes leaves behind.
 */
function clearAway(
  editor: StatementEditor,
  { owner, was, open }: Sequence,
  kept: ReadonlyMap<Statement, Statement>,
  groups: Set<Group>,
): Statement[] {
  const { patch, joiner, revision } = editor;
  const staying = new Set(kept.values());
  const opened = new Set<Statement>();
  for (const old of staying) {
    let parent = revision.originals.parentOf(old);
    for (; parent !== owner && parent !== undefined; parent = revision.originals.parentOf(parent))
      opened.add(parent);
  }
  const gone: Statement[] = [];

  function visit(old: Statement): void {
    const origin = originOf(old);
    if (!staying.has(old) && !opened.has(old)) {
      gone.push(old);
      noteMoves(old, editor);
      if (origin.bodies) joiner.removeEmptyLines(origin);
      return;
    }
    for (const group of origin.groups ?? []) groups.add(group);
    if (staying.has(old)) return;
    const isBesideKeyword = owner !== undefined && patch.lineEnd(open.end) > origin.start;
    const indent = patch.indentAt(origin.start) + (isBesideKeyword ? revision.unit : "");
    for (const [arm, body] of (origin.bodies ?? []).entries()) {
      const statements = bodiesOf(old)[arm];
      const first = statements.map((inner) => originOf(inner).start).find((start) => patch.startsLine(start));
      if (!statements.some((inner) => staying.has(inner) || opened.has(inner))) {
        joiner.removeEmptyLines(body);
        for (const inner of statements) noteMoves(inner, editor);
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
interface Run {
  readonly nodes: readonly Statement[];
  readonly next: Follower;
  readonly after: Pin | undefined;
  readonly before: Statement | undefined;
}

/** New code takes the place of a statement that is gone, or else goes above the next or below the last. */
function insert(
  editor: StatementEditor,
  { nodes, next, after, before }: Run,
  gone: readonly Statement[],
  groups: Set<Group>,
): Pin {
  const { patch, joiner, revision } = editor;
  const limit = before === undefined ? Number.POSITIVE_INFINITY : originOf(before).start;
  const indexAt = (offset: number): number => firstWhere(gone, (old) => originOf(old).start >= offset);
  const vacant = gone
    .slice(indexAt(after?.end ?? 0), indexAt(limit))
    .filter((old) => isInBlock(old, revision) === isInBlock(nodes[0], revision));
  const replaced =
    vacant.find((old) => nodes.some((node) => node.origin?.id === originOf(old).id)) ?? vacant[0];
  const anchor = replaced ?? before;
  const own = anchor ? (originOf(anchor).leading?.[0] ?? originOf(anchor)).start : (after as Pin).start;
  // New code likely serves the next statement, and goes below its comments. Code that has moved goes above them.
  const goesAbove = !replaced && before && nodes.some((node) => revision.hasMoved(node));
  const start = goesAbove ? topOf(originOf(before), revision.file) : own;
  const indent = patch.indentAt(start);
  const isInline = !patch.startsLine(start);
  const span = replaced && originOf(replaced);
  const comments = (span ? commentsWithin(revision.file.comments, span) : []).filter(
    (comment) => revision.keepsComment(comment) && !joiner.moved.has(comment),
  );
  const surroundings = { indent, next, isInline, comments };
  const { text, tail, ending } = printFragment(nodes, surroundings, revision, (node, follower) =>
    editor.copy(node, follower),
  );
  const pin = { follows: "statement", ending, isNew: true, tail } as const;
  const space = isInline && tail === "" ? " " : `\n${indent}`;
  if (span) {
    for (const group of span.groups ?? []) groups.add(group);
    patch.replace(span, text);
    // What shares the line would be read as part of an indented body with no brackets.
    const endsInBody = ending === "simple" && isCompound(nodes[nodes.length - 1]);
    const needsBreak = endsInBody && tail === "" && !patch.endsLine(endOfLineAfter(editor, span.end));
    return { ...pin, start: span.start, end: span.end, tail: needsBreak ? `\n${indent}` : tail };
  }
  if (before) return { ...pin, start, end: start, text, tail: tail + space };
  const end = endOfLineAfter(editor, (after as Pin).end);
  const followsComment = commentsWithin(revision.file.comments, { start: (after as Pin).end, end }).some(
    ({ kind }) => kind === "line",
  );
  const gap = followsComment ? `\n${indent}` : space;
  return { ...pin, start: end, end, text: gap + text, startsLine: gap !== " " };
}

/** Past a statement's separator and comments, if nothing else is on its line. */
function endOfLineAfter({ patch, revision }: StatementEditor, end: number): number {
  const comments = commentsWithin(revision.file.comments, { start: end, end: patch.lineEnd(end) });
  let at = end;
  while (!patch.endsLine(at)) {
    at = patch.skipBlanks(at);
    const comment = comments.find(({ start }) => start === at);
    if (comment === undefined && patch.text[at] !== ";") return end;
    at = comment?.end ?? at + 1;
  }
  return at;
}
