import { firstWhere } from "../../collections/bisect.js";
import type { Condition, Label, Statement } from "../ast.js";
import type { Bracket } from "../dialect.js";
import { MAX_NESTING, TOO_DEEP } from "../limits.js";
import { type BodyOrigin, type Group, originOf, type Span } from "../origin.js";
import type { Sugar } from "../sugar/forms.js";
import { type ClosingRule, closes, type HeadKind, type NestingToken, opens } from "./closers.js";
import type { FileActions } from "./file-actions.js";
import { isElseOfLoop } from "./hints.js";
import type { ParserState } from "./parser-state.js";
import type { SeparatorActions } from "./separator-actions.js";

export interface WrittenLabel {
  readonly value: Label;
  /** `]^1`, `]1`, `]¹`, `] [1]`, or `1:` before the statement. */
  readonly style: "^" | "" | "¹" | "[]" | ":";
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

interface Opener {
  readonly word: string;
  readonly start: number;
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
  bareStart: number;
  isChained: boolean;
}

const PARENTHESIZED_STATEMENT = /\([ \t(]*[\p{L}_[]/uy;
const BRACKETS: Record<string, Bracket> = { "(": "parens", "{": "braces" };

/** The grammar's actions that decide where a body ends, by the rules in docs/language.md. */
export class BodyActions {
  /** The groups around the statement being read, within its body. */
  groups: readonly Group[] | undefined;
  readonly allGroups: Group[] = [];
  private readonly openCompounds: OpenCompound[] = [];
  private readonly brackets: Opener[] = [];
  private readonly outerGroups: (readonly Group[] | undefined)[] = [];
  private readonly isGreedy: boolean;
  /** How many statements and groups are open. */
  depth = 0;
  /** How many of the open statements have a colon for their `then` or `do`. */
  private openColons = 0;
  private lastToken: NestingToken | null = null;
  /**
   * The latest opener whose closer was indented less than it. If a closer turns out to be missing, this
   * opener probably lacks its own and was matched with an outer one.
   */
  private mismatchedOpener: Opener | undefined;

  constructor(
    private readonly state: ParserState,
    file: FileActions,
    private readonly separators: SeparatorActions,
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

  /**
   * Refuses deep nesting during the prescan, before it reads further. Statements that open one right after
   * another are nested whichever closing rule is chosen.
   */
  prescanned(token: NestingToken | null): NestingToken | null {
    const isBracket = token !== null && token.kind === undefined && opens(token.word);
    const isHead = token?.kind !== undefined && token.follows === undefined;
    if (token === null || !(isBracket || isHead)) this.depth = 0;
    else if (isHead || this.lastToken?.kind === undefined) this.enterNesting(token.start);
    this.lastToken = token;
    return token;
  }

  open(head: CompoundHead, bracket: Bracket | undefined): true {
    this.enterBody(head.start);
    const runsToWord = this.closingRule(head.kind, bracket);
    if (head.bodyWord === ":") {
      this.openColons++;
      this.state.noteExtendedSyntax(head.end - 1);
    }
    this.openCompounds.push({
      head,
      runsToWord,
      depth: this.depth,
      keyword: head,
      bareIndent: undefined,
      bareStart: -1,
      isChained: false,
    });
    return true;
  }

  /** Starts the bodies of a statement, which are in none of the groups around it. */
  enterBody(start: number): void {
    this.enterNesting(start);
    this.outerGroups.push(this.groups);
    this.groups = undefined;
  }

  leaveBody(): void {
    this.groups = this.outerGroups.pop();
    this.depth--;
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
    return indent === own || (indent > own && !isElseOfLoop(this.state.text, offset));
  }

  /** A `[]` after a body with no closing word is within it, unless it starts a line no deeper than the keyword's. */
  ownsChoiceSign(offset: number): boolean {
    const open = this.openCompounds.at(-1);
    const { lines } = this.state;
    const isInBareBody = open?.depth === this.depth && open.bareStart >= open.keyword.end;
    return (
      !isInBareBody ||
      !lines.startsLine(offset) ||
      lines.indentOf(offset) > lines.indentOf(open.keyword.start)
    );
  }

  /** The brackets that were read as a body may be the first side of `S [] S`, which is then a bare body. */
  mayStartAlternatives({ origin }: ParsedBody): true {
    this.current.bareStart = origin.start;
    return true;
  }

  /** After a colon, a bracket is only around the first statements if it is indented below, or is as in `(x = 1)`. */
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
    const body = this.body(BRACKETS[opener] ?? "begin", statements, span);
    return opener in BRACKETS ? body : { ...body, delimiters: [opener, closer] };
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

  continuesBare(offset: number): boolean {
    const { head, bareIndent, bareStart } = this.current;
    // As in Python, a body on the line of its colon is the rest of that line.
    if (head.bodyWord === ":" && bareIndent === undefined)
      return this.state.lines.onOneLine(bareStart, offset);
    if (this.isGreedy && head.bodyWord !== ":") return true;
    // An assertion that opens the body is about the statement after it, so that statement is in the body too.
    const { assertion } = this.separators;
    if (assertion?.start === bareStart && this.state.nextToken(assertion.end) === offset) return true;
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
    this.leaveBody();
    if (head.bodyWord === ":") this.openColons--;
    if (runsToWord && !isChained) this.match(head, word, span);
    return word;
  }

  openBracket(word: string, start: number, isGroup: boolean): string {
    this.brackets.push({ word, start });
    if (isGroup) {
      this.enterNesting(start);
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
    const at = firstWhere(this.allGroups, ({ start }) => start >= span.start);
    const first: Group | undefined = this.allGroups[at];
    const holdsAll =
      first?.start === span.start && statements.every((node) => node.origin?.groups?.[level] === first);
    const group = holdsAll ? this.allGroups.splice(at, 1)[0] : undefined;
    for (const origin of statements.map(originOf)) {
      const inner = origin.groups?.slice(level + (group ? 1 : 0));
      origin.groups = inner?.length ? inner : undefined;
    }
    const { start, end } = group ?? span;
    const style = (group?.bracket as Bracket | undefined) ?? plain;
    const inline = this.state.lines.onOneLine(keywordEnd - 1, start);
    return {
      statements,
      origin: { style, start, end, empty: statements.length === 0, inline, keywordEnd },
      delimiters: group?.bracket === "begin" ? [group.opener, group.closer] : undefined,
    };
  }

  /** Checks that `closer` closes `opener`. If not, the error points at the opener that lacks one. */
  private match(opener: Opener, closer: string | null, span: Span): void {
    const { lines, text } = this.state;
    if (closer !== null && closes(closer, opener.word)) {
      this.separators.blockEnd = span.end;
      if (lines.startsLine(span.start) && lines.indentOf(span.start) < lines.indentOf(opener.start)) {
        if (opener.start > (this.mismatchedOpener?.start ?? -1)) this.mismatchedOpener = opener;
      }
      return;
    }
    const atElse = /^else\b/i.test(text.slice(span.start, span.start + 5));
    const insideIf = this.openCompounds.some(({ head, runsToWord }) => head.kind === "if" && runsToWord);
    if (closer === null && span.start < text.length && !(atElse && insideIf)) {
      this.state.expected("a statement", span.start);
    }
    const { mismatchedOpener } = this;
    const culprit =
      mismatchedOpener && mismatchedOpener.start > opener.start && closer === null
        ? mismatchedOpener
        : opener;
    const wanted = { "(": '")"', "{": '"}"', begin: '"end"', program: '"end"', is: '"end"' }[
      culprit.word.toLowerCase()
    ];
    const found =
      span.start < text.length
        ? `"${closer ?? "else"}" on line ${lines.positionOf(span.start).line}`
        : "the end of the file";
    const rule = wanted ?? `a closing word, as this file closes each "${culprit.word}" with one,`;
    this.state.fail(
      `this "${culprit.word}" is never closed: expected ${rule} before ${found}`,
      culprit.start,
    );
  }

  private enterNesting(offset: number): void {
    if (++this.depth > MAX_NESTING) this.state.fail(TOO_DEEP, offset);
  }
}
