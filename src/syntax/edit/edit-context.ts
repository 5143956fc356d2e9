import type { Program, Statement } from "../ast.js";
import { type CommentPlan, CommentPlanner } from "../comments/plan.js";
import { type SemicolonRule, type StatementEnding, semicolonsOf } from "../dialect.js";
import type { Comment, ProgramOrigin } from "../origin.js";
import type { PrintSettings } from "../print/line-writer.js";
import { Originals } from "./originals.js";
import { Patch } from "./patch.js";
import { type Spacing, spacingOf } from "./spacing.js";

/** What all edits of one file need to know. */
export class EditContext {
  readonly file: ProgramOrigin;
  readonly originals: Originals;
  private readonly planner: CommentPlanner;
  readonly plan: CommentPlan;
  readonly semicolons: Record<StatementEnding, SemicolonRule>;
  private cachedSpacing: Spacing | undefined;

  constructor(
    private readonly source: readonly Statement[],
    result: Program,
    readonly settings: PrintSettings,
    /** Prints each statement that changed as a whole, in place of editing it. */
    readonly reprintsChanged = false,
  ) {
    this.file = result.origin as ProgramOrigin;
    this.originals = new Originals(source, result.body);
    this.planner = new CommentPlanner(result.body, this.file);
    this.plan = this.planner.plan();
    this.semicolons = semicolonsOf(this.file.dialect);
  }

  get spacing(): Spacing {
    this.cachedSpacing ??= spacingOf(this.source, new Patch(this.file.text));
    return this.cachedSpacing;
  }

  /** One level of indentation. */
  get indentUnit(): string {
    return this.spacing.indentUnit ?? (this.settings.useTabs ? "\t" : " ".repeat(this.settings.tabWidth));
  }

  keepsComment(comment: Comment): boolean {
    return this.planner.stays(comment);
  }

  /** Whether a pass took a statement from its place. */
  hasMoved({ origin }: Statement): boolean {
    return this.planner.moves.has(origin?.id ?? -1);
  }

  /** Whether the text of a statement that cannot stay where it is can be copied to its new place. */
  canCopy(old: Statement): boolean {
    return !this.reprintsChanged && this.originals.survives(old) && !this.originals.isListed(old);
  }
}
