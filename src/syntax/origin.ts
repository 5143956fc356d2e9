import type { Statement } from "./ast.js";
import type { Bracket, Dialect, Words } from "./dialect.js";

// What the parser records for the printer and for messages. Offsets count UTF-16 units in
// `ProgramOrigin.text`. None of this is public: a pass carries `origin` along and never looks inside.

export interface Span {
  readonly start: number;
  readonly end: number;
}

export interface Comment extends Span {
  readonly kind: "line" | "block" | "brace";
  /** With its delimiters. */
  readonly text: string;
}

/** Brackets around statements that are not a body, as in `(while b do S); T`. */
export interface Group {
  readonly bracket: Bracket;
  readonly opener: string;
  closer: string;
  readonly start: number;
  end: number;
}

export interface BodyOrigin extends Span {
  /** `word`: runs to a closing word. `indented`: bare, with several statements. */
  readonly style: Bracket | "word" | "bare" | "indented";
  /** The author left it empty. */
  readonly empty: boolean;
  /** It starts on the line of its keyword, as the `if` of an `else if` does. */
  readonly inline: boolean;
  /** Where the `then`, `do` or `else` before it ends. */
  readonly keywordEnd: number;
  /** Where the `else` starts, for an alternate. */
  elseStart?: number;
  /** Comments on the line that opens it. */
  comments?: readonly Comment[];
}

export interface StatementOrigin {
  /** Unique within a program that a pass is given; it ties a node to its block. */
  readonly id: number;
  /** Negative for a node with no place in the source. */
  start: number;
  end: number;
  /** The type of the statement that the fields below describe. */
  readonly type: Statement["type"] | undefined;
  /** The groups around it within its body, outermost first. */
  groups?: readonly Group[] | undefined;
  /** Spellings that differ from the dialect's. */
  words?: Words;
  /** `print(x)`, `while (b)`. */
  parenthesized?: boolean;
  /** `x += 1`, `x := read`, the `b` of `input a, b`, `writeln` alone, `while b {` without `do`. */
  form?: "update" | "assigned" | "listed" | "alone" | "unlinked";
  bodies?: readonly BodyOrigin[];
  closer?: string;
  /** Comments on the statement's own line, which go wherever it goes. */
  leading?: readonly Comment[];
  trailing?: readonly Comment[];
}

export interface ExpressionOrigin {
  readonly parenthesized?: boolean;
  /** The operator's spelling, if it differs from the dialect's. */
  readonly words?: Words;
  /** A text with its quotes and escapes. */
  readonly raw?: string;
}

export interface ProgramOrigin {
  /** The source, with `\n` for every line end and no byte-order mark. */
  readonly text: string;
  readonly dialect: Dialect;
  /** Comments that stay whatever is removed, in order. */
  readonly comments: readonly Comment[];
  /** A `begin … end` or braces around the whole program. */
  readonly wrapper: Group | undefined;
}
