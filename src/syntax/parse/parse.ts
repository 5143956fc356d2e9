import { isWhilecError, type Warning, WhilecError } from "../../error.js";
import type { Program } from "../ast.js";
import type { Dialect } from "../dialect.js";
import { checkSettings, type DialectSetting, settingsIn } from "../dialect-settings.js";
import { checkExtensions, type Extensions } from "../extensions.js";
import { MAX_BYTES, TOO_LARGE } from "../limits.js";
import { LineIndex } from "../line-index.js";
import { createActions } from "./actions.js";
import { bracesAround, isProse } from "./braces.js";
import { checkAccepted } from "./extension-checks.js";
import type { FileOptions } from "./file-actions.js";
import { parse as runGrammar } from "./generated.js";
import { type FileTraits, type OffsetWarning, type ParseResult, parseFile } from "./parse-file.js";
import { usesColonEquals } from "./prose.js";

export interface ParseOptions {
  /** Called for each place where the text could be read in more than one way. */
  readonly onWarning?: ((warning: Warning) => void) | undefined;
  /** Settles what courses disagree on. A `// dialect:` comment adds to it. */
  readonly dialect?: readonly DialectSetting[] | undefined;
  /** The parts of the wider language to accept. Default: none. */
  readonly extensions?: Extensions | undefined;
}

