import type { Statement } from "../ast.js";
import type { Repeat } from "../extended-ast.js";
import type { Span } from "../origin.js";
import type { BodyActions, ParsedTest } from "./body-actions.js";
import { GUARDED_COMMANDS } from "./causes.js";
import { restOfLine, startsWithCloser } from "./hints.js";
import type { NestingActions } from "./nesting-actions.js";
import type { ParserState } from "./parser-state.js";
import type { StatementActions } from "./statement-actions.js";

interface Keyword extends Span {
  readonly word: string;
}

/** A `repeat` or a `do` that is being read. */
interface OpenRepeat {
  readonly word: string;
  readonly start: number;
  /** The depth of the statements in its body. The prescan does not know it. */
  readonly depth?: number;
}

const JUMPS = {
  break: ["Break", "break"],
  continue: ["Continue", "continue"],
  halt: ["Halt", "halt"],
  abort: ["Halt", "halt"],
} as const;

const isDo = (word: string): boolean => word.toLowerCase() === "do";

/** The grammar's actions for jumps, and for the loops that test after each trip. */
export class JumpActions {
  private readonly open: OpenRepeat[] = [];
  private hasPrescannedDo = false;
  private hasPrescannedRepeat = false;

  constructor(
    private readonly state: ParserState,
    private readonly nesting: NestingActions,
    private readonly bodies: BodyActions,
    private readonly statements: StatementActions,
  ) {}

  get isInRepeat(): boolean {
    return this.open.length > 0;
  }

  /** The prescan does not pair `repeat` with `until`. */
  get mayBeInRepeat(): boolean {
    return this.isInRepeat || this.hasPrescannedRepeat;
  }

  jump(word: string, span: Span): Statement {
    this.state.noteExtendedSyntax(span.start, "jumps");
    const [type, token] = JUMPS[word.toLowerCase() as keyof typeof JUMPS];
    return { type, origin: this.statements.originWithWord(type, span, token, word) };
  }

  openRepeat(word: string, span: Span): Keyword {
    this.state.noteExtendedSyntax(span.start, "jumps");
    this.nesting.enterBody(span.start);
    this.open.push({ word, start: span.start, depth: this.nesting.depth });
    return { word, ...span };
  }

  prescannedRepeat(word: string, start: number): null {
    this.hasPrescannedRepeat ||= !isDo(word);
    if (!isDo(word)) return null;
    if (/^do[^;]*(?:->|→)/i.test(restOfLine(this.state.text, start)))
      this.state.fail(GUARDED_COMMANDS, start);
    this.hasPrescannedDo = true;
    this.open.push({ word: "do", start });
    return null;
  }

  prescannedEndOfDo(): null {
    this.open.pop();
    return null;
  }

  /** Whether the next statement would stand directly in the body of a `do`. The prescan knows only that it may. */
  isInDo(): boolean {
    if (!this.isInRepeat) return this.hasPrescannedDo;
    const { word, depth = this.nesting.depth } = this.open[this.open.length - 1];
    return isDo(word) && depth === this.nesting.depth;
  }

  /**
   * Whether a `while` and its test end the `do`, or start a loop. `next` is what follows them, at `offset`. Where that
   * could be the loop's body, a `while` that is indented like a statement within the `do` starts a loop.
   */
  endsDo(head: Span, { condition }: ParsedTest, next: "body" | "statement" | "end", offset: number): boolean {
    if (next === "end" || (next === "statement" && !condition.origin?.parenthesized)) return true;
    const { lines } = this.state;
    const opener = this.open.at(-1);
    if (opener === undefined || lines.onOneLine(head.end - 1, offset)) return false;
    return !lines.startsLine(head.start) || lines.indentOf(head.start) <= lines.indentOf(opener.start);
  }

  /** `word` is the `until` or `while` that the body stopped at, if any. It ends at `end`. */
  closeRepeat(word: string | null, { end }: Span): true {
    const { state } = this;
    const opener = this.open.pop() as OpenRepeat;
    this.nesting.leaveBody();
    const wanted = isDo(opener.word) ? "while" : "until";
    if (word?.toLowerCase() === wanted) return true;
    const at = end - (word?.length ?? 0);
    if (word?.toLowerCase() === "until")
      state.fail('a "do" ends with "while": for "until", start the loop with "repeat"', at);
    if (at < state.text.length && !startsWithCloser(restOfLine(state.text, at)))
      state.expected("a statement", at);
    const place = at < state.text.length ? `line ${state.lines.positionOf(at).line}` : "the end of the file";
    return state.fail(
      `this "${opener.word}" is never closed: expected "${wanted}" and a test by ${place}`,
      opener.start,
    );
  }

  repeat(
    keyword: Keyword,
    { items, ...span }: Span & { items: Statement[] },
    end: Keyword & { test: ParsedTest },
  ): Statement {
    const { statements } = this;
    const until = !isDo(keyword.word);
    const body = this.bodies.bodyFrom(items, span, keyword.end, 0, "word");
    const origin = statements.originWithWord(
      "Repeat",
      { start: keyword.start, end: end.end },
      until ? "repeat" : "do",
      keyword.word,
    );
    statements.noteSpelling(origin, until ? "until" : "while", end.word);
    statements.noteBodies(origin, [body]);
    const { condition, label, span: blockSpan } = end.test;
    Object.assign(origin, { untilStart: end.start, blockSpan });
    const node: Repeat = {
      type: "Repeat",
      body: body.statements,
      test: statements.testOf(origin, condition, true),
      until,
      origin,
    };
    statements.compounds.push(node);
    return label === undefined ? node : statements.labelled(node, label);
  }
}
