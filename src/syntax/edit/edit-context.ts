import type { Program, Statement } from "../ast.js";
import { type CommentPlan, Fates } from "../comments/plan.js";
import { type Ending, type Joints, semicolonsOf } from "../dialect.js";
import type { Comment, ProgramOrigin } from "../origin.js";
import type { Settings } from "../print/line-writer.js";
import { Originals } from "./originals.js";
import { Patch } from "./patch.js";
import { type Habits, habitsOf } from "./spacing.js";

/** What all edits of one file need to know. */
export class Revision {
  readonly file: ProgramOrigin;
  readonly originals: Originals;
  private readonly fates: Fates;
  readonly plan: CommentPlan;
  readonly semicolons: Record<Ending, Joints>;
  private learnt: Habits | undefined;

  constructor(
    private readonly source: readonly Statement[],
    result: Program,
    readonly settings: Settings,
    /** Prints each statement that changed as a whole, in place of editing it. */
    readonly isCoarse = false,
  ) {
    this.file = result.origin as ProgramOrigin;
    this.originals = new Originals(source, result.body);
    this.fates = new Fates(result.body, this.file);
    this.plan = this.fates.plan();
    this.semicolons = semicolonsOf(this.file.dialect);
  }

  get habits(): Habits {
    this.learnt ??= habitsOf(this.source, new Patch(this.file.text));
    return this.learnt;
  }

  /** One level of indentation. */
  get unit(): string {
    return this.habits.unit ?? (this.settings.useTabs ? "\t" : " ".repeat(this.settings.tabWidth));
  }

  keepsComment(comment: Comment): boolean {
    return this.fates.stays(comment);
  }

  /** Whether a pass took a statement from its place. */
  hasMoved({ origin }: Statement): boolean {
    return this.fates.moves.has(origin?.id ?? -1);
  }

  /** Whether a statement that cannot stay where it is can stand elsewhere in its own text. */
  isCopied(old: Statement): boolean {
    return !this.isCoarse && this.originals.survives(old) && !this.originals.isListed(old);
  }
}
