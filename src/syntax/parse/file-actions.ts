import { type HeaderKind, hasCTruth, type ProcedureReading } from "../dialect.js";
import type { DialectSetting } from "../dialect-settings.js";
import type { ParserState } from "./parser-state.js";

/** Tells which braces are Hoare assertions. braces.ts does that by running the grammar on them. */
export interface AssertionFinder {
  holdsCondition(raw: string): boolean;
  isAssertion(offset: number): boolean;
  opensBody(offset: number): boolean;
  mayAssign(offset: number): boolean;
  isInvariant(offset: number): boolean;
}

export interface FileOptions {
  readonly settings?: readonly DialectSetting[];
  /** Given only if `{ … }` may be a comment: tells whether this one is. */
  readonly isComment?: ((raw: string) => boolean) | undefined;
  /** Given only if the text may have Hoare assertions. */
  readonly braces?: AssertionFinder | undefined;
  /** For a part of a file, whose header is not read. */
  readonly kind?: HeaderKind | undefined;
  /** Given only if the text may have procedures and calls. */
  readonly procedures?: ProcedureReading | undefined;
}

/** Words that may stand before a `(` with no procedure of their name. */
export const BUILT_INS: readonly string[] = ["succ", "pred", "rand", "nondet", "mod", "div"];

const [SPACE, TAB, BRACKET, PARENTHESIS, LAST_ASCII] = Array.from(" \t[(~", (sign) => sign.charCodeAt(0));
const ASSIGNS = /\s*(?::=|[←≔]|[-+*]?=(?!=))|[ \t]*\+\+|--/y;
const TEST_KEYWORD = /\b(?:if|while|until|assume|assert|elif|elsif|elseif)[ \t]*$/i;

/** The grammar's predicates for signs whose meaning depends on the file: on its settings, header and use of braces. */
export class FileActions {
  readonly settings: readonly DialectSetting[];
  // These spare the grammar from trying rules that cannot match anywhere in the text.
  readonly hasCommas: boolean;
  readonly hasBrackets: boolean;
  readonly hasChoiceSigns: boolean;
  readonly allowsBraceComments: boolean;
  readonly readsProcedures: boolean;
  readonly procedures: ProcedureReading | undefined;
  kind: HeaderKind | undefined;
  /** By message: the first place that each is about. */
  readonly warnings = new Map<string, number>();

  constructor(
    private readonly state: ParserState,
    private readonly options: FileOptions,
  ) {
    this.settings = options.settings ?? [];
    this.procedures = options.procedures;
    this.readsProcedures = options.procedures !== undefined;
    this.kind = options.procedures?.isLikeMain ? "main" : options.kind;
    const { text } = state;
    this.hasCommas = text.includes(",");
    this.hasBrackets = text.includes("[");
    this.hasChoiceSigns = text.includes("[]") || text.includes("□") || text.includes("⊓");
    this.allowsBraceComments = options.isComment !== undefined;
  }

  get hasCTruth(): boolean {
    return hasCTruth(this);
  }

  /** A quick test after a name: false if no `[` or `(` follows on its line. */
  mayOpenBracket(offset: number): boolean {
    const { text } = this.state;
    let at = offset;
    while (text.charCodeAt(at) === SPACE) at++;
    const next = text.charCodeAt(at);
    return next === BRACKET || next === PARENTHESIS || next === TAB || next > LAST_ASCII;
  }

  /** Whether the brackets that open at `offset` are followed by a sign that assigns. */
  isStoreAt(offset: number): boolean {
    const { text } = this.state;
    let [at, depth] = [offset, 0];
    do depth += Number(text[at] === "[") - Number(text[at] === "]");
    while (++at < text.length && depth > 0 && text[at] !== ";");
    ASSIGNS.lastIndex = at;
    return depth === 0 && ASSIGNS.test(text);
  }

  /** Whether this name before a `(` is that of a procedure. */
  isCallee(name: string): boolean {
    return this.procedures !== undefined && !this.procedures.builtIns.includes(name.toLowerCase());
  }

  /** Whether the `div` or `mod` that ends at `end` is the callee of a new statement, and no operator. */
  startsCall(word: string, end: number): boolean {
    return (
      this.isCallee(word) && this.state.text[end] === "(" && this.state.lines.startsLine(end - word.length)
    );
  }

  followsTestKeyword(offset: number): boolean {
    return TEST_KEYWORD.test(this.state.text.slice(Math.max(0, offset - 20), offset));
  }

  warnOnce(message: string, offset: number): void {
    if (!this.warnings.has(message)) this.warnings.set(message, offset);
  }

  startsComment(offset: number): boolean {
    if (this.state.text[offset] === "%") return this.settings.includes("percent-comments");
    return (
      !this.settings.includes("hash-not-equal") ||
      /^#\s*dialect\s*:/i.test(this.state.text.slice(offset, offset + 20))
    );
  }

  takesSignAfter(offset: number): boolean {
    return (
      this.kind === "proc" &&
      !this.state.lines.startsLine(offset) &&
      /^[-+][\p{L}\d_(]/u.test(this.state.text.slice(offset + 1, offset + 3))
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

  mayAssign(offset: number): boolean {
    return this.options.braces?.mayAssign(offset) ?? false;
  }

  isInvariant(offset: number): boolean {
    return this.options.braces?.isInvariant(offset) ?? false;
  }
}
