import { type Warning, WhilecError } from "../../error.js";
import type { Program } from "../ast.js";
import type { Dialect } from "../dialect.js";
import { checkSettings, type DialectSetting, settingsIn } from "../dialect-settings.js";
import { checkExtensions, type Extensions } from "../extensions.js";
import { MAX_BYTES, TOO_LARGE } from "../limits.js";
import { LineIndex } from "../line-index.js";
import { createActions } from "./actions.js";
import { BraceContents } from "./brace-contents.js";
import { checkAccepted } from "./extension-checks.js";
import { parse as runGrammar } from "./generated.js";
import type { OffsetWarning } from "./parse-file.js";
import { parseDecidingProcedures } from "./procedure-readings.js";

export interface ParseOptions {
  /** Called for each place where the text could be read in more than one way. */
  readonly onWarning?: ((warning: Warning) => void) | undefined;
  /** Settles what courses disagree on. A `// dialect:` comment adds to it. */
  readonly dialect?: readonly DialectSetting[] | undefined;
  /** The extensions to accept. Default: none. */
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

  const result = parseDecidingProcedures(text, lines, traits, accepted);
  if (result.state.extendedSyntaxAt !== undefined) checkAccepted(result.program, accepted, result.state);
  const warnings = [...settingWarnings, ...result.warnings].sort((a, b) => a.offset - b.offset);
  for (const { message, offset } of warnings) {
    options.onWarning?.({ message, ...lines.positionOf(offset) });
  }
  return result.program;
}

/** The space and comments with which a text starts, whatever follows them. */
export function openingComments(source: string): string {
  const text = withPlainLineEnds(source);
  const contents = new BraceContents([]);
  const actions = createActions(text, new LineIndex(text), {
    isComment: (raw) => contents.isProse(raw, true),
  });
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

function commonestLineEnd(source: string): Dialect["lineEnd"] {
  if (!source.includes("\r")) return "\n";
  const counts = { "\n": 0, "\r\n": 0, "\r": 0 };
  for (const [end] of source.matchAll(/\r\n?|\n/g)) counts[end as Dialect["lineEnd"]]++;
  return (["\r\n", "\n", "\r"] as const).reduce((best, end) => (counts[end] > counts[best] ? end : best));
}
