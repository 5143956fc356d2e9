import { isWhilecError, type Warning, WhilecError } from "../../error.js";
import type { Condition, Program, Statement } from "../ast.js";
import type { Dialect } from "../dialect.js";
import { checkSettings, type DialectSetting, settingsIn } from "../dialect-settings.js";
import { MAX_BYTES, TOO_LARGE } from "../limits.js";
import { Lines } from "../line-index.js";
import type { Group } from "../origin.js";
import { originOf } from "../origin.js";
import { lowerSugar } from "../sugar/desugar.js";
import { sugarOf } from "../sugar/forms.js";
import { createActions } from "./actions.js";
import { checkDoubts } from "./ambiguities.js";
import { attachComments } from "./attach-comments.js";
import { checkBraces } from "./brace-checks.js";
import { Braces, isProse } from "./braces.js";
import { chooseClosingRule, type Mark, mayHaveClosingWords, NO_CLOSING_WORDS } from "./closers.js";
import type { FileOptions } from "./file-actions.js";
import { parse as runGrammar } from "./generated.js";
import { checkIndentation } from "./indentation.js";
import { checkLabels } from "./labels.js";
import type { Warn } from "./parser-state.js";
import { usesColonEquals } from "./prose.js";
import { usualBracket, usualClosers } from "./usual-delimiters.js";

export interface ParseOptions {
  /** Called for each place where the text could be read in more than one way. */
  readonly onWarning?: ((warning: Warning) => void) | undefined;
  /** Settles what courses disagree on. A `// dialect:` comment adds to it. */
  readonly dialect?: readonly DialectSetting[] | undefined;
}

