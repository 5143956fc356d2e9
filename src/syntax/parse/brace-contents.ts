import type { Expression, Statement } from "../ast.js";
import type { ProcedureReading } from "../dialect.js";
import type { DialectSetting } from "../dialect-settings.js";
import { LineIndex } from "../line-index.js";
import type { ProgramOrigin } from "../origin.js";
import { operandsOf } from "../walk.js";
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
const STARTS_LIKE_PROSE =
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

  constructor(
    private readonly settings: readonly DialectSetting[],
    private readonly procedures?: ProcedureReading,
  ) {}

  /** The syntax in which they hold statements, if they do. */
  asBlock(raw: string): Syntax | undefined {
    if (!this.blocks.has(raw)) {
      const parsed = tryParse<Statement[]>(raw, "LoneBlock", [], this.procedures);
      const count = parsed?.result.length ?? 0;
      const fewestStatements = STARTS_LIKE_PROSE.test(raw) ? 2 : 1;
      this.blocks.set(raw, count >= fewestStatements ? parsed?.syntax : undefined);
    }
    return this.blocks.get(raw);
  }

  /** The syntax in which they hold a condition, if they do. `{ not used }` is one only if `used` is a boolean. */
  asCondition(raw: string, isBoolean?: IsBoolean): Syntax | undefined {
    if (!isBoolean && !MAY_SHOW_CONDITION.test(raw)) return undefined;
    if (/:=|;/.test(raw) || ASSERTS_OF_NEGATIVE.test(raw)) return undefined;
    if (!this.conditions.has(raw))
      this.conditions.set(raw, tryParse(raw.slice(1, -1), "LoneTest", this.settings, this.procedures));
    const parsed = this.conditions.get(raw);
    if (parsed === undefined) return undefined;
    const atoms = atomsOf(parsed.result);
    const isCondition =
      atoms.every((atom) => atom.type !== "Variable" || isBoolean?.(atom.name)) &&
      atoms.some(({ type }) => type === "Variable" || type === "Comparison" || type === "Truth");
    return isCondition ? parsed.syntax : undefined;
  }

  /** Whether they are a condition only if some of their names are booleans. */
  needsBooleans(raw: string): boolean {
    return this.asCondition(raw) === undefined && this.asCondition(raw, () => true) !== undefined;
  }

  /** Whether they are a comment, in a file that does not use braces for blocks and unless they are an assertion. */
  isProse(raw: string, fileUsesColonEquals: boolean): boolean {
    // `{ x mod 2 = 0 }` is no mistyped assignment.
    const mayBeProse =
      !looksLikeCode(raw.slice(1, -1), fileUsesColonEquals) || this.asCondition(raw) === "extended";
    return mayBeProse && this.asBlock(raw) !== "core";
  }

  /** Whether they are a comment in one file and code in another. */
  isExtendedCode(raw: string, isBoolean: IsBoolean): boolean {
    return this.asBlock(raw) === "extended" || this.asCondition(raw, isBoolean) === "extended";
  }
}

/** What `not`, `and` and `or` join. */
function atomsOf(test: Expression): Expression[] {
  return test.type === "Not" || test.type === "Logical" ? operandsOf(test).flatMap(atomsOf) : [test];
}

interface Parsed<Result> {
  readonly result: Result;
  readonly syntax: Syntax;
}

function tryParse<Result>(
  text: string,
  startRule: "LoneBlock" | "LoneTest",
  settings: readonly DialectSetting[],
  reading: ProcedureReading | undefined,
): Parsed<Result> | undefined {
  const procedures = reading && { ...reading, isLikeMain: false };
  const actions = createActions(text, new LineIndex(text), { settings, procedures });
  try {
    const result = runGrammar(text, { startRule, actions }) as Result;
    return { result, syntax: actions.state.extendedSyntaxAt === undefined ? "core" : "extended" };
  } catch {
    return undefined;
  }
}
