import type { Condition, Label, Statement } from "../ast.js";
import type { CompoundKeyword } from "../compound.js";
import type { Bracket } from "../dialect.js";
import { MAX_NESTING, TOO_DEEP } from "../limits.js";
import type { BodyOrigin, Group, Span } from "../origin.js";
import type { Sugar } from "../sugar/forms.js";
import { type ClosingRule, closes, type Mark, opens } from "./closers.js";
import type { FileActions } from "./file-actions.js";
import type { Reader } from "./parser-state.js";
import type { SeparatorActions } from "./separator-actions.js";

export interface WrittenLabel {
  readonly value: Label;
  /** `]^1`, `]1` or `]¹`. */
  readonly style: "^" | "" | "¹";
}

export interface Test {
  readonly condition: Condition;
  readonly label?: WrittenLabel | undefined;
  /** In a `for`: where it stands, and whether the head has C's parentheses. */
  readonly span?: Span;
  readonly isEnclosed?: boolean;
}

/** `if b then` or `while b do`. `link` is the `then` or `do`, or "" where it is left out. */
export interface Head extends Span, Omit<Test, "condition"> {
  readonly kind: CompoundKeyword;
  readonly word: string;
  readonly link: string;
  readonly test: Condition;
  readonly sugar?: Sugar | null;
}

export interface Body {
  readonly statements: Statement[];
  readonly origin: BodyOrigin;
  /** How `begin` and `end` are spelt, if they enclose it. */
  readonly delimiters?: readonly [string, string] | undefined;
  /** It is one `if` of a chain, which takes the closing word. */
  readonly isLinked?: boolean | undefined;
}

export interface Alternate extends Body {
  /** The `else`, or "" before an `elif`. */
  readonly word: string;
}

interface Opener {
  readonly word: string;
  readonly start: number;
}

/** An `if` or `while` that is being read. */
interface Frame {
  readonly head: Head;
  readonly runsToWord: boolean;
  /** The head, or the `else` once that is reached. */
  keyword: Span;
  /** The depth of a bare body that starts on a deeper line of its own. */
  bareDepth: number | undefined;
  bareStart: number;
  isLinked: boolean;
}

const BRACKETS: Record<string, Bracket> = { "(": "parens", "{": "braces" };

/** The grammar's actions that decide where a body ends, by the rules in docs/language.md. */
export class Bodies {
  /** The groups around the statement being read, within its body. */
  groups: readonly Group[] | undefined;
  readonly allGroups: Group[] = [];
  private readonly frames: Frame[] = [];
  private readonly brackets: Opener[] = [];
  private readonly outerGroups: (readonly Group[] | undefined)[] = [];
  private readonly isGreedy: boolean;
  private depth = 0;
  private lastMark: Mark | null = null;
  /** The latest opener whose closer stood further left than it: the likely loser of a missing closer. */
  private robbed: Opener | undefined;

  constructor(
    private readonly reader: Reader,
    file: FileActions,
    private readonly separators: SeparatorActions,
    private readonly closingRule: ClosingRule,
  ) {
    this.isGreedy = file.settings.includes("greedy-bodies");
  }

  private get frame(): Frame {
    return this.frames[this.frames.length - 1];
  }

  /** `link` is null if neither the word nor a brace follows the test. */
  head(
    kind: CompoundKeyword,
    word: string,
    test: Test,
    link: string | null,
    { start, end }: Span,
    sugar: Sugar | null = null,
  ): Head {
    const { condition, label, span, isEnclosed } = test;
    if (link === null && !isEnclosed && (!condition.origin?.parenthesized || label !== undefined)) {
      this.reader.expected(kind === "if" ? '"then"' : '"do"', this.reader.nextToken(end));
    }
    return { kind, word, link: link ?? "", test: condition, label, span, isEnclosed, sugar, start, end };
  }

  /** Refuses deep nesting before the survey reads on: statements that open in a row nest under every closing rule. */
  surveyed(mark: Mark | null): Mark | null {
    const isBracket = mark !== null && mark.kind === undefined && opens(mark.word);
    const isHead = mark?.kind !== undefined && mark.follows === undefined;
    if (mark === null || !(isBracket || isHead)) this.depth = 0;
    else if (isHead || this.lastMark?.kind === undefined) this.deepen(mark.start);
    this.lastMark = mark;
    return mark;
  }

  open(head: Head, bracket: Bracket | undefined): true {
    this.deepen(head.start);
    const runsToWord = this.closingRule(head.kind, bracket);
    this.frames.push({
      head,
      runsToWord,
      keyword: head,
      bareDepth: undefined,
      bareStart: -1,
      isLinked: false,
    });
    this.outerGroups.push(this.groups);
    this.groups = undefined;
    return true;
  }

  runsToWord(): boolean {
    return this.frame.runsToWord;
  }

  needsCloser(): boolean {
    return this.frame.runsToWord && !this.frame.isLinked;
  }

  sharesCloser(): boolean {
    return this.frame.runsToWord && this.closingRule.chainsShareCloser === true;
  }

  /** The alternate that is just the next `if` of a chain. */
  linked(node: Statement): Alternate {
    this.frame.isLinked = true;
    return this.alternate("", { ...this.body("bare", [node], node.origin as Span), isLinked: true });
  }

