import type { Statement } from "../ast.js";
import type { FileKind } from "../dialect.js";
import type { Group, ProgramOrigin, Span } from "../origin.js";
import type { Bodies } from "./body-actions.js";
import type { Mark } from "./closers.js";
import type { FileActions } from "./file-actions.js";
import type { Reader } from "./parser-state.js";

interface Header extends Span {
  /** What it opens, unless it has no closer of its own. */
  readonly mark: Mark | undefined;
}

/** The grammar's actions for what stands around a whole program: a header such as `main() {`, and a final `.`. */
export class WrapperActions {
  parameters: ProgramOrigin["parameters"];
  group: Group | undefined;
  heading: Span | undefined;
  periodAt: number | undefined;

  constructor(
    private readonly reader: Reader,
    private readonly file: FileActions,
    private readonly bodies: Bodies,
  ) {}

  header(kind: FileKind, inputs: string[], results: string[], hasCloser: boolean, span: Span): Header {
    this.file.kind = kind;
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
    else this.group = this.bodies.openWrapper(mark.word, reader.text.slice(start, end), start);
    return true;
  }

  close(statements: Statement[], closer: { word: string; end: number } | null): Statement[] {
    return closer ? this.bodies.group(statements, closer.word, closer) : statements;
  }

  period(offset: number): void {
    this.periodAt = offset;
  }
}
