import type { Statement } from "../ast.js";
import type { DialectSetting } from "../dialect-settings.js";
import type { Group, ProgramOrigin, Span } from "../origin.js";
import type { Mark } from "./closers.js";
import type { Reader, ReaderOptions } from "./parser-state.js";

export type FileKind = "main" | "proc" | "program";

interface Header extends Span {
  /** What it opens, unless it has no closer of its own. */
  readonly mark: Mark | undefined;
}

/** What holds for the whole file: its settings and its wrapper, and how they change the meaning of a sign. */
export class FileActions {
  readonly settings: readonly DialectSetting[];
  readonly hasCommas: boolean;
  readonly allowsBraceComments: boolean;
  kind: FileKind | undefined;
  parameters: ProgramOrigin["parameters"];
  wrapper: Group | undefined;
  heading: Span | undefined;
  periodAt: number | undefined;
  /** By message: the first place that each is about. */
  readonly warnings = new Map<string, number>();

  constructor(
    private readonly reader: Reader,
    private readonly options: ReaderOptions,
  ) {
    this.settings = options.settings ?? [];
    this.kind = options.kind;
    this.hasCommas = reader.text.includes(",");
    this.allowsBraceComments = options.isComment !== undefined;
  }

  warnOnce(message: string, offset: number): void {
    if (!this.warnings.has(message)) this.warnings.set(message, offset);
  }

  header(kind: FileKind, inputs: string[], results: string[], hasCloser: boolean, span: Span): Header {
    this.kind = kind;
    this.parameters = { all: [...inputs, ...results], results };
    return {
      ...span,
      mark: hasCloser ? { word: kind === "program" ? kind : "{", start: span.start } : undefined,
    };
  }

  /** A header is kept as it was written, with any comments in it. */
  open({ start, end, mark }: Header): true {
    const { reader } = this;
    const outside = reader.comments.filter((comment) => comment.start < start || comment.start >= end);
    reader.comments.splice(0, Infinity, ...outside);
    if (mark === undefined) this.heading = { start, end };
    else this.wrapper = reader.bodies.openWrapper(mark.word, reader.text.slice(start, end), start);
    return true;
  }

  close(statements: Statement[], closer: { word: string; end: number } | null): Statement[] {
    return closer ? this.reader.bodies.group(statements, closer.word, closer) : statements;
  }

  period(offset: number): void {
    this.periodAt = offset;
  }

  startsComment(offset: number): boolean {
    if (this.reader.text[offset] === "%") return this.settings.includes("percent-comments");
    return (
      !this.settings.includes("hash-not-equal") ||
      /^#\s*dialect\s*:/i.test(this.reader.text.slice(offset, offset + 20))
    );
  }

  takesSignAfter(offset: number): boolean {
    return (
      this.kind === "proc" &&
      !this.reader.lines.startsLine(offset) &&
      /^[-+][\p{L}\d_(]/u.test(this.reader.text.slice(offset + 1, offset + 3))
    );
  }

  isComment(raw: string): boolean {
    return this.options.isComment?.(raw) === true && this.options.braces?.holdsCondition(raw) !== true;
  }

  isAssertion(offset: number): boolean {
    return this.options.braces?.isAssertion(offset) ?? false;
  }

  opensWithAssertion(offset: number): boolean {
    return this.options.braces?.opensBody(offset) ?? false;
  }

  isInvariant(offset: number): boolean {
    return this.options.braces?.isInvariant(offset) ?? false;
  }
}