/** Reads a While program in any spelling. Throws a `WhilecError` with the place of a mistake. */
export function parse(source: string, options: ParseOptions = {}): Program {
  if (typeof source !== "string") throw new WhilecError("usage", "the source must be a string");
  if (source.length > MAX_BYTES) throw new WhilecError("input", TOO_LARGE);
  const accepted = checkExtensions(options.extensions);
  const byteOrderMark = source.startsWith("\ufeff");
  const text = withPlainLineEnds(source);
  const lines = new LineIndex(text);
  const settingWarnings: OffsetWarning[] = [];
  const chosen = settingsIn(text, checkSettings(options.dialect ?? []), (message, offset) =>
    settingWarnings.push({ message, offset }),
  );
  // A `proc` file with a line that starts with `%` uses that sign for comments.
  const isPercentProc =
    text.includes("%") && /^[ \t]*%/m.test(text) && /^[ \t]*proc\s+[\p{L}_][^\s(]*\s*\(/imu.test(text);
  const settings = isPercentProc ? [...chosen, "percent-comments" as const] : chosen;
  const traits = { byteOrderMark, lineEnd: commonestLineEnd(source), settings };

  let result: ParseResult;
  try {
    result = parseFile(text, lines, traits, undefined);
  } catch (error) {
    result = parseWithBraceComments(text, lines, traits, error);
  }
  result = withWiderSyntaxAsComments(result, traits) ?? result;
  if (result.state.widerSyntaxAt !== undefined) checkAccepted(result.program, accepted, result.state);
  const warnings = [...settingWarnings, ...result.warnings].sort((a, b) => a.offset - b.offset);
  for (const { message, offset } of warnings) {
    options.onWarning?.({ message, ...lines.positionOf(offset) });
  }
  return result.program;
}

/** The space and comments with which a text starts, whatever follows them. */
export function openingComments(source: string): string {
  const text = withPlainLineEnds(source);
  const actions = createActions(text, new LineIndex(text), { isComment: (raw) => isProse(raw, true) });
  try {
    return runGrammar(text, { startRule: "LeadingComments", actions });
  } catch {
    return "";
  }
}

/** The text that offsets and positions refer to. */
export function withPlainLineEnds(source: string): string {
  const text = source.startsWith("\ufeff") ? source.slice(1) : source;
  return text.includes("\r") ? text.replace(/\r\n?/g, "\n") : text;
}

/** The reading in which the braces that hold all the wider syntax are comments, if there is one: see braces.ts. */
function withWiderSyntaxAsComments({ state }: ParseResult, traits: FileTraits): ParseResult | undefined {
  const { text, lines, widerSyntaxAt } = state;
  const braces = widerSyntaxAt === undefined ? undefined : bracesAround(text, widerSyntaxAt);
  if (braces === undefined || !isProse(braces, usesColonEquals(text))) return undefined;
  const { isComment } = proseFinder(text);
  for (const allowsAssertions of [undefined, false]) {
    try {
      const result = parseFile(text, lines, traits, isComment, allowsAssertions);
      if (result.state.widerSyntaxAt === undefined) return result;
    } catch (error) {
      if (!isWhilecError(error)) throw error;
    }
  }
  return undefined;
}

/** Tells which braces of a text are comments, and remembers each verdict. */
function proseFinder(text: string): { isComment: (raw: string) => boolean; verdicts: Map<string, boolean> } {
  const verdicts = new Map<string, boolean>();
  const hasColonEquals = usesColonEquals(text);
  const isComment = (raw: string): boolean => {
    if (!verdicts.has(raw)) verdicts.set(raw, isProse(raw, hasColonEquals));
    return verdicts.get(raw) as boolean;
  };
  return { isComment, verdicts };
}

/** A Pascal comment may hold a condition where no assertion can stand, as in `if b { x > 0 } then`. */
function parseWithOrWithoutAssertions(
  text: string,
  lines: LineIndex,
  traits: FileTraits,
  isComment: FileOptions["isComment"],
): ParseResult {
  try {
    return parseFile(text, lines, traits, isComment);
  } catch {
    return parseFile(text, lines, traits, isComment, false);
  }
}

/** Parses again with braces as comments, after they failed as blocks. If that fails too, throws the likelier error. */
function parseWithBraceComments(
  text: string,
  lines: LineIndex,
  traits: FileTraits,
  errorAsBlocks: unknown,
): ParseResult {
  if (
    !isWhilecError(errorAsBlocks) ||
    !text.includes("{") ||
    errorAsBlocks.message.includes("the limit of")
  ) {
    throw errorAsBlocks;
  }
  const { isComment, verdicts } = proseFinder(text);
  try {
    return parseWithOrWithoutAssertions(text, lines, traits, isComment);
  } catch (errorAsComments) {
    const first = [...verdicts].find(([, verdict]) => verdict)?.[0];
    const wasBody = first === undefined || mayOpenBody(text, text.indexOf(first));
    throw withCommentHint(wasBody ? errorAsBlocks : errorAsComments, text, lines);
  }
}

const mayOpenBody = (text: string, brace: number): boolean =>
  /(?:\bdo|then|else|[\d)=])$/i.test(text.slice(0, brace).trimEnd().slice(-5));

/** Adds a hint to an error within braces that are not a body, and so may have been meant as a comment. */
function withCommentHint(error: unknown, text: string, lines: LineIndex): unknown {
  if (!isWhilecError(error) || error.line === undefined || error.column === undefined) return error;
  const position = { line: error.line, column: error.column };
  const offset = lines.offsetOf(position);
  const [open, close] = [text.lastIndexOf("{", offset - 1), text.indexOf("}", offset)];
  if (open < 0 || close < 0 || mayOpenBody(text, open) || /[{}]|:=/.test(text.slice(open + 1, close)))
    return error;
  // The cause is known, and it is not that of a comment.
  if (
    /not supported|another name/.test(error.message) ||
    /;\s*\n[^}]*;\s*$/.test(text.slice(open + 1, close))
  )
    return error;
  return new WhilecError("input", `${error.message} (if these braces are a comment, use "//")`, position);
}

function commonestLineEnd(source: string): Dialect["lineEnd"] {
  if (!source.includes("\r")) return "\n";
  const counts = { "\n": 0, "\r\n": 0, "\r": 0 };
  for (const [end] of source.matchAll(/\r\n?|\n/g)) counts[end as Dialect["lineEnd"]]++;
  return (["\r\n", "\n", "\r"] as const).reduce((best, end) => (counts[end] > counts[best] ? end : best));
}
