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
  /** Only blanks precede it on its line. */
  readonly startsLine: boolean;
  /** The statement that it is printed with, wherever a pass moves that. */
  owner?: StatementOrigin;
  /** The statements on its line. It goes if they all do, and its owner too; without this, it never goes. */
  line?: readonly StatementOrigin[];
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
  end: number;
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
  /** Comments between its closing bracket and an `else`. */
  closing?: readonly Comment[];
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
  /** Comments within its expression, which has them too, and between its test and the `then` or `do`. */
  inner?: readonly Comment[];
  /** A `whilec-keep` comment is about it. */
  kept?: boolean;
  /** The statement as it was read, if a `prettier-ignore` comment is about it. */
  verbatim?: Statement;
}

export interface ExpressionOrigin {
  readonly parenthesized?: boolean;
  /** The operator's spelling, if it differs from the dialect's. */
  readonly words?: Words;
  /** A text with its quotes and escapes. */
  readonly raw?: string;
  /** Comments beside it, outside its parentheses. */
  readonly before?: readonly Comment[];
  readonly after?: readonly Comment[];
}

export interface ProgramOrigin {
  /** The source, with `\n` for every line end and no byte-order mark. */
  readonly text: string;
  readonly dialect: Dialect;
  /** All of them, in order. */
  readonly comments: readonly Comment[];
  /** A `begin … end` or braces around the whole program. */
  readonly wrapper: Group | undefined;
}
