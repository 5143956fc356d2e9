import { firstWhere } from "../../collections/bisect.js";
import type { Statement } from "../ast.js";
import type { Bracket } from "../dialect.js";
import { MAX_NESTING, TOO_DEEP } from "../limits.js";
import { type Group, originOf, type Span } from "../origin.js";
import { closes, type HeadKind, type NestingToken, opens } from "./closers.js";
import type { ParserState } from "./parser-state.js";
import type { SeparatorActions } from "./separator-actions.js";

/** A bracket, or the keyword of an `if` or a loop that a word closes. */
interface Opener {
  readonly word: string;
  readonly start: number;
  readonly kind?: HeadKind;
}

const closingKeyOf = ({ word, kind }: Opener): string => (kind === "is" ? kind : word);

export const bracketOf = (opener: string): Bracket =>
  opener === "(" ? "parens" : opener === "{" ? "braces" : "begin";

/** The grammar's actions that keep track of what is open, and match each closer with its opener. */
export class NestingActions {
  /** How many statements and groups are open. */
  depth = 0;
  /** The groups around the statement being read, within its body. */
  groups: readonly Group[] | undefined;
  readonly allGroups: Group[] = [];
  private readonly outerGroups: (readonly Group[] | undefined)[] = [];
  private readonly unclosed: Opener[] = [];
  private openedInARow = 0;
  private lastToken: NestingToken | null = null;
  /**
   * The latest opener whose closer was indented less than it. If a closer turns out to be missing, this
   * opener probably lacks its own and was matched with an outer one.
   */
  private mismatchedOpener: Opener | undefined;

  constructor(
    private readonly state: ParserState,
    private readonly separators: SeparatorActions,
  ) {}

  /**
   * Refuses deep nesting during the prescan, before it reads further. Statements that open one right after
   * another are nested whichever closing rule is chosen.
   */
  prescanned(token: NestingToken | null): NestingToken | null {
    const isBracket = token !== null && token.kind === undefined && opens(token.word);
    const isHead = token?.kind !== undefined && token.follows === undefined;
    if (token === null || !(isBracket || isHead)) this.openedInARow = 0;
    else if ((isHead || this.lastToken?.kind === undefined) && ++this.openedInARow > MAX_NESTING)
      this.state.fail(TOO_DEEP, token.start);
    this.lastToken = token;
    return token;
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

  openBracket(word: string, start: number, isGroup: boolean): string {
    this.awaitCloser({ word, start });
    if (isGroup) {
      this.enterNesting(start);
      const group: Group = {
        bracket: bracketOf(word),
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

  group(statements: Statement[], closer: string, span: Pick<Span, "end">): Statement[] {
    const groups = this.groups as readonly Group[];
    Object.assign(groups[groups.length - 1], { closer, end: span.end });
    this.groups = this.outerGroups.pop();
    this.depth--;
    return statements;
  }

  /**
   * Takes statements that were read as a sequence out of the `level` groups around them. If one more group, which opens
   * at `start`, holds them all, that is dissolved too and returned.
   */
  ungroup(statements: readonly Statement[], start: number, level: number): Group | undefined {
    const at = firstWhere(this.allGroups, (group) => group.start >= start);
    const first: Group | undefined = this.allGroups[at];
    const holdsAll =
      first?.start === start && statements.every((node) => node.origin?.groups?.[level] === first);
    const group = holdsAll ? this.allGroups.splice(at, 1)[0] : undefined;
    for (const origin of statements.map(originOf)) {
      const inner = origin.groups?.slice(level + (group ? 1 : 0));
      origin.groups = inner?.length ? inner : undefined;
    }
    return group;
  }

  awaitCloser(opener: Opener): void {
    this.unclosed.push(opener);
  }

  /** The innermost opener is an `if` whose closing word was read by the last `if` of its chain. */
  closeWithChain(): void {
    this.unclosed.pop();
  }

  /** Checks that `closer` closes the innermost opener. */
  close(closer: string | null, span: Span): string {
    const opener = this.unclosed.pop() as Opener;
    if (closer === null || !closes(closer, closingKeyOf(opener))) this.refuseUnclosed(opener, closer, span);
    const { lines } = this.state;
    this.separators.blockEnd = span.end;
    const isOutdented =
      lines.startsLine(span.start) && lines.indentOf(span.start) < lines.indentOf(opener.start);
    if (isOutdented && opener.start > (this.mismatchedOpener?.start ?? -1)) this.mismatchedOpener = opener;
    return closer;
  }

  /** The error points at the opener that lacks a closer. */
  private refuseUnclosed(opener: Opener, closer: string | null, span: Span): never {
    const { lines, text } = this.state;
    const atElse = /^else\b/i.test(text.slice(span.start, span.start + 5));
    const insideIf = this.unclosed.some(({ kind }) => kind === "if");
    if (closer === null && span.start < text.length && !(atElse && insideIf)) {
      this.state.expected("a statement", span.start);
    }
    const { mismatchedOpener } = this;
    const culprit =
      mismatchedOpener && mismatchedOpener.start > opener.start && closer === null
        ? mismatchedOpener
        : opener;
    const wanted = { "(": '")"', "{": '"}"', begin: '"end"', program: '"end"', is: '"end"' }[
      closingKeyOf(culprit).toLowerCase()
    ];
    const found =
      span.start < text.length
        ? `"${closer ?? "else"}" on line ${lines.positionOf(span.start).line}`
        : "the end of the file";
    const rule = wanted ?? `a closing word, as this file closes each "${culprit.word}" with one,`;
    return this.state.fail(
      `this "${culprit.word}" is never closed: expected ${rule} before ${found}`,
      culprit.start,
    );
  }

  private enterNesting(offset: number): void {
    if (++this.depth > MAX_NESTING) this.state.fail(TOO_DEEP, offset);
  }
}
