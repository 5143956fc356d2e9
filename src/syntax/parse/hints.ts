import { clip } from "../../wording.js";
import type { Expression } from "../ast.js";
import { type Sort, sortOf } from "../kinds.js";
import type { Comment } from "../origin.js";

// Turns the place where the grammar gave up into a message that names the cause. Nothing here
// decides what is valid.

interface Failure {
  readonly message: string;
  readonly offset: number;
}

export const PERCENT_COMMENT =
  '"%" is the remainder operator: for a comment write "//", or use the dialect setting percent-comments';
export const PERCENT_IN_PROC =
  'in a "proc" file, "%" may start a comment or take a remainder: the dialect setting percent-comments makes it a comment';
const HASH = '"#" starts a comment: for "not equal" write "!=", or use the dialect setting hash-not-equal';

const unsupported = (feature: string, advice = ""): string => `${feature} are not supported${advice}`;
const PROCEDURES = unsupported("procedures and functions", ", nor are calls");
const ARRAYS = unsupported("arrays");
const RECORDS = unsupported("records");
export const POINTERS = unsupported("pointers");
const BOOLEANS = "boolean variables are not supported";
const PARALLEL = "parallel composition is not supported";
const NONDETERMINISM = 'nondeterminism is not supported: "read x" takes any value';
const DECLARATIONS = 'a declaration starts with "int" or "var"';
const STEP = '"++" and "--" only make a statement of their own, as in "x++"';
export const EARLY_RETURN = 'jumps are not supported: "return" can only be the last statement of the program';
export const NONDETERMINISTIC = /^(?:nondet|random|brandom|unknown)$/i;

/** Each table is a function, because building its patterns at load time would slow every start. */
type Hints = readonly (readonly [RegExp, string])[];

/** Words of a larger language that can also stand within an expression, before an operand. */
const foreignPrefixes = (): Hints => [
  [/^(proc|procedure|call|def|fun|func|function|fn|void)$/, PROCEDURES],
  [/^(array|arr|new)$/, ARRAYS],
  [/^(alloc|malloc|free|dispose|ref|deref)$/, POINTERS],
];

/** Words that start a statement in a larger language. */
const foreignStatements = (): Hints => [
  ...foreignPrefixes(),
  [/^(record|struct|class)$/, RECORDS],
  [/^(bool|boolean)$/, BOOLEANS],
  [/^(real|float|double|string|char)$/, unsupported("types other than integers")],
  [/^(vars|val|let|nat|local|const|decl|declare|global)$/, DECLARATIONS],
  [/^program$/, '"program" can only start the file'],
  [/^(havoc|choose|either)$/, NONDETERMINISM],
  [/^(par|parbegin|cobegin|fork|spawn)$/, PARALLEL],
  [
    /^(invariant|requires|ensures)$/,
    unsupported("specifications in this form", ': write "assert" or "assume"'),
  ],
  [/^(for|foreach)$/, 'write a "for" loop as "for i := a to b do" or as "for (i := a; i < b; i += 1)"'],
  [/^(repeat|until|loop)$/, unsupported('"repeat" and "loop" statements', ': write a "while" loop')],
  [/^(try|catch|throw|raise)$/, unsupported('exceptions ("try", "catch", "throw")')],
  [/^(break|continue|goto|exit|abort|halt)$/, unsupported('jumps ("break", "continue", "goto")')],
  [/^(switch|case)$/, unsupported('"switch" and "case" statements', ': write "if" and "else"')],
  [/^(elif|elsif|elseif)$/, 'expected a statement, found an "elif" with no "if"'],
  [/^(println|display)$/, 'this is not a statement: to write a line, use "print"'],
];

