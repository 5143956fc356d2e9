import type { BraceContents, IsBoolean, Syntax } from "./brace-contents.js";
import { mayHaveClosingWords } from "./closers.js";
import type { AssertionFinder } from "./file-actions.js";
import { looksLikeCode, withoutCommentsAndTexts } from "./prose.js";

/** One way to read the braces of a file. brace-readings.ts chooses among them. */
export interface BraceReading {
  readonly contents: BraceContents;
  /** Given only if `{ … }` may be a comment: tells whether this one is. */
  readonly isComment?: (raw: string) => boolean;
  /** The syntax that an assertion may use. */
  readonly syntax: Syntax;
  readonly isBoolean?: IsBoolean;
  /** Whether braces can be assertions at all. By default they can if the text has a `:=`. */
  readonly allowsAssertions?: boolean;
  /** What `while b {x = 1} do` holds. By layout, it is a body if the `do` starts a line. By default it is an invariant. */
  readonly assignmentBeforeDo?: "by-layout" | "invariant" | "body";
}

const INNERMOST = /\{[^{};:]*\}/y;
const ONE_WORD = /^\{\s*[\p{L}\p{M}\p{N}_']+\s*\}$/u;
const PRINTS_NEGATIVE = /^\{\s*(print|write|writeln|output|return)\s+[-−–]\S/i;
const BEFORE_DO = /\s*do\b/iy;
const BRACES_BEFORE_DO = new RegExp(`${INNERMOST.source}(?=${BEFORE_DO.source})`, "gi");

/** `while b {x = 1} do …` has an invariant, or is two loops. Only in the second case does a `while` end the `do`. */
export function readingsOfAssignmentsBeforeDo(
  text: string,
  contents: BraceContents,
): BraceReading["assignmentBeforeDo"][] {
  const isAmbiguous = text.match(BRACES_BEFORE_DO)?.some((raw) => contents.asBlock(raw));
  return isAmbiguous ? ["by-layout", "invariant", "body"] : ["invariant"];
}

/** Finds the Hoare assertions of one text. */
export class BraceClassifier implements AssertionFinder {
  private last = { offset: -1, isAssertion: false };
  private hasClosingWords: boolean | undefined;
  private readonly namesVariable = new Map<string, boolean>();

  constructor(
    private readonly text: string,
    private readonly reading: BraceReading,
    /** Whether the file assigns with `:=`, so that `{n = 0}` is no assignment. */
    private readonly allowsAssertions: boolean,
  ) {}

  holdsCondition(raw: string): boolean {
    return this.allowsAssertions && this.isCondition(raw);
  }

  isAssertion(offset: number): boolean {
    if (!this.allowsAssertions) return false;
    // The grammar asks about one brace several times in a row.
    if (this.last.offset !== offset)
      this.last = { offset, isAssertion: this.isCondition(this.bracesAt(offset)) };
    return this.last.isAssertion;
  }

  /**
   * Whether a body starts with an assertion. Right after `then` or `do`, `{x = 1}` is instead the body
   * itself, unless bodies run to a closing word.
   */
  opensBody(offset: number): boolean {
    if (this.text[offset] !== "{" || !this.isAssertion(offset)) return false;
    this.hasClosingWords ??= mayHaveClosingWords(this.text);
    return this.hasClosingWords || !this.mayAssign(offset);
  }

  /** Whether the braces at `offset` hold an assertion that can be read as an assignment too. */
  mayAssign(offset: number): boolean {
    if (!this.isAssertion(offset)) return false;
    const raw = this.bracesAt(offset);
    const { contents } = this.reading;
    const block = contents.asBlock(raw);
    // `{ x = y or y = 2 }` would assign only with an extension.
    const isBlock = block === "core" || (block === "extended" && contents.asCondition(raw) !== "core");
    return isBlock || looksLikeCode(raw.slice(1, -1), true);
  }

  /** Tells `while b {I} do S` from a loop that is followed by `do S while b`. */
  isInvariant(offset: number): boolean {
    const raw = this.bracesAt(offset);
    BEFORE_DO.lastIndex = offset + raw.length;
    const upToDo = BEFORE_DO.exec(this.text)?.[0];
    if (upToDo === undefined || !this.isCondition(raw)) return false;
    const { assignmentBeforeDo, contents } = this.reading;
    const prefersBody =
      assignmentBeforeDo === "body" || (assignmentBeforeDo === "by-layout" && upToDo.includes("\n"));
    return !prefersBody || !contents.asBlock(raw);
  }

  private bracesAt(offset: number): string {
    INNERMOST.lastIndex = offset;
    return INNERMOST.exec(this.text)?.[0] ?? "";
  }

  private isCondition(raw: string): boolean {
    const { contents, syntax, isBoolean, isComment } = this.reading;
    // Among other comments, `{ found }` is one too.
    if (isComment && ONE_WORD.test(raw) && contents.needsBooleans(raw)) return false;
    const needed = contents.asCondition(raw, isBoolean);
    return (needed === "core" || needed === syntax) && !this.printsCondition(raw);
  }

  /** `{print -x < 1}` is a statement, unless the file has a variable `print` to subtract from. */
  private printsCondition(raw: string): boolean {
    const word = PRINTS_NEGATIVE.exec(raw)?.[1];
    if (word === undefined) return false;
    if (!this.namesVariable.has(word)) {
      const assignment = new RegExp(`\\b(?:${word}\\s*(?::?=|[←≔])|(?:read|input)[ (]+${word}\\b)`);
      this.namesVariable.set(word, assignment.test(withoutCommentsAndTexts(this.text)));
    }
    return !this.namesVariable.get(word);
  }
}
