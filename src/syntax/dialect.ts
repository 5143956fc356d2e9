import type { Statement } from "./ast.js";
import type { CompoundKeyword } from "./compound.js";
import type { DialectSetting } from "./dialect-settings.js";
import type { Operator } from "./operators.js";

export type Bracket = "braces" | "parens" | "begin";
export type HeaderKind = "main" | "proc" | "program";

/** A token that courses spell differently, named by its canonical spelling. */
export type TokenKind =
  | Operator
  | (":=" | "not" | "true" | "false" | "skip" | "read" | "print" | "assert" | "assume")
  | ("if" | "then" | "else" | "while" | "do" | "begin" | "end" | "for" | "label")
  | ("break" | "continue" | "halt" | "repeat" | "until" | "return");

export type Spellings = Partial<Record<TokenKind, string>>;

/** What comes after a statement. */
export type Follower = "statement" | "else" | "closer" | "end";

/** `block` if a statement's last token closes a block. This and the follower decide whether a `;` is written. */
export type StatementEnding = "simple" | "block";

/** Whether to write `;` before each follower. */
export type SemicolonRule = Record<Follower, boolean>;

/** How a statement is spelt. A statement that a pass makes copies this from one of its type. */
export interface Layout {
  /** Spellings that differ from the dialect's. */
  words?: Spellings | undefined;
  /** `print(x)`, `while (b)`. */
  parenthesized?: boolean;
  form?: StatementForm;
  bodies?: readonly BodyLayout[];
  call?: CallLayout | undefined;
}

/** The ways to write a statement, other than its usual one. */
export type StatementForm =
  | "update" // x += 1
  | "postfix" // x++
  | "prefix" // ++x
  | "assignedRead" // x := read
  | "listed" // the b of input a, b
  | "emptyLine" // writeln
  | "return" // return e
  | "braced" // Hoare's {b}
  | "labelledTest" // assert [b]^1
  | "contractClause" // the pre b of program P pre b is
  | "alternatives" // S [] S
  | "colon" // while b:
  | "noBodyWord"; // while b { … }, with no do

export interface BodyLayout {
  /** `word`: runs to a closing word. `bare`: one statement with no brackets. `indented`: several with none. */
  readonly style: Bracket | "word" | "bare" | "indented";
  /** It starts on the line of its keyword, as the `if` of an `else if` does. */
  readonly inline: boolean;
}

/** Whether a body has neither brackets nor a closing word. */
export const isBare = ({ style }: BodyLayout): boolean => style === "bare" || style === "indented";

/** What the parser must know of a file with procedures before it reads it: see parse/procedure-readings.ts. */
export interface ProcedureReading {
  /** Its statements are read like those of a `main`. */
  readonly isLikeMain: boolean;
  /** `isLikeMain` is no longer a guess. */
  readonly isChecked?: boolean;
  /** Its `program p;` has no `end` of its own. */
  readonly hasPascalHeading: boolean;
  /** The words such as `succ` and `rand` that keep their usual meaning, because no procedure has that name. */
  readonly builtIns: readonly string[];
}

/** How a call is spelt. */
export interface CallLayout {
  /** Its `call`, or "". */
  readonly word: string;
  /** `f(1, x)`, `f(1; x)`, `(x, y) := f(1)` or `x, y := f(1)`. */
  readonly targets: "arguments" | "semicolon" | "tuple" | "list";
  /** Which of the items in its parentheses are targets, if they stand among the arguments. */
  readonly targetPlaces?: readonly number[];
  /** It is `call p`, or just `p`. */
  readonly lacksParentheses?: boolean;
}

