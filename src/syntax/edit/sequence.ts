import type { Statement } from "../ast.js";
import { firstWhere } from "../bisect.js";
import { commentsWithin } from "../comments.js";
import type { Follower } from "../dialect.js";
import type { Comment, Group } from "../origin.js";
import { bodiesOf } from "../walk.js";
import { align } from "./align.js";
import type { Editor } from "./editor.js";
import { printFragment } from "./fragment.js";
import type { Pin } from "./joints.js";
import { isBare, originOf } from "./originals.js";

export interface Sequence {
  /** The `if` or `while` whose body it is. */
  readonly owner: Statement | undefined;
  readonly was: readonly Statement[];
  readonly is: readonly Statement[];
  readonly open: Pin;
  readonly next: Follower;
}

/** Edits a body up to its last pin, which it returns. */
export function editSequence(editor: Editor, sequence: Sequence): Pin {
  const { owner, was, is, open, next } = sequence;
  const { originals } = editor.revision;
  const kept = align(is, owner, editor.revision);
  const groups = new Set<Group>(owner === undefined ? [editor.revision.file.wrapper ?? []].flat() : []);
  const gone = clearAway(editor, sequence, kept, groups);
  const pins: Pin[] = [];
  for (let from = 0, to = 1; from < is.length; from = to++) {
    const old = kept.get(is[from]);
    while (old === undefined && to < is.length && !kept.has(is[to])) to++;
    const follower = to < is.length ? "statement" : next;
    if (old === undefined) {
      const run = {
        nodes: is.slice(from, to),
        next: follower,
        after: pins.at(-1),
        before: kept.get(is[to]),
      } as const;
      pins.push(insert(editor, run, gone, groups));
      continue;
    }
    const parent = originals.parentOf(old);
    const wasFollowed = (parent === owner ? [was] : bodiesOf(parent as Statement)).every(
      (body) => body.at(-1) !== old,
    );
    pins.push({ ...editor.statement(old, is[from], follower), wasFollowed });
  }
  for (const { start, end, opener, closer } of groups) {
    pins.push({ start, end: start + opener.length, follows: "statement" });
    pins.push({ start: end - closer.length, end, follows: "closer", ending: "block", wasFollowed: true });
  }
  if (groups.size > 0) pins.sort((a, b) => a.start - b.start || a.end - b.end);
  for (const [at, pin] of pins.entries()) editor.joiner.join(pins[at - 1] ?? open, pin);
  return pins.at(-1) ?? open;
}

/** The comments after a statement's end that go where it goes. */
export function trailingOf(old: Statement): readonly Comment[] {
  const { end, bodies, trailing = [] } = originOf(old);
  const last =
    bodies && isBare(bodies[bodies.length - 1].style) ? bodiesOf(old)[bodies.length - 1].at(-1) : undefined;
  return [...(last ? trailingOf(last) : []), ...trailing.filter(({ start }) => start >= end)];
}

/**
 * Prepares for the loss of all that is not kept: returns the statements that go whole, in order, adds the
 * groups that still hold something, and outdents what an `if` that goes leaves behind.
 */
function clearAway(
  editor: Editor,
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

  function noteMoves(old: Statement): void {
    if (!revision.isMoved(old)) {
      for (const body of bodiesOf(old)) body.forEach(noteMoves);
      return;
    }
    const origin = originOf(old);
    const comments = [
      ...(origin.leading ?? []),
      ...commentsWithin(revision.file.comments, origin),
      ...trailingOf(old),
    ];
    for (const comment of comments) joiner.moved.add(comment);
  }

  function visit(old: Statement): void {
    const origin = originOf(old);
    if (!staying.has(old) && !opened.has(old)) {
      gone.push(old);
      noteMoves(old);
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
        statements.forEach(noteMoves);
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
  editor: Editor,
  { nodes, next, after, before }: Run,
  gone: readonly Statement[],
  groups: Set<Group>,
): Pin {
  const { patch, joiner, revision } = editor;
  const limit = before === undefined ? Number.POSITIVE_INFINITY : originOf(before).start;
  const indexAt = (offset: number): number => firstWhere(gone, (old) => originOf(old).start >= offset);
  const vacant = gone.slice(indexAt(after?.end ?? 0), indexAt(limit));
  const replaced =
    vacant.find((old) => nodes.some((node) => node.origin?.id === originOf(old).id)) ?? vacant[0];
  const anchor = replaced ?? before;
  const start = anchor ? (originOf(anchor).leading?.[0] ?? originOf(anchor)).start : (after as Pin).start;
  const indent = patch.indentAt(start);
  const isInline = !patch.startsLine(start);
  const span = replaced && originOf(replaced);
  const comments = (span ? commentsWithin(revision.file.comments, span) : []).filter(
    (comment) => revision.fates.stays(comment) && !joiner.moved.has(comment),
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
    return { ...pin, start: span.start, end: span.end };
  }
  if (before) return { ...pin, start, end: start, text, tail: tail + space };
  const end = endOfLineAfter(editor, (after as Pin).end);
  return { ...pin, start: end, end, text: space + text, startsLine: space !== " " };
}

/** Past a statement's separator and comments, if nothing else is on its line. */
function endOfLineAfter({ patch, revision }: Editor, end: number): number {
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
