import { byPosition, isWhilecError, type WhilecError } from "../../error.js";
import type { Extension } from "../kinds.js";
import { TOO_DEEP, TOO_MANY_OPERATORS } from "../limits.js";
import type { LineIndex } from "../line-index.js";
import { parseDecidingBraces } from "./brace-readings.js";
import { EARLY_RETURN, PERCENT_IN_PROC, PROCEDURES } from "./causes.js";
import type { FileTraits, ParseResult } from "./parse-file.js";
import { withoutCommentsAndTexts } from "./prose.js";

// A text is read with the rules for procedures only if it is no program without them. So `call`, `fun` and the like
// are variables as ever, a lone `main` is a wrapper, and other programs pay nothing for those rules.

const MAIN = /(?:^|[\s;}])main\s*\([^()]*\)\s*[^\s;]|\b(?:proc\w*|fun\w*|def)\s+main\b/;
const BARE_FUNCTION = /^\s*\p{L}\w*\s*\([^()]*\)\s*\{[\s\S]*\}\s*$/u;
const PROGRAM = /^\s*program\b/im;

/** Reads a whole text, which may have procedures. */
export function parseDecidingProcedures(
  text: string,
  lines: LineIndex,
  traits: FileTraits,
  accepted: readonly Extension[],
): ParseResult {
  const plain = attempt(text, lines, traits);
  if (!isWhilecError(plain)) return plain;
  if ([TOO_DEEP, TOO_MANY_OPERATORS].includes(plain.message)) throw plain;
  const isAccepted = accepted.includes("procedures");
  const outcome = withProcedures(text, lines, traits);
  if (!isWhilecError(outcome)) {
    // A lone `proc … is { … }` is a program, so its mistake does not make it a library.
    if (
      plain.message === PERCENT_IN_PROC &&
      outcome.program.isLibrary &&
      outcome.program.procedures?.length === 1
    )
      throw plain;
    // If it has procedures, the caller names the option that they need.
    if (isAccepted || outcome.program.procedures) return outcome;
    throw plain;
  }
  const isAboutProcedures = plain.message.startsWith(PROCEDURES) || plain.message.startsWith(EARLY_RETURN);
  throw isAccepted && (isAboutProcedures || byPosition(outcome, plain) > 0) ? outcome : plain;
}

/** Whether the text is like a `main` is a guess, which parse-file.ts checks. A `program p;` is tried with and without an `end`. */
function withProcedures(text: string, lines: LineIndex, traits: FileTraits): ParseResult | WhilecError {
  const code = withoutCommentsAndTexts(text);
  const isLikeMain = MAIN.test(code) || BARE_FUNCTION.test(code);
  const read = (hasPascalHeading: boolean): ParseResult | WhilecError =>
    attempt(text, lines, { ...traits, procedures: { isLikeMain, hasPascalHeading, builtIns: [] } });
  const asInPascal = read(true);
  if (!isWhilecError(asInPascal) || !PROGRAM.test(text)) return asInPascal;
  const closed = read(false);
  const isPascal =
    isWhilecError(closed) &&
    (/never closed/.test(closed.message) || !/closes nothing|"end" for/.test(asInPascal.message));
  return isPascal ? asInPascal : closed;
}

function attempt(text: string, lines: LineIndex, traits: FileTraits): ParseResult | WhilecError {
  try {
    return parseDecidingBraces(text, lines, traits);
  } catch (error) {
    if (isWhilecError(error)) return error;
    throw error;
  }
}
