import { clip } from "../../wording.js";
import type { Comment } from "../origin.js";
import {
  ALTERNATIVES,
  ARRAY_DECLARATIONS,
  ARRAY_PARAMETERS,
  DECLARATIONS,
  DETACHED_INDEX,
  FOR_LOOPS,
  FUNCTION_VALUES,
  foreignOperands,
  foreignPrefixes,
  foreignStatements,
  GOTO,
  GUARDED_COMMANDS,
  HASH,
  IMPLICATIONS,
  LENGTHS,
  LET,
  LIMITS,
  MISSING_INDEX,
  mistakenSigns,
  mistakes,
  ONE_TARGET,
  PARALLEL,
  PERCENT_COMMENT,
  POINTERS,
  PROCEDURES,
  RECORDS,
  SECOND_DIMENSIONS,
  SLASHES,
  unsupported,
} from "./causes.js";

// Turns the place where the grammar gave up into a message that names the cause. Nothing here
// decides what is valid.

export interface Failure {
  readonly message: string;
  readonly offset: number;
}

const wordAt = (text: string): string | undefined => /^[\p{L}_][\p{L}\p{M}\p{N}_]*['’′]*/u.exec(text)?.[0];
const CLOSER = /^(?:[)}]|(?:od|fi|done|end(?:do|while|for|if)?)\b)/i;
/** How many characters around a mistake are searched for its cause. A line may be as long as the file. */
const WINDOW = 200;
const NAME_AND_COMMENT = /[\p{L}\p{N}_']\s*(?:\/\*.*\*\/|\(\*.*\*\))\s*/u.source;

/** The text from `offset` to the end of its line, as far as a cause is looked for. */
export const restOfLine = (text: string, offset: number): string =>
  text.slice(offset, offset + WINDOW).split("\n")[0];

export const startsWithCloser = (text: string): boolean => CLOSER.test(text);

/** Whether an `else` starts a line, and lines up with a loop above it. */
export function isElseOfLoop(text: string, offset: number): boolean {
  let start = text.lastIndexOf("\n", offset) + 1;
  const indent = text.slice(start, offset);
  if (indent.trim() !== "" || !/^else\b/i.test(restOfLine(text, offset))) return false;
  while (start > 1) {
    start = text.lastIndexOf("\n", start - 2) + 1;
    const line = restOfLine(text, start);
    const depth = line.search(/\S/);
    if (depth < 0 || depth > indent.length || /^\s*(?:#|\/\/)/.test(line)) continue;
    return depth === indent.length && /^\s*(?:while|for)\b/i.test(line);
  }
  return false;
}

export function explainFailure(
  text: string,
  offset: number,
  what: string,
  comments: readonly Comment[],
  readsProcedures: boolean,
): Failure {
  const after = text.slice(offset, offset + WINDOW);
  const window = text.slice(Math.max(0, offset - WINDOW), offset);
  const before = window.slice(window.lastIndexOf("\n") + 1);
  const at = (message: string, shift = 0): Failure => ({ message, offset: offset + shift });

  if (what === "the end of the number") {
    const digits = /\d*$/.exec(before)?.[0] ?? "";
    const rest = /^[.\p{L}\p{M}\p{N}_]*/u.exec(after)?.[0] ?? "";
    const advice = rest.startsWith(".")
      ? "is not an integer, and While has only integers"
      : `is neither a number nor a name: to multiply, write "${clip(digits)} * ${clip(rest)}"`;
    return at(`"${clip(digits + rest)}" ${advice}`, -digits.length);
  }
  // In `x := 1 % one more`, the comment was read as `1 % one` until it stopped making sense.
  const percent = /%\s*(?:\p{L}+\s*)?$/u.exec(before);
  if (percent && /^[\p{L}%]/u.test(after) && !/then|do/.test(what)) {
    return at(PERCENT_COMMENT, percent.index - before.length);
  }
  const last = comments.at(-1);
  if (last?.text.startsWith("#") && /then|do|\)/.test(what) && text.slice(last.end, offset).trim() === "") {
    if (/\b(?:then|do)\b|\)/i.test(last.text)) return { message: HASH, offset: last.start };
  }
  const endsInComment = last !== undefined && !last.startsLine && text.slice(last.end, offset).trim() === "";
  if (endsInComment && /then|do|[)\]]/.test(what) && /^\/\/.*(?:[)\]]|:$|\b(?:then|do)$)/i.test(last.text))
    return { message: SLASHES, offset: last.start };
  if (
    what === "a statement" &&
    /\bvar\b[^;]*:\s*\p{L}+\s*\n\s*$/iu.test(window) &&
    /^[\p{L}\d_, ]+:(?!=)/u.test(after)
  )
    return at('expected ";" before these names, to go on with the "var"');
  if (isElseOfLoop(text, offset)) return at('a loop has no "else": put these statements after it');
  const known = knownCause(what, before, after);
  if (known !== undefined) return at(known);
  const isStart = what.startsWith("a number") || what === "a statement";
  const cause =
    (isStart ? foreignOperands().find(([pattern]) => pattern.test(after))?.[1] : undefined) ??
    mistakes().find(([pattern]) => pattern.test(after))?.[1] ??
    (what.startsWith("a statement") ? notAStatement(after) : notAnOperator(before, after));
  if (cause !== undefined && !(readsProcedures && cause === PROCEDURES)) return at(cause);

  const word = wordAt(after);
  if (what === "a statement" && word !== undefined && !isKeyword(word)) {
    const gap = /^[^\S\n]*/.exec(after.slice(word.length))?.[0].length ?? 0;
    const next = after.slice(word.length + gap);
    const mistake = mistakenSigns().find(([pattern]) => pattern.test(next))?.[1];
    const isLikeDeclaration = /^\p{L}\w*\s*(?:\[\d*\]\s*)?(?:[;,]|:?=(?!=)[^\n]*;)/u.test(next);
    const advice = isLikeDeclaration ? `. If this is a declaration, ${unknownType(word)}` : "";
    return at(
      mistake ?? `expected ":=" after "${clip(word)}", found ${describe(next)}${advice}`,
      word.length + gap,
    );
  }
  // An error at the end of the file is shown where the text stops, not on an empty last line.
  const place = offset < text.length ? offset : text.trimEnd().length;
  return { message: `expected ${what}, found ${describe(after)}`, offset: place };
}