/** Reads a While program in any spelling. Throws a `WhilecError` with the place of a mistake. */
export function parse(source: string, options: ParseOptions = {}): Program {
  if (typeof source !== "string") throw new WhilecError("usage", "the source must be a string");
  if (source.length > MAX_BYTES) throw new WhilecError("input", TOO_LARGE);
  const byteOrderMark = source.startsWith("\ufeff");
  const text = withPlainLineEnds(source);
  const lines = new Lines(text);
  const notes: Found[] = [];
  const chosen = settingsIn(text, checkSettings(options.dialect ?? []), (message, offset) =>
    notes.push({ message, offset }),
  );
  const isPercentProc =
    text.includes("%") && /^[ \t]*%/m.test(text) && /^[ \t]*proc\s+[\p{L}_][^\s(]*\s*\(/imu.test(text);
  const settings = isPercentProc ? [...chosen, "percent-comments" as const] : chosen;
  const saved = { byteOrderMark, lineEnd: commonestLineEnd(source), settings };

  let result: Reading;
  try {
    result = read(text, lines, saved, undefined);
  } catch (error) {
    result = readWithBraceComments(text, lines, saved, error);
  }
  for (const { message, offset } of [...notes, ...result.warnings].sort((a, b) => a.offset - b.offset)) {
    options.onWarning?.({ message, ...lines.positionOf(offset) });
  }
  return result.program;
}

/** Reads a condition that stands alone. */
export function parseTest(text: string): Condition {
  return runGrammar(text, { startRule: "LoneTest", actions: createActions(text, new Lines(text)) });
}

/** The space and comments with which a text starts, whatever follows them. */
export function openingComments(source: string): string {
  const text = withPlainLineEnds(source);
  const actions = createActions(text, new Lines(text), { isComment: (raw) => isProse(raw, true) });
  try {
    return runGrammar(text, { startRule: "Opening", actions });
  } catch {
    return "";
  }
}

/** The text that offsets and positions refer to. */
export function withPlainLineEnds(source: string): string {
  const text = source.startsWith("\ufeff") ? source.slice(1) : source;
  return text.includes("\r") ? text.replace(/\r\n?/g, "\n") : text;
}

type Saved = Pick<Dialect, "byteOrderMark" | "lineEnd" | "settings">;

interface Found {
  readonly message: string;
  readonly offset: number;
}

interface Reading {
  readonly program: Program;
  readonly warnings: readonly Found[];
}

function read(
  text: string,
  lines: Lines,
  saved: Saved,
  isComment: FileOptions["isComment"],
  allowsAssertions = /:=|[←≔]/.test(text),
): Reading {
  const { settings } = saved;
  const braces = text.includes("{") ? new Braces(text, settings, allowsAssertions) : undefined;
  let closingRule = NO_CLOSING_WORDS;
  if (mayHaveClosingWords(text)) {
    const actions = createActions(text, lines, { isComment, settings, braces });
    const marks: (Mark | null)[] = runGrammar(text, { startRule: "Survey", actions });
    closingRule = chooseClosingRule(
      marks.filter((mark) => mark !== null),
      lines,
    );
  }
  const actions = createActions(text, lines, { closingRule, isComment, settings, braces });
  const body: Statement[] = runGrammar(text, { startRule: "Program", actions });
  const { reader, file, separators, statements } = actions;
  // The `:=` that allowed assertions may have been in a comment.
  if (allowsAssertions && separators.assertion && !statements.hasColonEquals)
    return read(text, lines, saved, isComment, false);

  const found: Found[] = Array.from(file.warnings, ([message, offset]) => ({ message, offset }));
  const warn: Warn = (message, offset) => found.push({ message, offset });
  const { group: headerGroup, parameters, heading, periodAt: period } = actions.wrapper;
  const outermost = actions.bodies.allGroups[0];
  const wrapper = headerGroup ?? (heading ? undefined : wrapperOf(body, outermost));
  const block =
    wrapper || (!heading && !statements.hasSugar)
      ? undefined
      : wrapperOf(
          body.filter((node) => sugarOf(node)?.kind !== "declaration"),
          outermost,
        );
  if (statements.hasLabels) checkLabels(body, reader);
  const compounds = statements.compounds.sort((a, b) => originOf(a).start - originOf(b).start);
  const hasBraceComments = reader.comments.some((comment) => comment.kind === "brace");
  checkBraces(compounds, actions, wrapper ?? block, warn);
  const dialect: Dialect = {
    ...saved,
    kind: file.kind,
    ...usualClosers(compounds, warn),
    bracket: usualBracket(compounds, wrapper ?? block, hasBraceComments),
    hasBraceComments,
    words: reader.words,
    names: [...reader.respeltNames],
    semicolons: separators.usualSemicolons(),
    models: statements.models,
  };
  if (!settings.includes("greedy-bodies")) checkIndentation(body, lines, warn);
  const written = statements.hasSugar || block || headerGroup ? body : undefined;
  const origin = {
    text,
    dialect,
    comments: reader.comments,
    wrapper,
    block,
    heading,
    period,
    parameters,
    written,
    ids: statements.nextId,
  };
  checkDoubts(body, origin, reader, warn);
  attachComments(body, origin, lines);
  return {
    program: { type: "Program", body: written ? lowerSugar(written) : body, origin },
    warnings: found,
  };
}

/** A Pascal comment may hold a condition where no assertion can stand, as in `if b { x > 0 } then`. */
function readPascal(text: string, lines: Lines, saved: Saved, isComment: FileOptions["isComment"]): Reading {
  try {
    return read(text, lines, saved, isComment);
  } catch {
    return read(text, lines, saved, isComment, false);
  }
}

/** The second try, after braces failed as blocks. If it fails too, the likelier mistake is thrown. */
function readWithBraceComments(text: string, lines: Lines, saved: Saved, asBlocks: unknown): Reading {
  if (!isWhilecError(asBlocks) || !text.includes("{") || asBlocks.message.includes("the limit of")) {
    throw asBlocks;
  }
  const verdicts = new Map<string, boolean>();
  const hasColonEquals = usesColonEquals(text);
  const isComment = (raw: string): boolean => {
    if (!verdicts.has(raw)) verdicts.set(raw, isProse(raw, hasColonEquals));
    return verdicts.get(raw) as boolean;
  };
  try {
    return readPascal(text, lines, saved, isComment);
  } catch (asComments) {
    const first = [...verdicts].find(([, verdict]) => verdict)?.[0];
    const wasBody = first === undefined || mayOpenBody(text, text.indexOf(first));
    throw withCommentHint(wasBody ? asBlocks : asComments, text, lines);
  }
}

const mayOpenBody = (text: string, brace: number): boolean =>
  /(?:\bdo|then|else|[\d)=])$/i.test(text.slice(0, brace).trimEnd().slice(-5));

/** For a mistake within braces that are no body, and so may have been meant as a comment. */
function withCommentHint(error: unknown, text: string, lines: Lines): unknown {
  if (!isWhilecError(error) || error.line === undefined || error.column === undefined) return error;
  const position = { line: error.line, column: error.column };
  const offset = lines.offsetOf(position);
  const [open, close] = [text.lastIndexOf("{", offset - 1), text.indexOf("}", offset)];
  if (open < 0 || close < 0 || mayOpenBody(text, open) || /[{}]|:=/.test(text.slice(open + 1, close)))
    return error;
  return new WhilecError("input", `${error.message} (if these braces are a comment, use "//")`, position);
}

function wrapperOf(body: readonly Statement[], outermost: Group | undefined): Group | undefined {
  if (outermost === undefined || outermost.bracket === "parens") return undefined;
  return body.every((node) => node.origin?.groups?.[0] === outermost) ? outermost : undefined;
}

function commonestLineEnd(source: string): Dialect["lineEnd"] {
  if (!source.includes("\r")) return "\n";
  const counts = { "\n": 0, "\r\n": 0, "\r": 0 };
  for (const [end] of source.matchAll(/\r\n?|\n/g)) counts[end as Dialect["lineEnd"]]++;
  return (["\r\n", "\n", "\r"] as const).reduce((best, end) => (counts[end] > counts[best] ? end : best));
}