/** How one file spells While. The parser fills this table and the printer looks it up. */
export interface Dialect {
  readonly settings: readonly DialectSetting[];
  /** The header around the file, if it has one. It changes how statements are read. */
  readonly kind?: HeaderKind | undefined;
  /** Set if it was read with the rules for procedures. */
  readonly procedures?: ProcedureReading | undefined;
  readonly words: Spellings;
  /** Names that the file spells otherwise than the tree, as `n’` for `n'`. */
  readonly names: readonly (readonly [name: string, spelling: string])[];
  /** Whether the file writes `;`, for each pair of ending and follower that occurs in it. */
  readonly semicolons: Record<StatementEnding, Partial<SemicolonRule>>;
  /** The layout of the first statement of each type. New statements are laid out like it. */
  readonly firstLayouts: Partial<Record<Statement["type"], Layout>>;
  /** The word that closes each kind of statement, if one does. */
  readonly closers: Partial<Record<CompoundKeyword, string>>;
  /** Some bodies of one kind are closed by a word and others by a bracket. */
  readonly mixesClosers: boolean;
  /** Some statements assign with `=` and others with `:=` or its like. */
  readonly mixesAssignSigns?: boolean;
  /** Spellings that win over those of the file and of each node. */
  readonly forcedWords?: Spellings;
  /** The bracket for a body that needs one and has none. */
  readonly bracket: Bracket;
  readonly hasBraceComments: boolean;
  readonly lineEnd: "\n" | "\r\n" | "\r";
  readonly byteOrderMark: boolean;
  /** Where no space is to stand around a sign. Only edits that keep the layout ask for that. */
  readonly tight?: { readonly assignments: boolean; readonly operators: boolean };
}

export const CANONICAL: Dialect = {
  settings: [],
  words: {},
  names: [],
  semicolons: { simple: {}, block: {} },
  firstLayouts: {},
  closers: {},
  mixesClosers: false,
  bracket: "braces",
  hasBraceComments: false,
  lineEnd: "\n",
  byteOrderMark: false,
};

/** Whether a condition is a number too, and a number a condition. */
export const hasCTruth = ({ kind, settings }: Pick<Dialect, "kind" | "settings">): boolean =>
  kind === "main" || settings.includes("c-truth");

/** Whether its bodies follow a colon, as in Python. */
export const hasColonBodies = ({ firstLayouts: { If, While } }: Dialect): boolean =>
  If?.form === "colon" || While?.form === "colon";

const C_LIKE: Spellings = { "=": "==", and: "&&", or: "||", not: "!" };

const IN_MAIN: Spellings = { print: "output", ":=": "=" };

/** `own` holds the spellings of one node. A token that the file never uses is spelt in the style of its other words. */
export function spell(dialect: Dialect, token: TokenKind, own?: Spellings): string {
  const { words, kind } = dialect;
  return (
    dialect.forcedWords?.[token] ??
    own?.[token] ??
    words[token] ??
    (kind === "main" ? IN_MAIN[token] : undefined) ??
    (token === "skip" && hasColonBodies(dialect) ? "pass" : undefined) ??
    (words[":="] === "=" ? C_LIKE[token] : undefined) ??
    inKeywordCase(dialect, token)
  );
}

/** How a statement's label is written: see `WrittenLabel`. Only `^` and `[]` take a label that is no number. */
export function labelStyleOf(node: Statement, dialect: Dialect): string {
  const { label, origin } = node;
  const style = origin?.words?.label ?? dialect.words.label ?? "^";
  return typeof label === "number" || style === "[]" ? style : "^";
}

export function inKeywordCase({ words }: Dialect, word: string): string {
  const model =
    words.while ?? words.if ?? words.for ?? words.repeat ?? words.skip ?? words.print ?? words.read;
  if (model === undefined || model === model.toLowerCase()) return word;
  return model === model.toUpperCase() ? word.toUpperCase() : word[0].toUpperCase() + word.slice(1);
}

/**
 * Whether to write `;`, for every ending and follower. A pair that the file lacks is treated like the most
 * similar one that it has.
 */
export function semicolonsOf({
  semicolons: { simple, block },
}: Dialect): Record<StatementEnding, SemicolonRule> {
  const terminates = simple.closer ?? simple.end ?? false;
  const separates = simple.statement ?? (terminates || (block.statement ?? true));
  const afterBlock = block.statement ?? (block.end || block.closer || (separates && !terminates));
  const filled = (seen: Partial<SemicolonRule>, statement: boolean, otherwise: boolean): SemicolonRule => ({
    statement,
    else: seen.else ?? otherwise,
    closer: seen.closer ?? otherwise,
    end: seen.end ?? otherwise,
  });
  return {
    simple: filled(simple, separates, terminates),
    block: filled(block, afterBlock, block.closer ?? block.end ?? (terminates && afterBlock)),
  };
}
