import { byPosition, isWhilecError, WhilecError } from "../../error.js";
import { TOO_DEEP, TOO_MANY_OPERATORS } from "../limits.js";
import type { LineIndex } from "../line-index.js";
import { BraceContents, booleansIn, INNERMOST_BRACES, type IsBoolean } from "./brace-contents.js";
import { type BraceReading, readingsOfAssignmentsBeforeDo } from "./braces.js";
import { type FileTraits, type ParseResult, parseFile } from "./parse-file.js";
import { usesColonEquals } from "./prose.js";

// Braces can be a block, a Pascal comment or a Hoare assertion. `{ halt }` and `{ a[i] > 0 }` are as likely prose as
// code, so extended syntax in braces is code only in a file that needs such syntax anyway.

type Outcome = ParseResult | WhilecError;

const isRead = (outcome: Outcome): outcome is ParseResult => !isWhilecError(outcome);
const isCore = (outcome: Outcome): boolean => isRead(outcome) && outcome.state.extendedSyntaxAt === undefined;

/**
 * Reads a whole text. Of the readings that succeed, it takes the first in this order:
 *
 * 1. with no comments in braces, unless only braces that could be prose make it need extended syntax;
 * 2. with comments, in core syntax;
 * 3. with no comments;
 * 4. with assertions of booleans, first with no comments and then with some;
 * 5. with comments.
 */
export function parseDecidingBraces(text: string, lines: LineIndex, traits: FileTraits): ParseResult {
  const contents = new BraceContents(traits.settings, traits.procedures);
  const blocks: BraceReading = { contents, syntax: "extended" };
  if (!text.includes("{")) return parseFile(text, lines, traits, blocks);

  const readingsBeforeDo = readingsOfAssignmentsBeforeDo(text, contents);
  function attempt(reading: BraceReading, source = text): Outcome {
    const errors: WhilecError[] = [];
    for (const assignmentBeforeDo of readingsBeforeDo) {
      try {
        return parseFile(source, lines, traits, { ...reading, assignmentBeforeDo });
      } catch (error) {
        if (!isWhilecError(error)) throw error;
        errors.push(error);
      }
    }
    return errors.reduce((furthest, error) => (byPosition(error, furthest) > 0 ? error : furthest));
  }

  const asBlocks = attempt(blocks);
  if (isRead(asBlocks) && !mayBeCoreWithComments(asBlocks, contents)) return asBlocks;
  if (!isRead(asBlocks) && [TOO_DEEP, TOO_MANY_OPERATORS].includes(asBlocks.message)) throw asBlocks;

  const { isComment, verdicts } = proseFinder(text, contents);
  const comments: BraceReading = { contents, syntax: "core", isComment };
  let asComments = attempt(comments);
  // A Pascal comment may hold a condition where no assertion can stand, as in `if b { x > 0 } then`.
  if (!isRead(asComments)) asComments = attempt({ ...comments, allowsAssertions: false });
  if (isRead(asComments) && isCore(asComments)) return withWarningsOfCode(asComments, contents);
  if (isRead(asBlocks)) return asBlocks;

  // `{ not b }` is an assertion if the rest of the file shows that `b` is a boolean.
  const blanked = isRead(asComments) ? text : withoutBooleanAssertions(text, contents);
  const isBoolean = booleansOf(blanked === text ? asComments : attempt(blocks, blanked));
  const holdsAssertion = (raw: string): boolean => contents.asCondition(raw, isBoolean) === "extended";
  for (const reading of text.match(INNERMOST_BRACES)?.some(holdsAssertion) ? [blocks, comments] : []) {
    const outcome = attempt({ ...reading, syntax: "extended", isBoolean });
    if (isRead(outcome)) return withWarningsOfCode(outcome, contents);
  }
  if (isRead(asComments)) return withWarningsOfCode(asComments, contents);

  // The error is that of the first reading if what the other took for a comment was probably a body.
  const prose = [...verdicts.keys()].filter((raw) => verdicts.get(raw));
  const suspect = prose.find((raw) => contents.asBlock(raw)) ?? prose[0];
  const wasBody =
    suspect === undefined || [prose[0], suspect].some((raw) => mayOpenBody(text, text.indexOf(raw)));
  throw withCommentHint(wasBody ? asBlocks : asComments, text, lines);
}

