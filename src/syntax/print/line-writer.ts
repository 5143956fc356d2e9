import { builders } from "prettier/doc";

// No group ever encloses a line break, so a break need not propagate to its parent groups.
const { align, hardlineWithoutBreakParent: hardline, indent } = builders;
type Doc = builders.Doc;

/** A document for a whole large program would be most of the memory and time of printing it. */
const LINES_PER_PIECE = 500;

export interface Settings {
  readonly printWidth: number;
  readonly tabWidth: number;
  readonly useTabs: boolean;
}

/** Builds a Prettier document line by line. */
export class LineWriter {
  /**
   * The unfinished document at each depth of tabs. Spaces need no levels: they go in as text, since
   * Prettier works out each `indent` anew. It could not measure a tab in that way.
   */
  private readonly levels: Doc[][] = [[]];
  private depth = 0;
  /** The spaces that start a line. */
  private margin = "";
  /** Text that will join the document as one string. */
  private pending = "";
  private lines = 0;
  private used = 0;
  /** Nothing is written yet in the current body, so no blank line is wanted. */
  private atTop = true;
  protected blankIsDue = false;

  constructor(
    private readonly width: Settings,
    /** Takes the document in pieces, each of whole lines. */
    private readonly emit: (piece: Doc) => void,
  ) {}

  /** About how many columns are left on this line. */
  get room(): number {
    return this.width.printWidth - this.depth * this.width.tabWidth - this.used;
  }

  write(doc: Doc): void {
    if (typeof doc !== "string") {
      this.parts().push(this.margin === "" ? doc : align(this.margin.length, doc));
      return;
    }
    this.pending += doc;
    this.used += doc.length;
  }

  newLine(): void {
    if (this.lines % LINES_PER_PIECE === LINES_PER_PIECE - 1) this.cut();
    if (this.blankIsDue && !this.atTop) this.parts().push(hardline);
    if (this.lines++ > 0) {
      this.parts().push(hardline);
      this.pending = this.margin;
    }
    this.atTop = this.blankIsDue = false;
    this.used = 0;
  }

  indent(): void {
    this.depth++;
    if (this.width.useTabs) {
      this.parts();
      this.levels.push([]);
    } else this.margin = " ".repeat(this.depth * this.width.tabWidth);
    this.atTop = true;
  }

  /** Returns whether the body that ends here has any line. */
  dedent(): boolean {
    const isFilled = !this.atTop;
    this.depth--;
    if (this.width.useTabs) {
      const inner = this.parts();
      this.levels.pop();
      if (inner.length > 0) this.parts().push(indent(inner));
    } else this.margin = " ".repeat(this.depth * this.width.tabWidth);
    this.atTop = this.blankIsDue = false;
    return isFilled;
  }

  /** The next line follows with no blank line before it, whatever the source has. */
  closeUp(): void {
    this.atTop = true;
  }

  finish(): void {
    // In a Markdown fence, Prettier drops the last break only if it has the usual form.
    if (this.lines > 0) this.parts().push(builders.hardline);
    this.cut();
  }

  /** The innermost document, brought up to date. */
  protected parts(): Doc[] {
    const parts = this.levels[this.levels.length - 1];
    if (this.pending !== "") parts.push(this.pending);
    this.pending = "";
    return parts;
  }

  private cut(): void {
    this.parts();
    this.emit(this.levels.reduceRight((inner, outer) => [...outer, indent(inner)]));
    for (const depth of this.levels.keys()) this.levels[depth] = [];
  }
}
