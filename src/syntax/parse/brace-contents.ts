import type { Expression, Statement } from "../ast.js";
import type { DialectSetting } from "../dialect-settings.js";
import { LineIndex } from "../line-index.js";
import type { ProgramOrigin } from "../origin.js";
import { forEachExpression, variablesIn } from "../walk.js";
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
/** Spares most braces a parse. */
const MAY_SHOW_CONDITION = /[=<>≤≥≠#]|true|false/i;

/** The names that a file has as booleans. */
export type IsBoolean = (name: string) => boolean;

export const booleansIn =
  (types: ProgramOrigin["types"]): IsBoolean =>
  (name) =>
    types?.get(name)?.kind === "boolean";

/** Tells what a `{ … }` holds, whatever stands around it. `raw` includes the braces. Each text is parsed once. */
export class BraceContents {
  private readonly blocks = new Map<string, Syntax | undefined>();
  private readonly conditions = new Map<string, Parsed<Expression> | undefined>();

  constructor(private readonly settings: readonly DialectSetting[]) {}

  /** The syntax in which they hold statements, if they do. */
  asBlock(raw: string): Syntax | undefined {
    if (!this.blocks.has(raw)) {
      const parsed = tryParse<Statement[]>(raw, "LoneBlock", []);
      const count = parsed?.result.length ?? 0;
      this.blocks.set(raw, count > (READS_AS_STATEMENT.test(raw) ? 1 : 0) ? parsed?.syntax : undefined);
    }
    return this.blocks.get(raw);
  }

  /** The syntax in which they hold a condition, if they do. `{ not used }` is one only if `used` is a boolean. */
  asCondition(raw: string, isBoolean?: IsBoolean): Syntax | undefined {
    if (!isBoolean && !MAY_SHOW_CONDITION.test(raw)) return undefined;
    if (/:=|;/.test(raw) || ASSERTS_OF_NEGATIVE.test(raw)) return undefined;
    if (!this.conditions.has(raw))
      this.conditions.set(raw, tryParse(raw.slice(1, -1), "LoneTest", this.settings));
    const parsed = this.conditions.get(raw);
    if (parsed === undefined) return undefined;
    const names = variablesIn(parsed.result);
    const isOfBooleans = isBoolean !== undefined && names.length > 0 && names.every(isBoolean);
    return isOfBooleans || showsCondition(parsed.result) ? parsed.syntax : undefined;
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

/** Whether it is a condition whatever the types of its variables. */
function showsCondition(test: Expression): boolean {
  let shows = false;
  forEachExpression(test, ({ type }) => {
    shows ||= type === "Comparison" || type === "Truth";
  });
  return shows;
}

interface Parsed<Result> {
  readonly result: Result;
  readonly syntax: Syntax;
}

function tryParse<Result>(
  text: string,
  startRule: "LoneBlock" | "LoneTest",
  settings: readonly DialectSetting[],
): Parsed<Result> | undefined {
  const actions = createActions(text, new LineIndex(text), { settings });
  try {
    const result = runGrammar(text, { startRule, actions }) as Result;
    return { result, syntax: actions.state.extendedSyntaxAt === undefined ? "core" : "extended" };
  } catch {
    return undefined;
  }
}