/** Whether the first extended syntax stands in braces that could be a comment. */
function mayBeCoreWithComments({ state }: ParseResult, contents: BraceContents): boolean {
  const { text, extendedSyntaxAt: offset } = state;
  if (offset === undefined) return false;
  const [open, close] = [text.lastIndexOf("{", offset), text.indexOf("}", offset)];
  if (open < 0 || close < 0 || /[{}]/.test(text.slice(open + 1, close))) return false;
  return contents.isProse(text.slice(open, close + 1), usesColonEquals(text));
}

/** Tells which braces of a text are comments, and remembers each verdict. */
function proseFinder(
  text: string,
  contents: BraceContents,
): { isComment: (raw: string) => boolean; verdicts: Map<string, boolean> } {
  const verdicts = new Map<string, boolean>();
  const hasColonEquals = usesColonEquals(text);
  const isComment = (raw: string): boolean => {
    if (!verdicts.has(raw)) verdicts.set(raw, contents.isProse(raw, hasColonEquals));
    return verdicts.get(raw) as boolean;
  };
  return { isComment, verdicts };
}

const booleansOf = (outcome: Outcome): IsBoolean =>
  booleansIn(isRead(outcome) ? outcome.program.origin?.types : undefined);

/** Puts spaces for the braces that are a condition only if their names are booleans. Offsets stay. */
function withoutBooleanAssertions(text: string, contents: BraceContents): string {
  return text.replace(INNERMOST_BRACES, (raw) =>
    contents.needsBooleans(raw) && !contents.asBlock(raw) ? raw.replace(/./g, " ") : raw,
  );
}

function withWarningsOfCode(result: ParseResult, contents: BraceContents): ParseResult {
  const isBoolean = booleansOf(result);
  const hasColonEquals = usesColonEquals(result.state.text);
  const warnings = result.state.comments
    .filter(({ kind, text }) => kind === "brace" && contents.isExtendedCode(text, isBoolean))
    .map(({ text, start }) => {
      const mayAssert = !contents.asBlock(text) || hasColonEquals;
      const code =
        mayAssert && contents.asCondition(text, isBoolean)
          ? 'write "assert" to check them'
          : "remove the braces to run them";
      return {
        message: `read the words in these braces as a comment: ${code}, or write "//" to be sure`,
        offset: start,
      };
    });
  return { ...result, warnings: [...result.warnings, ...warnings] };
}

const mayOpenBody = (text: string, brace: number): boolean =>
  /(?:\bdo|then|else|\bis|[\d)=])$/i.test(text.slice(0, brace).trimEnd().slice(-5));

/** Adds a hint to an error within braces that are not a body, and so may have been meant as a comment. */
function withCommentHint(error: WhilecError, text: string, lines: LineIndex): WhilecError {
  if (error.line === undefined || error.column === undefined) return error;
  const position = { line: error.line, column: error.column };
  const offset = lines.offsetOf(position);
  const [open, close] = [text.lastIndexOf("{", offset - 1), text.indexOf("}", offset)];
  if (
    open < 0 ||
    open === offset ||
    close < 0 ||
    mayOpenBody(text, open) ||
    /[{}]|:=/.test(text.slice(open + 1, close))
  )
    return error;
  // The cause is known, and it is not that of a comment.
  if (
    /not supported|another name/.test(error.message) ||
    /;\s*\n[^}]*;\s*$/.test(text.slice(open + 1, close))
  )
    return error;
  return new WhilecError("input", `${error.message} (if these braces are a comment, use "//")`, position);
}
