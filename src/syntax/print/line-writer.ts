import { builders } from "prettier/doc";

// No group ever encloses a line break, so a break need not propagate to its parent groups.
const { align, hardlineWithoutBreakParent: hardline, indent } = builders;
type Doc = builders.Doc;

/** A document for a whole large program would be most of the memory and time of printing it. */
const LINES_PER_PIECE = 500;

export interface PrintSettings {
  readonly printWidth: number;
  readonly tabWidth: number;
  readonly useTabs: boolean;
}

/** Builds a Prettier document line by line. */
export class LineWriter {
  /**
   * The unfinished document at each depth, when indenting with tabs. Spaces need only one level: they go in
   * as text, which is faster because Prettier works out each `indent` anew. Tabs cannot, because Prettier
   * could not measure a tab in text.
   */
  private readonly levels: Doc[][] = [[]];
  private depth = 0;
  /** The spaces that start a line. */
  private margin = "";
  /** Text that will join the document as one string. */
  private pending = "";
  private lines = 0;
  private columnsUsed = 0;
  /** Nothing is written yet in the current body, so no blank line is wanted. */
  private atBodyStart = true;
  protected wantsBlankLine = false;
  /** What will close each bracket that is open around statements, outermost first. */
  readonly closers: string[] = [];

  constructor(
    private readonly settings: PrintSettings,
    /** Takes the document in pieces, each of whole lines. */
    private readonly emit: (piece: Doc) => void,
  ) {}

  /** About how many columns are left on this line. */
  get columnsLeft(): number {
    return this.settings.printWidth - this.depth * this.settings.tabWidth - this.columnsUsed;
  }

  /** False if the width of a level is 0. */
  get indents(): boolean {
    return this.settings.useTabs || this.settings.tabWidth > 0;
  }

  get isInBraces(): boolean {
    return this.closers.includes("}");
  }

  write(doc: Doc): void {
    if (typeof doc !== "string") {
      this.parts().push(this.margin === "" ? doc : align(this.margin.length, doc));
      return;
    }
    this.pending += doc;
    this.columnsUsed += doc.length;
  }

  newLine(): void {
    if (this.lines % LINES_PER_PIECE === LINES_PER_PIECE - 1) this.emitPiece();
    if (this.wantsBlankLine && !this.atBodyStart) this.parts().push(hardline);
    if (this.lines++ > 0) {
      this.parts().push(hardline);
      this.pending = this.margin;
    }
    this.atBodyStart = this.wantsBlankLine = false;
    this.columnsUsed = 0;
  }

  indent(): void {
    this.depth++;
    if (this.settings.useTabs) {
      this.parts();
      this.levels.push([]);
    } else this.margin = " ".repeat(this.depth * this.settings.tabWidth);
    this.atBodyStart = true;
  }

  /** Returns whether the body that ends here has any line. */
  dedent(): boolean {
    const isFilled = !this.atBodyStart;
    this.depth--;
    if (this.settings.useTabs) {
      const inner = this.parts();
      this.levels.pop();
      if (inner.length > 0) this.parts().push(indent(inner));
    } else this.margin = " ".repeat(this.depth * this.settings.tabWidth);
    this.atBodyStart = this.wantsBlankLine = false;
    return isFilled;
  }

  /** The next line follows with no blank line before it, whatever the source has. */
  suppressBlankLine(): void {
    this.atBodyStart = true;
  }

  finish(): void {
    // In a Markdown fence, Prettier drops the last break only if it has the usual form.
    if (this.lines > 0) this.parts().push(builders.hardline);
    this.emitPiece();
  }

  /** The innermost document, brought up to date. */
  protected parts(): Doc[] {
    const parts = this.levels[this.levels.length - 1];
    if (this.pending !== "") parts.push(this.pending);
    this.pending = "";
    return parts;
  }

  private emitPiece(): void {
    this.parts();
    this.emit(this.levels.reduceRight((inner, outer) => [...outer, indent(inner)]));
    for (const depth of this.levels.keys()) this.levels[depth] = [];
  }
}
