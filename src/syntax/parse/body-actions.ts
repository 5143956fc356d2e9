import type { Condition, Label, Statement } from "../ast.js";
import type { Bracket } from "../dialect.js";
import type { BodyOrigin, Span } from "../origin.js";
import type { Sugar } from "../sugar/forms.js";
import type { ClosingRule, HeadKind } from "./closers.js";
import type { FileActions } from "./file-actions.js";
import { isElseOfLoop } from "./hints.js";
import { bracketOf, type NestingActions } from "./nesting-actions.js";
import type { ParserState } from "./parser-state.js";
import type { SeparatorActions } from "./separator-actions.js";

export interface WrittenLabel {
  readonly value: Label;
  /** `]^1`, `]1`, `]¹`, `] [1]`, or `1:` before the statement. */
  readonly style: "^" | "" | "¹" | "[]" | ":";
  /** The `_10` of `]^9_10`. */
  readonly lowered?: string;
}

export interface ParsedTest {
  readonly condition: Condition;
  readonly label?: WrittenLabel | undefined;
  /** In a `for`: where the test stands, and whether the head has C's parentheses. */
  readonly span?: Span;
  readonly isEnclosed?: boolean;
}

/** `if b then` or `while b do`. `bodyWord` is the `then`, `do` or `:`, or "" where it is left out. */
export interface CompoundHead extends Span, Omit<ParsedTest, "condition"> {
  readonly kind: HeadKind;
  readonly word: string;
  readonly bodyWord: string;
  readonly test: Condition;
  readonly sugar?: Sugar | null;
}

export interface ParsedBody {
  readonly statements: Statement[];
  readonly origin: BodyOrigin;
  /** How `begin` and `end` are spelt, if they enclose it. */
  readonly delimiters?: readonly [string, string] | undefined;
  /** It is just the next `if` of a chain. That `if` reads the closing word. */
  readonly isChained?: boolean | undefined;
}

export interface ParsedAlternate extends ParsedBody {
  /** The `else`, or "" before an `elif`. */
  readonly word: string;
}

/** An `if` or `while` that is being read. */
interface OpenCompound {
  readonly head: CompoundHead;
  readonly runsToWord: boolean;
  /** The depth of the statements in its bodies. */
  readonly depth: number;
  /** The head, or the `else` once that is reached. */
  keyword: Span;
  /** The indentation of a bare body, if that starts on a line of its own, deeper than its keyword. */
  bareIndent: number | undefined;
  /** Where the body that is being read starts, if it is bare. */
  bareStart: number | undefined;
  isChained: boolean;
}