/** The causes that follow from what the grammar expected. */
function knownCause(what: string, before: string, after: string): string | undefined {
  if (/^(?:a size|"\]" after)/.test(what) && after.startsWith(",")) return SECOND_DIMENSIONS;
  if (what === '":=" after the cell') return notAnAssignSign("a[i]", after);
  if (after.startsWith("[]") && /\p{L}$/u.test(before)) return MISSING_INDEX;
  if (after.startsWith("[") && new RegExp(`${NAME_AND_COMMENT}$`, "u").test(before)) return DETACHED_INDEX;
  if (what === "a statement" && new RegExp(`^[\\p{L}\\p{N}_]*${NAME_AND_COMMENT}\\[`, "u").test(after))
    return DETACHED_INDEX;
  if (what === "a size") return `the size of an array must be an integer literal: ${ARRAY_DECLARATIONS}`;
  if (
    after.startsWith("(") &&
    /(?:\(\s*\p{L}\w*\s*|\p{L}\w*\([^()]*)\)$/u.test(before) &&
    !what.startsWith("a ")
  )
    return `a call names its procedure, as in "f(a)": ${FUNCTION_VALUES}`;
  if (what === "two limits") return LIMITS;
  if (/^["']/.test(after) && /\bf$/.test(before)) return unsupported("f-strings", ': write print("x = ", x)');
  if (what === "a statement" && /^pre\b/i.test(after) && /^\s*program\b.*\)\s*$/i.test(before))
    return 'a header with "pre" has no parameters: every variable is an input';
  if (what === '"is"' && after.startsWith("{") && /\b(?:pre|post)\s*$/i.test(before))
    return 'write the conditions after "pre" and "post" without braces';
  if (what === "a type") {
    const word = wordAt(after) ?? "";
    if (/^(?:array|\[)/i.test(after)) return ARRAY_DECLARATIONS;
    return /^(?:record|struct|\{)/i.test(after) ? RECORDS : unknownType(word);
  }
  if (after.startsWith("→") || (after.startsWith(">") && before.endsWith("-") && !/\p{L}-$/u.test(before)))
    return /^\s*(?:if|do|\[\]|□)/i.test(before) ? GUARDED_COMMANDS : IMPLICATIONS;
  if (after.startsWith(">") && before.endsWith("==")) return IMPLICATIONS;
  if (/^\?.*:/.test(after) && !what.startsWith("a "))
    return unsupported("conditional expressions", ': write an "if"');
  if (after.startsWith("{") && /=\s*(?:fun|func|function|fn)\s*\([^()]*\)\s*$/.test(before))
    return `${FUNCTION_VALUES}: write "fun f(a) { … }"`;
  if (what.startsWith('"for i') && /^\S+\s+in\b/.test(after)) return FOR_LOOPS;
  if (
    what === "a statement" &&
    /\{\s*(?:int|bool)\s[^{}=]*\}\s*$/.test(before) &&
    /^\p{L}\w*\s*;/u.test(after)
  )
    return RECORDS;
  if (after.startsWith(":=") && /^"(?:then|do|\))"$/.test(what)) return 'write "=" to compare';
  // `S || S` and `S or S` are read as one expression, up to the second assignment.
  const joiner = after.startsWith(":=") && /(\|\||\bor)\s*\p{L}[\p{L}\d_]*\s*$/iu.exec(before)?.[1];
  if (joiner) return joiner === "||" ? PARALLEL : ALTERNATIVES;
  if (/\blet\s+$/i.test(before) || (/^in\b/i.test(after) && /\b(?:let|var|new)\b/i.test(before))) return LET;
  return undefined;
}

export const unknownType = (word: string): string =>
  `${word === "" ? "this" : `"${clip(word)}"`} is not a known type: the types are int, nat and bool`;

const foreignWord = (word: string): string | undefined =>
  foreignStatements().find(([pattern]) => pattern.test(word.toLowerCase()))?.[1];

function isKeyword(word: string): boolean {
  return /^(?:then|else|do|true|false|not|and|or)$/i.test(word);
}

function notAStatement(after: string): string | undefined {
  const closer = CLOSER.exec(after)?.[0];
  if (closer) return `expected a statement, found "${closer}", which closes nothing here`;
  const word = wordAt(after);
  if (word === undefined) return undefined;
  const rest = after.slice(word.length).replace(/^[^\S\n]+/, "");
  const lowercase = word.toLowerCase();
  if (isKeyword(word) && /^:?=/.test(rest)) return `"${word}" is a keyword, so it cannot name a variable`;
  if (lowercase === "else") {
    return 'expected a statement, found an "else" with no "if": an arm of several statements needs brackets';
  }
  if (lowercase === "let" && /\bin\b/i.test(rest)) return LET;
  if (/^(?:type|typedef)$/.test(lowercase) && /^\p{L}/u.test(rest))
    return /\b(?:record|struct)\b|\{/i.test(rest) ? RECORDS : unsupported("definitions of types");
  if (/^(?:(?:fun|int|void|proc)\s+\w+|main)\s*\([^()\n]*\[/i.test(after)) return ARRAY_PARAMETERS;
  const foreign = foreignWord(word);
  if (/^(?:int|integer|var)$/.test(lowercase) && rest.startsWith("*")) return POINTERS;
  if (/^(?:\.|->)\p{L}/u.test(rest)) return RECORDS;
  if (!isKeyword(word) && /^:\s*(?:\p{L}\w*\s*:=|(?:if|while|skip|print|goto)\b)/iu.test(rest)) return GOTO;
  if (foreign || isKeyword(word)) return foreign;
  if (/^\([^\n]*\)\s*(?:then|do)\b/i.test(rest)) {
    return `"${clip(word)}" is not a keyword: expected "if" or "while"`;
  }
  if (rest.startsWith("(")) return PROCEDURES;
  if (/^:\s*\p{L}/u.test(rest)) return DECLARATIONS;
  return notAnAssignSign(word, rest);
}

/** `rest` follows a variable or a cell that starts a statement. */
function notAnAssignSign(target: string, rest: string): string | undefined {
  if (rest.startsWith("<-")) return 'write ":=" or "←" to assign';
  if (/^[/%]=/.test(rest))
    return `there is no "${rest.slice(0, 2)}": write "${target} := ${target} ${rest[0]} …"`;
  return rest.startsWith(",") ? ONE_TARGET : undefined;
}

function notAnOperator(before: string, after: string): string | undefined {
  const afterName = /[\p{L}_][\p{L}\p{N}_']*$/u.test(before);
  if (/^[<>]/.test(after) && before.endsWith("=")) return `write "${after[0]}=" and not "=${after[0]}"`;
  if (/^inv(?:ariant)?\b/i.test(after)) return 'a "while" has one invariant, as in "while b inv I and J do"';
  if (after.startsWith("(") && /\b(?:len|length|size|sizeof)$/i.test(before)) return LENGTHS;
  if (after.startsWith("(") && afterName) return PROCEDURES;
  if (/^read\b/i.test(after) || /\bread\s*$/i.test(before.replace(/^\s*read\s*$/i, ""))) {
    return '"read" cannot be part of an expression: read into a variable first';
  }
  if (/^\|\|/.test(after)) return PARALLEL;
  if (/^or\b/i.test(after)) return ALTERNATIVES;
  return foreignPrefixes().find(([words]) => words.test(/(\p{L}+)\s+$/u.exec(before)?.[1] ?? ""))?.[1];
}

function describe(after: string): string {
  if (after === "") return "the end of the file";
  if (after.startsWith("\n")) return "the end of the line";
  const token = wordAt(after) ?? /^(?:\d+|:=|.)/su.exec(after)?.[0] ?? "";
  if (!/^[\p{C}\p{Z}]/u.test(token)) return `"${clip(token, 30)}"`;
  return `the character U+${token.codePointAt(0)?.toString(16).toUpperCase().padStart(4, "0")}`;
}

/** The tree does not say where an operand stands, so this looks for the name on the statement's first line. */
export function placeOf(
  name: string,
  start: number,
  kind: "number" | "boolean" | "array",
  text: string,
): number {
  const line = restOfLine(text, start);
  const after = kind === "array" ? "(?=\\s*\\[)" : "(?![\\p{L}\\p{N}_']|\\s*\\[)";
  return start + Math.max(0, line.search(new RegExp(`(?<![\\p{L}\\p{N}_])${name}${after}`, "u")));
}