  takesElse(): boolean {
    return this.frame.head.kind === "if";
  }

  /** `span` runs from the end of the consequent to the end of the `else`. */
  openElse(word: string, semicolon: boolean, { start, end }: Span): string {
    // A body that runs to a word has read its own last separator.
    if (!this.runsToWord()) this.separators.beforeElse(start, semicolon);
    this.frame.keyword = { start: end - word.length, end };
    return word;
  }

  alternate(word: string, body: Body): Alternate {
    body.origin.elseStart = this.frame.keyword.start;
    return {
      word,
      statements: body.statements,
      origin: body.origin,
      delimiters: body.delimiters,
      isLinked: body.isLinked,
    };
  }

  closed(statements: Statement[], span: Span): Body {
    return this.body("word", statements, span);
  }

  bracketed(opener: string, statements: Statement[], closer: string, span: Span): Body {
    const body = this.body(BRACKETS[opener] ?? "begin", statements, span);
    return opener in BRACKETS ? body : { ...body, delimiters: [opener, closer] };
  }

  startBare(offset: number): true {
    const { lines } = this.reader;
    const { keyword } = this.frame;
    const outer = lines.indentOf(keyword.start);
    const depth = lines.indentOf(offset);
    this.frame.bareStart = offset;
    const isAsInC = this.frame.head.link === "";
    this.frame.bareDepth =
      !isAsInC && depth > outer && !lines.onOneLine(keyword.end - 1, offset) ? depth : undefined;
    return true;
  }

  continuesBare(offset: number): boolean {
    if (this.isGreedy) return true;
    // An assertion that opens the body is about the statement after it, so that statement is in the body too.
    const { assertion } = this.separators;
    if (assertion?.start === this.frame.bareStart && this.reader.nextToken(assertion.end) === offset)
      return true;
    return this.reader.lines.indentOf(offset) === this.frame.bareDepth;
  }

  bare(statements: Statement[], continued: boolean, span: Span): Body {
    return this.body(continued ? "indented" : "bare", statements, span);
  }

  private body(style: BodyOrigin["style"], statements: Statement[], { start, end }: Span): Body {
    const keywordEnd = this.frame.keyword.end;
    const inline = this.reader.lines.onOneLine(keywordEnd - 1, start);
    return { statements, origin: { style, start, end, empty: statements.length === 0, inline, keywordEnd } };
  }

  close(word: string | null, span: Span): string | null {
    const { head, runsToWord, isLinked } = this.frames.pop() as Frame;
    this.groups = this.outerGroups.pop();
    this.depth--;
    if (runsToWord && !isLinked) this.match(head, word, span);
    return word;
  }

  openBracket(word: string, start: number, isGroup: boolean): string {
    this.brackets.push({ word, start });
    if (isGroup) {
      this.deepen(start);
      const group: Group = {
        bracket: BRACKETS[word] ?? "begin",
        opener: word,
        closer: "",
        start,
        end: start,
      };
      this.outerGroups.push(this.groups);
      this.groups = [...(this.groups ?? []), group];
      this.allGroups.push(group);
    }
    return word;
  }

  openWrapper(word: string, header: string, start: number): Group {
    this.openBracket(word, start, true);
    return Object.assign(this.allGroups[0], { bracket: "header", opener: header });
  }

  closeBracket(word: string | null, span: Span): string {
    this.match(this.brackets.pop() as Opener, word, span);
    return word as string;
  }

  group(statements: Statement[], closer: string, span: Pick<Span, "end">): Statement[] {
    const groups = this.groups as readonly Group[];
    Object.assign(groups[groups.length - 1], { closer, end: span.end });
    this.groups = this.outerGroups.pop();
    this.depth--;
    return statements;
  }

  /** Checks that `closer` closes `opener`. If not, the error points at the opener that lacks one. */
  private match(opener: Opener, closer: string | null, span: Span): void {
    const { lines, text } = this.reader;
    if (closer !== null && closes(closer, opener.word)) {
      this.separators.blockEnd = span.end;
      if (lines.startsLine(span.start) && lines.indentOf(span.start) < lines.indentOf(opener.start)) {
        if (opener.start > (this.robbed?.start ?? -1)) this.robbed = opener;
      }
      return;
    }
    const atElse = /^else\b/i.test(text.slice(span.start, span.start + 5));
    const insideIf = this.frames.some((frame) => frame.head.kind === "if" && frame.runsToWord);
    if (closer === null && span.start < text.length && !(atElse && insideIf)) {
      this.reader.expected("a statement", span.start);
    }
    const { robbed } = this;
    const culprit = robbed && robbed.start > opener.start && closer === null ? robbed : opener;
    const wanted = { "(": '")"', "{": '"}"', begin: '"end"', program: '"end"' }[culprit.word.toLowerCase()];
    const found =
      span.start < text.length
        ? `"${closer ?? "else"}" on line ${lines.positionOf(span.start).line}`
        : "the end of the file";
    const rule = wanted ?? `a closing word, as this file closes each "${culprit.word}" with one,`;
    this.reader.fail(
      `this "${culprit.word}" is never closed: expected ${rule} before ${found}`,
      culprit.start,
    );
  }

  private deepen(offset: number): void {
    if (++this.depth > MAX_NESTING) this.reader.fail(TOO_DEEP, offset);
  }
}