const PARENTHESIZED_STATEMENT = /\([ \t(]*[\p{L}_[]/uy;

/** The grammar's actions that decide where a body ends, by the rules in docs/language.md. */
export class BodyActions {
  private readonly openCompounds: OpenCompound[] = [];
  private readonly isGreedy: boolean;
  /** How many of the open statements have a colon for their `then` or `do`. */
  private openColons = 0;

  constructor(
    private readonly state: ParserState,
    file: FileActions,
    private readonly separators: SeparatorActions,
    private readonly nesting: NestingActions,
    private readonly closingRule: ClosingRule,
  ) {
    this.isGreedy = file.settings.includes("greedy-bodies");
  }

  private get current(): OpenCompound {
    return this.openCompounds[this.openCompounds.length - 1];
  }

  /** `bodyWord` is null if neither the word nor a brace follows the test. */
  head(
    kind: HeadKind,
    word: string,
    test: ParsedTest,
    bodyWord: string | null,
    { start, end }: Span,
    sugar: Sugar | null = null,
  ): CompoundHead {
    const { condition, label, span, isEnclosed } = test;
    if (bodyWord === null && !isEnclosed && (!condition.origin?.parenthesized || label !== undefined)) {
      this.state.expected(kind === "if" ? '"then"' : '"do"', this.state.nextToken(end));
    }
    return {
      kind,
      word,
      bodyWord: bodyWord ?? "",
      test: condition,
      label,
      span,
      isEnclosed,
      sugar,
      start,
      end,
    };
  }

  open(
    head: CompoundHead,
    bracket: Bracket | undefined,
    runsToWord = this.closingRule(head.kind, bracket),
  ): true {
    this.nesting.enterBody(head.start);
    if (runsToWord) this.nesting.awaitCloser(head);
    if (head.bodyWord === ":") {
      this.openColons++;
      this.state.noteExtendedSyntax(head.end - 1);
    }
    this.openCompounds.push({
      head,
      runsToWord,
      depth: this.nesting.depth,
      keyword: head,
      bareIndent: undefined,
      bareStart: undefined,
      isChained: false,
    });
    return true;
  }

  runsToWord(): boolean {
    return this.current.runsToWord;
  }

  needsCloser(): boolean {
    return this.current.runsToWord && !this.current.isChained;
  }

  sharesCloser(): boolean {
    return this.current.runsToWord && this.closingRule.chainsShareCloser === true;
  }

  /** The alternate that is just the next `if` of a chain. */
  chained(node: Statement): ParsedAlternate {
    this.current.isChained = true;
    return this.alternate("", { ...this.body("bare", [node], node.origin as Span), isChained: true });
  }

  takesElse(): boolean {
    return this.current.head.kind === "if";
  }

  /** Among bodies that follow a colon, an `else` that is indented less than an `if` belongs to an outer one. */
  ownsElse(offset: number): boolean {
    if (this.openColons === 0 || this.runsToWord()) return true;
    const { lines } = this.state;
    const [indent, own] = [lines.indentOf(offset), lines.indentOf(this.current.head.start)];
    if (indent === own && lines.startsLine(offset) && this.followsColonOfIf()) return false;
    return indent === own || (indent > own && !isElseOfLoop(this.state.text, offset));
  }

  /** Whether this is the second `if` of `if a: if b: S`. Only the first lines up with an `else` below. */
  private followsColonOfIf(): boolean {
    const outer = this.openCompounds.at(-2);
    if (outer?.head.kind !== "if" || outer.head.bodyWord !== ":") return false;
    const { start } = this.current.head;
    return outer.keyword === outer.head && outer.bareStart === start && !this.state.lines.startsLine(start);
  }

  /** A `[]` after a body with no closing word is within it, unless it starts a line no deeper than the keyword's. */
  ownsChoiceSign(offset: number): boolean {
    const open = this.openCompounds.at(-1);
    const { lines } = this.state;
    const isInBareBody = open?.depth === this.nesting.depth && open.bareStart !== undefined;
    return (
      !isInBareBody ||
      !lines.startsLine(offset) ||
      lines.indentOf(offset) > lines.indentOf(open.keyword.start)
    );
  }

  /** The brackets that were read as a body may be the first side of `S [] S`, which is then a bare body. */
  reopenAsBare({ origin }: ParsedBody): true {
    this.current.bareStart = origin.start;
    return true;
  }

  /**
   * Whether the bracket at `offset` only groups the first statements of a body after a colon, and does not end that
   * body. This is so if it is indented below the colon, and for a `(` with a statement on the colon's line.
   */
  goesByIndentation(offset: number): boolean {
    const { head, keyword } = this.current;
    if (head.bodyWord !== ":") return false;
    const { lines, text } = this.state;
    if (!lines.onOneLine(keyword.end - 1, offset))
      return lines.indentOf(offset) > lines.indentOf(keyword.start);
    PARENTHESIZED_STATEMENT.lastIndex = offset;
    return PARENTHESIZED_STATEMENT.test(text);
  }

  /** `span` runs from the end of the consequent to the end of the `else`. */
  openElse(word: string, semicolon: boolean, { start, end }: Span): string {
    // A body that runs to a word has read its own last separator.
    if (!this.runsToWord()) this.separators.beforeElse(start, semicolon);
    if (word.endsWith(":")) this.state.noteExtendedSyntax(end - 1);
    this.current.keyword = { start: end - word.length, end };
    this.current.bareStart = undefined;
    return word;
  }

  alternate(word: string, body: ParsedBody): ParsedAlternate {
    body.origin.elseStart = this.current.keyword.start;
    return {
      word,
      statements: body.statements,
      origin: body.origin,
      delimiters: body.delimiters,
      isChained: body.isChained,
    };
  }

  closed(statements: Statement[], span: Span): ParsedBody {
    return this.body("word", statements, span);
  }

  bracketed(opener: string, statements: Statement[], closer: string, span: Span): ParsedBody {
    const body = this.body(bracketOf(opener), statements, span);
    return body.origin.style === "begin" ? { ...body, delimiters: [opener, closer] } : body;
  }

  startBare(offset: number): true {
    const { lines } = this.state;
    const { keyword } = this.current;
    const outer = lines.indentOf(keyword.start);
    const depth = lines.indentOf(offset);
    this.current.bareStart = offset;
    if (this.current.head.bodyWord === ":" && depth <= outer && !lines.onOneLine(keyword.end - 1, offset))
      this.state.fail('expected an indented body after the ":"', offset);
    const isAsInC = this.current.head.bodyWord === "";
    this.current.bareIndent =
      !isAsInC && depth > outer && !lines.onOneLine(keyword.end - 1, offset) ? depth : undefined;
    return true;
  }

  /** Whether the statement at `offset` is in the same bare body as the one that ends at `previousEnd`. */
  continuesBare(previousEnd: number, offset: number): boolean {
    const { head, bareIndent, bareStart } = this.current;
    if (head.bodyWord === ":") {
      // As in Python, a line goes on to where its last statement ends, and a body on its colon's line is the rest of that.
      if (this.state.lines.onOneLine(previousEnd - 1, offset)) return true;
      if (bareIndent === undefined) return false;
    } else if (this.isGreedy && head.kind !== "is") return true;
    // An assertion that opens the body is about the statement after it, so that statement is in the body too.
    const { assertion } = this.separators;
    if (assertion && assertion.start === bareStart && this.state.nextToken(assertion.end) === offset)
      return true;
    return this.state.lines.indentOf(offset) === bareIndent;
  }

  bare(statements: Statement[], continued: boolean, span: Span): ParsedBody {
    return this.body(continued ? "indented" : "bare", statements, span);
  }

  private body(style: BodyOrigin["style"], statements: Statement[], { start, end }: Span): ParsedBody {
    const keywordEnd = this.current.keyword.end;
    const inline = this.state.lines.onOneLine(keywordEnd - 1, start);
    return { statements, origin: { style, start, end, empty: statements.length === 0, inline, keywordEnd } };
  }

  close(word: string | null, span: Span): string | null {
    const { head, runsToWord, isChained } = this.openCompounds.pop() as OpenCompound;
    this.nesting.leaveBody();
    if (head.bodyWord === ":") this.openColons--;
    if (isChained && runsToWord) this.nesting.closeWithChain();
    else if (runsToWord) this.nesting.close(word, span);
    return word;
  }

  /**
   * Makes a body of statements that were read as a sequence, `level` groups deep. If one group holds them all, its
   * brackets become the body's.
   */
  bodyFrom(
    statements: Statement[],
    span: Span,
    keywordEnd: number,
    level: number,
    plain: "word" | "bare",
  ): ParsedBody {
    const group = this.nesting.ungroup(statements, span.start, level);
    const { start, end } = group ?? span;
    const style = (group?.bracket as Bracket | undefined) ?? plain;
    const inline = this.state.lines.onOneLine(keywordEnd - 1, start);
    return {
      statements,
      origin: { style, start, end, empty: statements.length === 0, inline, keywordEnd },
      delimiters: group?.bracket === "begin" ? [group.opener, group.closer] : undefined,
    };
  }
}
