import type { Expression, Statement } from "./ast.js";
import { firstWhere } from "./bisect.js";
import type { Comment, Span, StatementOrigin } from "./origin.js";
import { forEachExpression, forEachStatement } from "./walk.js";

// What becomes of comments when passes change the code that they stand beside.

export interface CommentPlan {
  /** Those that are woven in by their place in the source, unless a statement prints them first. */
  readonly loose: readonly Comment[];
  /** By id: comments whose owner is gone, for the statement that is left on their line. */
  readonly inherited?: ReadonlyMap<number, readonly Comment[]>;
  /** If given, no others are printed. */
  readonly only?: ReadonlySet<Comment>;
}

type Survivors = Record<"byStart" | "byEnd", readonly StatementOrigin[]>;

/** The comments of a source, as they relate to the statements that are left of it. */
export class Fates {
  private readonly alive = new Set<number | undefined>();
  /** Written statements, such as a `for`, of which a part now stands by itself. */
  private readonly partlyAlive = new Set<number>();
  private readonly survivors = new Map<readonly StatementOrigin[], Survivors>();

  constructor(body: readonly Statement[], comments: readonly Comment[]) {
    if (!comments.some(({ owner }) => owner)) return;
    forEachStatement(body, ({ origin }) => {
      this.alive.add(origin?.id);
      if (origin?.partOf !== undefined) this.partlyAlive.add(origin.partOf);
    });
  }

  private hasOwner({ owner }: Comment): boolean {
    return owner !== undefined && this.alive.has(owner.id);
  }

  /** A comment goes only if it lies wholly on a line whose every statement goes. */
  stays(comment: Comment): boolean {
    return (
      comment.line === undefined ||
      this.hasOwner(comment) ||
      (this.partlyAlive.size > 0 && comment.line.some(({ id }) => this.partlyAlive.has(id))) ||
      this.survivorsOn(comment.line).byStart.length > 0
    );
  }

  /** Which comments no statement will print, and the statement that each of them follows on its line. */
  plan(comments: readonly Comment[]): CommentPlan {
    const loose = comments.filter((comment) => this.stays(comment) && !this.hasOwner(comment));
    const inherited = new Map<number, Comment[]>();
    for (const comment of loose) {
      const heir = this.heirOf(comment)?.id;
      if (heir !== undefined) inherited.set(heir, [...(inherited.get(heir) ?? []), comment]);
    }
    return { loose, inherited };
  }

  /** The statement that ended last before a comment on its line, or else the one whose head precedes it. */
  private heirOf({ line, start }: Comment): StatementOrigin | undefined {
    if (line === undefined) return undefined;
    const { byStart, byEnd } = this.survivorsOn(line);
    const begun = byStart[firstWhere(byStart, (other) => other.start > start) - 1];
    const ended = byEnd[firstWhere(byEnd, (other) => other.end > start) - 1];
    return ended?.end > begun?.start ? ended : begun;
  }

  private survivorsOn(line: readonly StatementOrigin[]): Survivors {
    if (!this.survivors.has(line)) {
      const byStart = line.filter(({ id }) => this.alive.has(id));
      this.survivors.set(line, {
        byStart,
        byEnd: byStart.toSorted((a, b) => a.end - b.end || b.start - a.start),
      });
    }
    return this.survivors.get(line) as Survivors;
  }
}

/** `replacement`, with those comments of `old` and its operands that it does not have yet. */
export function inheritComments(old: Expression, replacement: Expression): Expression {
  const kept = commentsIn(replacement);
  const lost = commentsIn(old).filter((comment) => !kept.includes(comment));
  if (lost.length === 0) return replacement;
  const precedes = (comment: Comment): boolean =>
    old.origin?.before?.includes(comment) || comment.start < kept[0]?.start;
  const { before = [], after = [] } = replacement.origin ?? {};
  return {
    ...replacement,
    origin: {
      ...replacement.origin,
      before: [...lost.filter(precedes), ...before],
      after: [...after, ...lost.filter((comment) => !precedes(comment))],
    },
  };
}

function commentsIn(root: Expression): Comment[] {
  const found: Comment[] = [];
  forEachExpression(root, (node) =>
    found.push(...(node?.origin?.before ?? []), ...(node?.origin?.after ?? [])),
  );
  return found.sort((a, b) => a.start - b.start);
}

/** Of comments in order, those that start within a span. */
export function commentsWithin(comments: readonly Comment[], { start, end }: Span): readonly Comment[] {
  const first = firstWhere(comments, (comment) => comment.start >= start);
  let last = first;
  while (last < comments.length && comments[last].start < end) last++;
  return comments.slice(first, last);
}
