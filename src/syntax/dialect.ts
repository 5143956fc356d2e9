import type { Statement } from "./ast.js";
import type { CompoundKeyword } from "./compound.js";
import type { DialectSetting } from "./dialect-settings.js";
import type { Operator } from "./operators.js";

export type Bracket = "braces" | "parens" | "begin";
export type FileKind = "main" | "proc" | "program";

/** A thing that courses spell differently, named by its canonical spelling. */
export type Concept =
  | Operator
  | (":=" | "not" | "true" | "false" | "skip" | "read" | "print" | "assert" | "assume")
  | ("if" | "then" | "else" | "while" | "do" | "begin" | "end" | "for" | "label");

export type Words = Partial<Record<Concept, string>>;

/** What comes after a statement. */
export type Follower = "statement" | "else" | "closer" | "end";

/** Whether a statement's last token closes a block. It decides, with the follower, on a `;`. */
export type Ending = "simple" | "block";

/** Whether to write `;` before each follower. */
export type Joints = Record<Follower, boolean>;

/** How a statement is spelt. A statement that a pass makes copies this from one of its type. */
export interface Layout {
  /** Spellings that differ from the dialect's. */
  words?: Words;
  /** `print(x)`, `while (b)`. */
  parenthesized?: boolean;
  form?: StatementForm;
  bodies?: readonly BodyLayout[];
}

/** The ways to write a statement, other than its usual one. */
export type StatementForm =
  | "update" // x += 1
  | "postfix" // x++
  | "prefix" // ++x
  | "assigned" // x := read
  | "listed" // the b of input a, b
  | "alone" // writeln
  | "return" // return e
  | "braced" // Hoare's {b}
  | "labelledTest" // assert [b]^1
  | "unlinked"; // while b { … }, with no do

export interface BodyLayout {
  /** `word`: runs to a closing word. `bare`: one statement with no brackets. `indented`: several with none. */
  readonly style: Bracket | "word" | "bare" | "indented";
  /** It starts on the line of its keyword, as the `if` of an `else if` does. */
  readonly inline: boolean;
}

/** Whether a body has neither brackets nor a closing word. */
export const isBare = ({ style }: BodyLayout): boolean => style === "bare" || style === "indented";

/** How one file spells While. The parser fills this table and the printer looks it up. */
export interface Dialect {
  readonly settings: readonly DialectSetting[];
  /** The wrapper, where it changes how statements are read. */
  readonly kind?: FileKind | undefined;
  readonly words: Words;
  /** Names that the file spells otherwise than the tree, as `n’` for `n'`. */
  readonly names: readonly (readonly [name: string, spelling: string])[];
  /** Whether the file writes `;`, for each kind of joint that it has. */
  readonly semicolons: Record<Ending, Partial<Joints>>;
  /** The first statement of each type. New statements are laid out like it. */
  readonly models: Partial<Record<Statement["type"], Layout>>;
  /** The word that closes each kind of statement, if one does. */
  readonly closers: Partial<Record<CompoundKeyword, string>>;
  /** Some bodies of one kind are closed by a word and others by a bracket. */
  readonly mixesClosers: boolean;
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
  models: {},
  closers: {},
  mixesClosers: false,
  bracket: "braces",
  hasBraceComments: false,
  lineEnd: "\n",
  byteOrderMark: false,
};

const C_LIKE: Words = { "=": "==", and: "&&", or: "||", not: "!" };

const IN_MAIN: Words = { print: "output", ":=": "=" };

/** `own` holds the spellings of one node. A concept that the file never uses follows its other words. */
export function spell(dialect: Dialect, concept: Concept, own?: Words): string {
  const { words, kind } = dialect;
  return (
    own?.[concept] ??
    words[concept] ??
    (kind === "main" ? IN_MAIN[concept] : undefined) ??
    (words[":="] === "=" ? C_LIKE[concept] : undefined) ??
    inKeywordCase(dialect, concept)
  );
}

export function inKeywordCase({ words }: Dialect, word: string): string {
  const model = words.while ?? words.if ?? words.for ?? words.skip ?? words.print ?? words.read;
  if (model === undefined || model === model.toLowerCase()) return word;
  return model === model.toUpperCase() ? word.toUpperCase() : word[0].toUpperCase() + word.slice(1);
}

/** For every joint, whether to write `;`. A joint that the file lacks follows its nearest relative. */
export function semicolonsOf({ semicolons: { simple, block } }: Dialect): Record<Ending, Joints> {
  const terminates = simple.closer ?? simple.end ?? false;
  const separates = simple.statement ?? (terminates || (block.statement ?? true));
  const afterBlock = block.statement ?? (block.end || block.closer || (separates && !terminates));
  const filled = (seen: Partial<Joints>, statement: boolean, otherwise: boolean): Joints => ({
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