/** Features of a larger language, as they look where an operand or a statement should start. */
const foreignOperands = (): Hints => [
  [/^(?:\[[^[\],\n]+[,;][^[\],\n]+\]|\?|\*\s*(?:[;)]|then\b|do\b|$))/, NONDETERMINISM],
  [/^[*&]\s*[\p{L}(*]/u, POINTERS],
  [/^\{\s*\p{L}+\s*:(?!=)/u, RECORDS],
  [/^\[/, ARRAYS],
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
const mistakes = (): Hints => [
  ...mistakenSigns(),
  [/^["“”„'‘’]/, "this text has no closing quote on its line"],
  [/^mod\b(?!\s*:?=)/i, 'write "%" for the remainder'],
  [/^÷/, 'write "/" to divide'],
  [/^(?:par\b(?!\s*:?=)|∥)/i, PARALLEL],
  [/^(?:\[\]|□|⊓)/, NONDETERMINISM],
  [/^(?:\.|->)\p{L}/u, RECORDS],
  [/^div\b(?!\s*:?=)/i, 'write "/" to divide'],
];

const wordAt = (text: string): string | undefined => /^[\p{L}_][\p{L}\p{M}\p{N}_]*['’′]*/u.exec(text)?.[0];
const CLOSER = /^(?:[)}]|(?:od|fi|done|end(?:do|while|for|if)?)\b)/i;
const WINDOW = 200;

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
  if (what === "the type int")
    return at(foreignWord(wordAt(after) ?? "") ?? unsupported("types other than integers"));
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
    return at(mistake ?? `expected ":=" after "${clip(word)}", found ${describe(next)}`, word.length + gap);
  }
  // An error at the end of the file is shown where the text stops, not on an empty last line.
  const place = offset < text.length ? offset : text.trimEnd().length;
  return { message: `expected ${what}, found ${describe(after)}`, offset: place };
}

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
  if (lowercase === "do") return unsupported('"do … while" loops', ': write "while … do"');
  const foreign = foreignWord(word);
  if (/^(?:int|integer|var)$/.test(lowercase) && /^[*[]/.test(rest))
    return rest.startsWith("*") ? POINTERS : ARRAYS;
  if (/^(?:\.|->)\p{L}/u.test(rest)) return RECORDS;
  if (foreign || isKeyword(word)) return foreign;
  if (rest.startsWith("[")) return ARRAYS;
  if (/^\([^\n]*\)\s*(?:then|do)\b/i.test(rest)) {
    return `"${clip(word)}" is not a keyword: expected "if" or "while"`;
  }
  if (rest.startsWith("(")) return PROCEDURES;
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
  if (/^inv(?:ariant)?\b/i.test(after)) return `write a loop's invariant in braces, as in "while b {I} do"`;
  if (after.startsWith("[") && (afterName || /=\s*$/.test(before))) return ARRAYS;
  if (after.startsWith("(") && afterName) return PROCEDURES;
  if (/^read\b/i.test(after) || /\bread\s*$/i.test(before.replace(/^\s*read\s*$/i, ""))) {
    return '"read" cannot be part of an expression: read into a variable first';
  }
  if (/^\|\|/.test(after)) return PARALLEL;
  if (/^or\b/i.test(after)) return NONDETERMINISM;
  return foreignPrefixes().find(([words]) => words.test(/(\p{L}+)\s+$/u.exec(before)?.[1] ?? ""))?.[1];
}

function describe(after: string): string {
  if (after === "") return "the end of the file";
  if (after.startsWith("\n")) return "the end of the line";
  const token = wordAt(after) ?? /^(?:\d+|:=|.)/su.exec(after)?.[0] ?? "";
  if (!/^[\p{C}\p{Z}]/u.test(token)) return `"${clip(token, 30)}"`;
  return `the character U+${token.codePointAt(0)?.toString(16).toUpperCase().padStart(4, "0")}`;
}

/** `operator` is what wanted the operand; it is absent for the whole of a test or an assigned value. */
export function explainMismatch(
  text: string,
  offset: number,
  { node, wanted, operator }: { node: Expression; wanted: Sort; operator: string | undefined },
): Failure {
  const found = sortOf(node);
  const line = text.slice(offset, offset + WINDOW).split("\n")[0];
  const at = (message: string, shift = 0): Failure => ({ message, offset: offset + shift });
  if (found === "text") return at(`expected a ${wanted}, found a text: only "print" takes one, on its own`);
  if (wanted === "condition") {
    if (node.type === "Variable" && NONDETERMINISTIC.test(node.name)) return at(NONDETERMINISM);
    // `S || S` and `S or S` are read as one expression, up to the second assignment.
    if (operator && /^\S+\s*\p{L}[\p{L}\d_]*\s*:=/u.test(line))
      return at(/^or$/i.test(operator) ? NONDETERMINISM : PARALLEL);
    const cause = /#|:=|(?<=[\p{L}\p{N}])[[(]|\b(?:mod|div)\b|\+\+|--\S/u.exec(
      line.split(/\b(?:then|do)\b/i)[0],
    );
    const mistake = cause && mistakes().find(([pattern]) => pattern.test(line.slice(cause.index)))?.[1];
    const known = { "#": HASH, ":=": 'write "=" to compare', "[": ARRAYS, "(": PROCEDURES }[cause?.[0] ?? ""];
    if (cause && (known ?? mistake)) return at((known ?? mistake) as string, cause.index);
    const need = operator ? `"${operator}" needs a condition` : "expected a condition";
    const advice =
      node.type === "Variable" ? `${BOOLEANS}, so write "${node.name} != 0"` : 'compare it, as in "x != 0"';
    return at(`${need}, found a number: ${advice}`);
  }
  if (operator === undefined) return at(`a variable holds a number, not a condition: ${BOOLEANS}`);
  const advice =
    /^[<>=≤≥]/.test(operator) && node.type === "Comparison" ? ': join comparisons with "and"' : "";
  return at(`"${operator}" needs a number, found a condition${advice || `: ${BOOLEANS}`}`);
}
