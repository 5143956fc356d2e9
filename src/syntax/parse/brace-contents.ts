import type { Statement } from "../ast.js";
import type { DialectSetting } from "../dialect-settings.js";
import { LineIndex } from "../line-index.js";
import type { ProgramOrigin } from "../origin.js";
import { createActions } from "./actions.js";
import { parse as runGrammar } from "./generated.js";
import { looksLikeCode } from "./prose.js";

/** The syntax that some text needs: see `ParserState.extendedSyntaxAt`. */
export type Syntax = "core" | "extended";

/** Braces with no others inside. */
export const INNERMOST_BRACES = /\{[^{}]*\}/g;
/** A statement, though it also reads as a test of a variable named `assert`. */
const ASSERTS_OF_NEGATIVE = /^\{\s*(?:assert|assume)\s+[-−]\S/i;
/** Prose that happens to parse as a statement, as `{ output the_sum }` does. */
const READS_AS_STATEMENT =
  /^\{\s*(?:(?:return|output)\b(?!\s*[=(])|(?:int|integer|var|for|pre|inv|post)\b(?!\s*=))/i;
const SHOWS_CONDITION = /[=<>≤≥≠#]|true|false/i;
const NAME_IN_CONDITION = /(?<![\p{L}\p{N}_])(?!(?:not|and|or)\b)[\p{L}_][\p{L}\p{M}\p{N}_']*/giu;

/** The names that a file has as booleans. */
export type IsBoolean = (name: string) => boolean;

export const booleansIn =
  (types: ProgramOrigin["types"]): IsBoolean =>
  (name) =>
    types?.get(name)?.kind === "boolean";

/** Tells what a `{ … }` holds, whatever stands around it. `raw` includes the braces. Each text is parsed once. */
export class BraceContents {
  private readonly blocks = new Map<string, Syntax | undefined>();
  private readonly conditions = new Map<string, Syntax | undefined>();

  constructor(private readonly settings: readonly DialectSetting[]) {}

  /** The syntax in which they hold statements, if they do. */
  asBlock(raw: string): Syntax | undefined {
    if (!this.blocks.has(raw)) {
      const parsed = tryParse(raw, "LoneBlock", []);
      const count = (parsed?.result as Statement[] | undefined)?.length ?? 0;
      this.blocks.set(raw, count > (READS_AS_STATEMENT.test(raw) ? 1 : 0) ? parsed?.syntax : undefined);
    }
    return this.blocks.get(raw);
  }

  /** The syntax in which they hold a condition, if they do. `{ not used }` is one only if `used` is a boolean. */
  asCondition(raw: string, isBoolean?: IsBoolean): Syntax | undefined {
    if (!SHOWS_CONDITION.test(raw) && !(isBoolean && raw.match(NAME_IN_CONDITION)?.every(isBoolean)))
      return undefined;
    if (/:=|;/.test(raw) || ASSERTS_OF_NEGATIVE.test(raw)) return undefined;
    if (!this.conditions.has(raw))
      this.conditions.set(raw, tryParse(raw.slice(1, -1), "LoneTest", this.settings)?.syntax);
    return this.conditions.get(raw);
  }

  /** Whether they are a comment, in a file that does not use braces for blocks and unless they are an assertion. */
  isProse(raw: string, fileUsesColonEquals: boolean): boolean {
    if (!looksLikeCode(raw.slice(1, -1), fileUsesColonEquals)) return this.asBlock(raw) !== "core";
    // `{ x mod 2 = 0 }` is no mistyped assignment.
    return this.asBlock(raw) !== "core" && this.asCondition(raw) === "extended";
  }

  /** Whether they are a comment in one file and code in another. */
  isExtendedCode(raw: string, isBoolean: IsBoolean): boolean {
    return this.asBlock(raw) === "extended" || this.asCondition(raw, isBoolean) === "extended";
  }
}

function tryParse(
  text: string,
  startRule: "LoneBlock" | "LoneTest",
  settings: readonly DialectSetting[],
): { result: unknown; syntax: Syntax } | undefined {
  const actions = createActions(text, new LineIndex(text), { settings });
  try {
    const result = runGrammar(text, { startRule, actions });
    return { result, syntax: actions.state.extendedSyntaxAt === undefined ? "core" : "extended" };
  } catch {
    return undefined;
  }
}
