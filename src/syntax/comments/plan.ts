import { firstWhere } from "../../collections/bisect.js";
import { Multimap } from "../../collections/multimap.js";
import type { Statement } from "../ast.js";
import type { Comment, ProgramOrigin, StatementOrigin } from "../origin.js";
import { declaredBy } from "../sugar/forms.js";
import { forEachStatement } from "../walk.js";
import { commentsOfMoves, type MovedComments } from "./moved-comments.js";
import { type Move, movesIn } from "./moved-statements.js";

// What becomes of comments when passes change the code that they stand beside.

export interface CommentPlan {
  /**
   * Comments that no remaining statement owns. They are placed by their offset in the source, unless a
   * statement prints them first.
   */
  readonly unowned: readonly Comment[];
  /** Comments whose owner was removed, by the id of the statement that is left on their line. */
  readonly inherited?: Multimap<number, Comment> | undefined;
  /** By statement id: the comments between the parts of a declaration, a list or the head of a `for`. */
  readonly betweenParts: Multimap<number, Comment>;
  /** The comments that go with each statement that a pass has moved, by its id. They are not in `unowned`. */
  readonly moved: ReadonlyMap<number, MovedComments>;
  /** Comments that their owner must not print, because they are dropped or have moved. */
  readonly suppressed: ReadonlySet<Comment>;
  /** If given, only these comments are printed, and those of a statement that has moved. */
  readonly only?: ReadonlySet<Comment>;
}

type Survivors = Record<"byStart" | "byEnd", readonly StatementOrigin[]>;

/** Decides which comments of the source stay, and where, given the statements that the passes have left. */
export class CommentPlanner {
  private readonly remainingIds = new Set<number | undefined>();
  /** Written statements, such as a `for`, of which a part now stands by itself. */
  private readonly partlyRemainingIds = new Set<number>();
  private readonly survivors = new Map<readonly StatementOrigin[], Survivors>();

  /** The names that are still declared. */
  private readonly declared = new Set<string>();
  private cachedMoves: ReadonlyMap<number, Move> | undefined;

  constructor(
    private readonly body: readonly Statement[],
    private readonly file: ProgramOrigin | undefined,
  ) {
    if (!file?.comments.length) return;
    forEachStatement(body, (node) => {
      const { origin } = node;
      this.remainingIds.add(origin?.id);
      if (origin?.partOf !== undefined) this.partlyRemainingIds.add(origin.partOf);
      for (const { name } of declaredBy(node)) this.declared.add(name);
    });
  }

  get moves(): ReadonlyMap<number, Move> {
    this.cachedMoves ??= movesIn(this.body, this.file?.ids ?? 0);
    return this.cachedMoves;
  }

  private hasOwner({ owner }: Comment): boolean {
    return owner !== undefined && this.remainingIds.has(owner.id);
  }

  /** A comment is dropped only if it lies wholly on a line whose every statement, or declared name, is removed. */
  stays(comment: Comment): boolean {
    if (comment.definition !== undefined && !this.remainingIds.has(comment.definition))
      return this.hasOwner(comment);
    if (comment.namesOnLine) return comment.namesOnLine.some((name) => this.declared.has(name));
    return (
      comment.statementsOnLine === undefined ||
      this.hasOwner(comment) ||
      (this.partlyRemainingIds.size > 0 &&
        comment.statementsOnLine.some(({ id }) => this.partlyRemainingIds.has(id))) ||
      this.survivorsOn(comment.statementsOnLine).byStart.length > 0
    );
  }

  /** Where each comment is to be printed. */
  plan(): CommentPlan {
    const { file } = this;
    const comments = file?.comments ?? [];
    const isUnowned = (comment: Comment): boolean => this.stays(comment) && !this.hasOwner(comment);
    const inherited = new Multimap<number, Comment>();
    const betweenParts = new Multimap<number, Comment>();
    for (const comment of comments.filter(isUnowned)) {
      const [lists, id] = comment.part
        ? [betweenParts, comment.part.of]
        : [inherited, this.newOwnerOf(comment)?.id];
      if (id !== undefined) lists.add(id, comment);
    }
    const moved =
      file && comments.length > 0
        ? commentsOfMoves(this.moves, file, isUnowned)
        : new Map<number, MovedComments>();
    const around = [...moved.values()].flatMap(({ above, below }) => [...above, ...below]);
    const suppressed = new Set([
      ...around,
      ...comments.filter((comment) => comment.namesOnLine && !this.stays(comment)),
    ]);
    const inside = new Set([...moved.values()].flatMap((own) => own.inside));
    const unowned = comments.filter(
      (comment) => isUnowned(comment) && !suppressed.has(comment) && !inside.has(comment),
    );
    return { unowned, inherited, betweenParts, moved, suppressed };
  }

  /**
   * The new owner of a comment whose own was removed: the statement that ended last before it on its line, or
   * else the one whose head precedes it.
   */
  private newOwnerOf({ statementsOnLine: line, start }: Comment): StatementOrigin | undefined {
    if (line === undefined) return undefined;
    const { byStart, byEnd } = this.survivorsOn(line);
    const begun = byStart[firstWhere(byStart, (other) => other.start > start) - 1];
    const ended = byEnd[firstWhere(byEnd, (other) => other.end > start) - 1];
    return ended?.end > begun?.start ? ended : begun;
  }

  private survivorsOn(line: readonly StatementOrigin[]): Survivors {
    if (!this.survivors.has(line)) {
      const byStart = line.filter(({ id }) => this.remainingIds.has(id));
      this.survivors.set(line, {
        byStart,
        byEnd: byStart.toSorted((a, b) => a.end - b.end || b.start - a.start),
      });
    }
    return this.survivors.get(line) as Survivors;
  }
}
