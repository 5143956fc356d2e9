import { firstWhere } from "../../collections/bisect.js";
import type { Statement } from "../ast.js";
import type { Comment, ProgramOrigin, StatementOrigin } from "../origin.js";
import { declaredBy } from "../sugar/forms.js";
import { forEachStatement } from "../walk.js";
import { commentsOfMoves, type MovedComments } from "./moved-comments.js";
import { type Move, movesIn } from "./moved-statements.js";

// What becomes of comments when passes change the code that they stand beside.

export interface CommentPlan {
  /** Those that are woven in by their place in the source, unless a statement prints them first. */
  readonly loose: readonly Comment[];
  /** By id: comments whose owner is gone, for the statement that is left on their line. */
  readonly inherited?: ReadonlyMap<number, readonly Comment[]> | undefined;
  /** By id: the comments between the parts of a declaration, a list or the head of a `for`. */
  readonly betweenParts: ReadonlyMap<number, readonly Comment[]>;
  /** By the id of a statement that a pass has moved. These are not among the loose ones. */
  readonly moved: ReadonlyMap<number, MovedComments>;
  /** Those that a statement must not print as its own, because they go or have moved. */
  readonly withheld: ReadonlySet<Comment>;
  /** If given, no others are printed, except with a statement that has moved. */
  readonly only?: ReadonlySet<Comment>;
}

type Survivors = Record<"byStart" | "byEnd", readonly StatementOrigin[]>;

/** The comments of a source, as they relate to the statements that are left of it. */
export class Fates {
  private readonly alive = new Set<number | undefined>();
  /** Written statements, such as a `for`, of which a part now stands by itself. */
  private readonly partlyAlive = new Set<number>();
  private readonly survivors = new Map<readonly StatementOrigin[], Survivors>();

  /** The names that are still declared. */
  private readonly declared = new Set<string>();
  private found: ReadonlyMap<number, Move> | undefined;

  constructor(
    private readonly body: readonly Statement[],
    private readonly file: ProgramOrigin | undefined,
  ) {
    if (!file?.comments.length) return;
    forEachStatement(body, (node) => {
      const { origin } = node;
      this.alive.add(origin?.id);
      if (origin?.partOf !== undefined) this.partlyAlive.add(origin.partOf);
      for (const { name } of declaredBy(node)) this.declared.add(name);
    });
  }

  get moves(): ReadonlyMap<number, Move> {
    this.found ??= movesIn(this.body, this.file?.ids ?? 0);
    return this.found;
  }

  private hasOwner({ owner }: Comment): boolean {
    return owner !== undefined && this.alive.has(owner.id);
  }

  /** A comment goes only if it lies wholly on a line whose every statement, or declared name, goes. */
  stays(comment: Comment): boolean {
    if (comment.names) return comment.names.some((name) => this.declared.has(name));
    return (
      comment.line === undefined ||
      this.hasOwner(comment) ||
      (this.partlyAlive.size > 0 && comment.line.some(({ id }) => this.partlyAlive.has(id))) ||
      this.survivorsOn(comment.line).byStart.length > 0
    );
  }

  /** Where each comment is to be printed. */
  plan(): CommentPlan {
    const { file } = this;
    const comments = file?.comments ?? [];
    const isLoose = (comment: Comment): boolean => this.stays(comment) && !this.hasOwner(comment);
    const inherited = new Map<number, Comment[]>();
    const betweenParts = new Map<number, Comment[]>();
    for (const comment of comments.filter(isLoose)) {
      const [lists, id] = comment.part
        ? [betweenParts, comment.part.of]
        : [inherited, this.heirOf(comment)?.id];
      if (id === undefined) continue;
      if (!lists.has(id)) lists.set(id, []);
      lists.get(id)?.push(comment);
    }
    const moved =
      file && comments.length > 0
        ? commentsOfMoves(this.moves, file, isLoose)
        : new Map<number, MovedComments>();
    const around = [...moved.values()].flatMap(({ above, below }) => [...above, ...below]);
    const withheld = new Set([
      ...around,
      ...comments.filter((comment) => comment.names && !this.stays(comment)),
    ]);
    const inside = new Set([...moved.values()].flatMap((own) => own.inside));
    const loose = comments.filter(
      (comment) => isLoose(comment) && !withheld.has(comment) && !inside.has(comment),
    );
    return { loose, inherited, betweenParts, moved, withheld };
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
