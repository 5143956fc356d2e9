import { clip } from "../../wording.js";
import type { Comment } from "../origin.js";

// Turns the place where the grammar gave up into a message that names the cause. Nothing here
// decides what is valid.

export interface Failure {
  readonly message: string;
  readonly offset: number;
}

export const PERCENT_COMMENT =
  '"%" is the remainder operator: for a comment write "//", or use the dialect setting percent-comments';
export const PERCENT_IN_PROC =
  'in a "proc" file, "%" may start a comment or take a remainder: the dialect setting percent-comments makes it a comment';
export const HASH =
  '"#" starts a comment: for "not equal" write "!=", or use the dialect setting hash-not-equal';

export const unsupported = (feature: string, advice = ""): string => `${feature} are not supported${advice}`;
export const PROCEDURES = unsupported("procedures and functions", ", nor are calls");
export const ARRAY_LITERALS = unsupported("array literals", ": store into each cell");
export const SECOND_DIMENSIONS = unsupported("arrays of more than one dimension");
const ARRAY_DECLARATIONS =
  'declare an array as "int a[5]", "int[5] a" or "array a[5]": its indices start at 0';
const LENGTHS = unsupported("lengths of arrays", ": keep the size in a variable");
const LIMITS = 'the limits of a choice must be two integer literals, as in "rand(1, 6)" or "[1, 6]"';
export const GUARDED_COMMANDS = unsupported(
  "guarded commands",
  ': write "if" and "while", and "S [] S" for a choice',
);
const IMPLICATIONS = unsupported("implications", ': write "not a or b"');
const GOTO = '"goto" is not supported, nor are its labels: the jumps are "break", "continue" and "halt"';
const FOR_LOOPS = 'write a "for" loop as "for i := a to b do" or as "for (i := a; i < b; i += 1)"';
const QUANTIFIERS = unsupported("quantifiers");
const LET = unsupported('local bindings ("let … in")', ": assign to a variable");
const RECORDS = unsupported("records");
export const POINTERS = unsupported("pointers");
export const PARALLEL = "parallel composition is not supported";
export const ALTERNATIVES = 'write a choice between two statements as "S [] S"';
const DECLARATIONS = 'a declaration starts with "int", "bool", "array" or "var"';
const STEP = '"++" and "--" only make a statement of their own, as in "x++"';
export const EARLY_RETURN =
  'an early "return" is not supported: it can only be the last statement of the program. To end the run, write "halt"';

/** Each table is a function, because building its patterns at load time would slow every start. */
type Hints = readonly (readonly [RegExp, string])[];

/** Words of a larger language that can also stand within an expression, before an operand. */
const foreignPrefixes = (): Hints => [
  [/^(proc|procedure|call|def|fun|func|function|fn|void)$/, PROCEDURES],
  [/^(array|arr|new)$/, ARRAY_DECLARATIONS],
  [/^(forall|exists)$/, QUANTIFIERS],
  [/^(alloc|malloc|free|dispose|ref|deref)$/, POINTERS],
];

/** Words that start a statement in a larger language. */
const foreignStatements = (): Hints => [
  ...foreignPrefixes(),
  [/^(record|struct|class)$/, RECORDS],
  [
    /^(real|float|double|string|char|long|short|unsigned|byte)$/,
    unsupported("types other than integers, booleans and arrays of integers"),
  ],
  [/^(vars|val|let|local|const|decl|declare|global)$/, DECLARATIONS],
  [/^program$/, '"program" can only start the file'],
  [/^(choose|either)$/, ALTERNATIVES],
  [/^(par|parbegin|cobegin|fork|spawn)$/, PARALLEL],
  [
    /^(invariant|requires|ensures)$/,
    unsupported("specifications in this form", ': write "assert" or "assume"'),
  ],
  [/^(for|foreach)$/, FOR_LOOPS],
  [/^loop$/, unsupported('"loop" statements', ': write "while true" and "break"')],
  [/^until$/, 'expected a statement, found an "until" with no "repeat"'],
  [/^(try|catch|throw|raise)$/, unsupported('exceptions ("try", "catch", "throw")')],
  [/^goto$/, GOTO],
  [/^exit$/, 'write "break" to leave a loop, or "halt" to end the run'],
  [/^(break|continue|halt|abort)$/, "a jump takes no label, count or value, and needs a separator after it"],
  [/^(switch|case)$/, unsupported('"switch" and "case" statements', ': write "if" and "else"')],
  [/^(elif|elsif|elseif)$/, 'expected a statement, found an "elif" with no "if"'],
  [/^(println|display)$/, 'this is not a statement: to write a line, use "print"'],
];

