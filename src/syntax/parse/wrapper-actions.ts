import type { Statement } from "../ast.js";
import type { HeaderKind } from "../dialect.js";
import type { Group, ProgramOrigin, Span } from "../origin.js";
import type { NestingToken } from "./closers.js";
import type { FileActions } from "./file-actions.js";
import type { NestingActions } from "./nesting-actions.js";
import type { ParserState } from "./parser-state.js";

interface Header extends Span {
  /** What it opens, unless it has no closer of its own. */
  readonly opener: NestingToken | undefined;
}

/** The grammar's actions for what stands around a whole program: a header such as `main() {`, and a final `.`. */
export class WrapperActions {
  parameters: ProgramOrigin["parameters"];
  group: Group | undefined;
  heading: Span | undefined;
  periodAt: number | undefined;

  constructor(
    private readonly state: ParserState,
    private readonly file: FileActions,
    private readonly nesting: NestingActions,
  ) {}

  header(kind: HeaderKind, inputs: string[], results: string[], hasCloser: boolean, span: Span): Header {
    this.file.kind = this.file.procedures?.isLikeMain ? "main" : kind;
    this.parameters = { all: [...inputs, ...results], results };
    return {
      ...span,
      opener: hasCloser ? { word: kind === "program" ? kind : "{", start: span.start } : undefined,
    };
  }

  /** A header is kept as it was written, with any comments in it. */
  open({ start, end, opener }: Header): true {
    const { state } = this;
    const outside = state.comments.filter((comment) => comment.start < start || comment.start >= end);
    state.comments.splice(0, Infinity, ...outside);
    if (opener === undefined) this.heading = { start, end };
    else this.group = this.nesting.openWrapper(opener.word, state.text.slice(start, end), start);
    return true;
  }

  close(statements: Statement[], closer: { word: string; end: number } | null): Statement[] {
    return closer ? this.nesting.group(statements, closer.word, closer) : statements;
  }

  /** The `is … end` of `program P pre b is S end` stands as Pascal's `begin … end` does after its declarations. */
  openContract(word: string, start: number): void {
    this.state.noteExtendedSyntax(start);
    this.nesting.openBracket(word, start, true);
  }

  closeContract(
    clauses: Statement[],
    statements: Statement[],
    closer: { word: string; end: number },
  ): Statement[] {
    if (statements.length === 0) this.state.expected("a statement", closer.end - closer.word.length);
    return [...clauses, ...this.close(statements, closer)];
  }

  period(offset: number): void {
    this.periodAt = offset;
  }
}
