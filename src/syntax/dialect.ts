import type { Statement } from "./ast.js";
import type { DialectSetting } from "./dialect-settings.js";
import type { Operator } from "./operators.js";
import type { StatementOrigin } from "./origin.js";

export type Bracket = "braces" | "parens" | "begin";
export type CompoundKind = "if" | "while";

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

/** How one file spells While. The parser fills this table and the printer looks it up. */
export interface Dialect {
  readonly settings: readonly DialectSetting[];
  /** The wrapper, where it changes how statements are read. */
  readonly kind?: "main" | "proc" | "program" | undefined;
  readonly words: Words;
  /** Names that the file spells otherwise than the tree, as `n’` for `n'`. */
  readonly names: readonly (readonly [name: string, spelling: string])[];
  /** Whether the file writes `;`, for each kind of joint that it has. */
  readonly semicolons: Record<Ending, Partial<Joints>>;
  /** The first statement of each type. New statements are laid out like it. */
  readonly models: Partial<Record<Statement["type"], StatementOrigin>>;
  /** The word that closes each kind of statement, if one does. */
  readonly closers: Partial<Record<CompoundKind, string>>;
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
