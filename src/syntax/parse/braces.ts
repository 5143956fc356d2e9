import type { Expression, Statement } from "../ast.js";
import type { DialectSetting } from "../dialect-settings.js";
import { isCondition } from "../kinds.js";
import { LineIndex } from "../line-index.js";
import { createActions } from "./actions.js";
import { mayHaveClosingWords } from "./closers.js";
import type { AssertionFinder } from "./file-actions.js";
import { parse as runGrammar } from "./generated.js";
import { looksLikeCode } from "./prose.js";

// Braces with no others inside can be a block, a Pascal comment or a Hoare assertion. Each is looked at once.
// `{ halt }` and `{ a[i] > 0 }` are as likely prose as code, so the wider syntax in them counts only in a file that
// needs it elsewhere and has no comments in braces.

const INNERMOST = /\{[^{};:]*\}/y;
const BEFORE_DO = /\s*do\b/iy;
/** A statement, though it also reads as a test of a variable named `assert`. */
const ASSERTS_OF_NEGATIVE = /^\{\s*(?:assert|assume)\s+[-−]\S/i;

/** The result of a rule, and whether it needed the wider syntax. Undefined if the text does not fit the rule. */
function tryParse(
  text: string,
  startRule: "LoneBlock" | "LoneTest",
  settings: readonly DialectSetting[] = [],
): { result: unknown; isWider: boolean } | undefined {
  const actions = createActions(text, new LineIndex(text), { settings });
  try {
    return {
      result: runGrammar(text, { startRule, actions }),
      isWider: actions.state.widerSyntaxAt !== undefined,
    };
  } catch {
    return undefined;
  }
}

/** Prose that happens to parse as a statement, as `{ output the_sum }` does. */
const READS_AS_STATEMENT =
  /^\{\s*(?:(?:return|output)\b(?!\s*[=(])|(?:int|integer|var|for|pre|inv|post)\b(?!\s*=))/i;

/** Whether braces, which the file does not use for blocks, are a comment. */
export function isProse(raw: string, fileUsesColonEquals: boolean, allowsWiderSyntax = false): boolean {
  if (looksLikeCode(raw.slice(1, -1), fileUsesColonEquals)) return false;
  const parsed = tryParse(raw, "LoneBlock");
  if (parsed === undefined || (parsed.isWider && !allowsWiderSyntax)) return true;
  const body = parsed.result as Statement[];
  return body.length === 0 || (body.length === 1 && READS_AS_STATEMENT.test(raw));
}

/** The braces around `offset`, if they hold no others. */
export function bracesAround(text: string, offset: number): string | undefined {
  const [open, close] = [text.lastIndexOf("{", offset), text.indexOf("}", offset)];
  return open < 0 || close < 0 || /[{}]/.test(text.slice(open + 1, close))
    ? undefined
    : text.slice(open, close + 1);
}

/** Finds the Hoare assertions of one text. */
export class BraceClassifier implements AssertionFinder {
  private readonly isConditionCache = new Map<string, boolean>();
  private last = { offset: -1, isAssertion: false };
  private hasClosingWords: boolean | undefined;

  constructor(
    private readonly text: string,
    private readonly settings: readonly DialectSetting[],
    /** Whether the file assigns with `:=`, so that `{n = 0}` is no assignment. */
    private readonly allowsAssertions: boolean,
    private readonly allowsWiderSyntax = true,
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
    return (
      this.hasClosingWords || isProse(this.bracesAt(offset), this.allowsAssertions, this.allowsWiderSyntax)
    );
  }

  /** `while b {I} do` */
  isInvariant(offset: number): boolean {
    const raw = this.bracesAt(offset);
    BEFORE_DO.lastIndex = offset + raw.length;
    return BEFORE_DO.test(this.text) && this.isCondition(raw);
  }

  private bracesAt(offset: number): string {
    INNERMOST.lastIndex = offset;
    return INNERMOST.exec(this.text)?.[0] ?? "";
  }

  private isCondition(raw: string): boolean {
    if (raw === "" || /:=|;/.test(raw) || !/[=<>≤≥≠#]|true|false/i.test(raw)) return false;
    if (ASSERTS_OF_NEGATIVE.test(raw)) return false;
    if (!this.isConditionCache.has(raw)) {
      const parsed = tryParse(raw.slice(1, -1), "LoneTest", this.settings);
      // A lone word is a statement, such as `break`, sooner than a boolean.
      const isTest = parsed !== undefined && isCondition(parsed.result as Expression);
      this.isConditionCache.set(raw, isTest && (this.allowsWiderSyntax || !parsed.isWider));
    }
    return this.isConditionCache.get(raw) as boolean;
  }
}