/** Features of a larger language, as they look where an operand or a statement should start. */
const foreignOperands = (): Hints => [
  [/^\[[^[\],\n]+[,;][^[\],\n]+\]/, `${LIMITS}; ${ARRAY_LITERALS}`],
  [/^\|\s*\p{L}[\p{L}\d_]*\s*\|/u, LENGTHS],
  [/^[*&]\s*[\p{L}(*]/u, POINTERS],
  [/^\{\s*\p{L}+\s*:(?!=)/u, RECORDS],
  [/^\{\s*(?:int|var|bool)\s[^{}]*\}\s*\p{L}/u, RECORDS],
  [/^(?:\[|\{\s*-?\d)/, ARRAY_LITERALS],
];

/** The mistakes that are also looked for after the name that starts a statement. */
const mistakenSigns = (): Hints => [
  [/^\+\+/, STEP],
  [/^--/, `${STEP}. To negate twice, write "-(-x)"; a comment needs a space after "--"`],
  [/^%/, PERCENT_COMMENT],
  [/^(\*\*|\^)/, unsupported("powers", ": multiply in a loop")],
  [/^:\s+=/, 'write ":=" without a space'],
];

/** Text that is a known mistake wherever the grammar stops at it. */
export const mistakes = (): Hints => [
  ...mistakenSigns(),
  [/^["“”„'‘’]/, "this text has no closing quote on its line"],
  [/^÷/, 'write "/" to divide'],
  [/^(?:par\b(?!\s*:?=)|∥)/i, PARALLEL],
  [/^[∀∃]|^\\(?:forall|exists)/, QUANTIFIERS],
  [/^\.(?:length|len|size)\b/i, LENGTHS],
  [/^(?:\.|->)\p{L}/u, RECORDS],
  [/^[⇒⟹]/, IMPLICATIONS],
];

const wordAt = (text: string): string | undefined => /^[\p{L}_][\p{L}\p{M}\p{N}_]*['’′]*/u.exec(text)?.[0];
const CLOSER = /^(?:[)}]|(?:od|fi|done|end(?:do|while|for|if)?)\b)/i;
export const WINDOW = 200;

export function explainFailure(
  text: string,
  offset: number,
  what: string,
  comments: readonly Comment[],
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
  const known = knownCause(what, before, after);
  if (known !== undefined) return at(known);
  const isStart = what.startsWith("a number") || what === "a statement";
  const cause =
    (isStart ? foreignOperands().find(([pattern]) => pattern.test(after))?.[1] : undefined) ??
    mistakes().find(([pattern]) => pattern.test(after))?.[1] ??
    (what.startsWith("a statement") ? notAStatement(after) : notAnOperator(before, after));
  if (cause !== undefined) return at(cause);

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
  if (what === "one index" || (/^(?:a size|"\]" after)/.test(what) && after.startsWith(",")))
    return SECOND_DIMENSIONS;
  if (what === "a size") return `the size of an array must be an integer literal: ${ARRAY_DECLARATIONS}`;
  if (what === "two limits") return LIMITS;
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

const unknownType = (word: string): string =>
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
  if (/^(?:(?:fun|int|void|proc)\s+\w+|main)\s*\([^()\n]*\[/i.test(after))
    return unsupported("array parameters");
  const foreign = foreignWord(word);
  if (/^(?:int|integer|var)$/.test(lowercase) && rest.startsWith("*")) return POINTERS;
  if (/^(?:\.|->)\p{L}/u.test(rest)) return RECORDS;
  if (foreign || isKeyword(word)) return foreign;
  if (/^\([^\n]*\)\s*(?:then|do)\b/i.test(rest)) {
    return `"${clip(word)}" is not a keyword: expected "if" or "while"`;
  }
  if (rest.startsWith("(")) return PROCEDURES;
  if (/^:\s*(?:\p{L}\w*\s*:=|(?:if|while|skip|print|goto)\b)/iu.test(rest)) return GOTO;
  if (/^:\s*\p{L}/u.test(rest)) return DECLARATIONS;
  if (rest.startsWith("<-")) return 'write ":=" or "←" to assign';
  if (/^[/%]=/.test(rest)) {
    return `there is no "${rest.slice(0, 2)}": write "${word} := ${word} ${rest[0]} …"`;
  }
  if (rest.startsWith(",")) return "one statement assigns one variable";
  return undefined;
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
