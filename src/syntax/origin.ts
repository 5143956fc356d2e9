import type { Statement } from "./ast.js";
import type { BodyLayout, Bracket, Dialect, Layout, Spellings } from "./dialect.js";

// What the parser records for the printer and for messages. Offsets count UTF-16 units in
// `ProgramOrigin.text`. None of this is public: a pass carries `origin` along and never looks inside.

/** @internal */
declare module "./ast.js" {
  interface Program {
    readonly origin?: ProgramOrigin;
  }
  interface StatementBase {
    readonly origin?: StatementOrigin;
  }
  interface ExpressionBase {
    readonly origin?: ExpressionOrigin;
  }
}

/** @internal */
declare module "./extended-ast.js" {
  interface Procedure {
    readonly origin?: ProcedureOrigin;
  }
}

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
  /** The statements on its line. It is dropped if they and its owner are all removed. Without this, it always stays. */
  statementsOnLine?: readonly StatementOrigin[];
  /**
   * Set within a declaration, a list or the head of a `for` that has comments between its lines. `of` is that
   * statement's id, and `start` is the start of the part that the comment is in or after.
   */
  part?: { readonly of: number; readonly start: number };
  /** Set if its line holds nothing but these names of a declaration. It is dropped if they are all removed. */
  namesOnLine?: readonly string[];
  /** The id of the procedure or the prototype that it is in, after or right above. It is dropped with that. */
  definition?: number;
}

/** Brackets around statements that are not a body, as in `(while b do S); T`. */
export interface Group {
  /** `header`: the opener is all of a `main() {` or a `program p;`. */
  readonly bracket: Bracket | "header";
  readonly opener: string;
  closer: string;
  readonly start: number;
  end: number;
}

export interface BodyOrigin extends Span, BodyLayout {
  end: number;
  /** The author left it empty. */
  readonly empty: boolean;
  /** Where the `then`, `do` or `else` before it ends. */
  readonly keywordEnd: number;
  /** Where the `else` starts, for an alternate. */
  elseStart?: number;
  /** Comments on the line that opens it. */
  comments?: readonly Comment[];
  /** Comments between its closing bracket and an `else`. */
  closing?: readonly Comment[];
}

export interface StatementOrigin extends Layout {
  /** Unique within a program that a pass is given; it ties a node to its block. */
  readonly id: number;
  /** Negative for a node with no place in the source. */
  start: number;
  end: number;
  /** The type of the statement that the fields below describe. */
  readonly type: Statement["type"] | undefined;
  /** The groups around it within its body, outermost first. */
  groups?: readonly Group[] | undefined;
  /**
   * Set if its alternate is the next `if` of a chain: the `elif`, or the `else` of an `else if` where one
   * word closes both.
   */
  chainWord?: string;
  /** Its test was written as a number, as in C's `while (n)`. */
  hasNumericTest?: boolean;
  /** The id of the written statement that it was desugared from, as the `i := 0` of a `for` is. */
  partOf?: number;
  /** It is an item of a `print(a, b)`, and not the last. */
  sharesLine?: boolean;
  /** The span of its own block, where other parts stand around that: the test of a `for` or a `repeat`, or a list's first item. */
  blockSpan?: Span;
  /** Where the `until` of a `repeat` starts, or the `while` of a `do`. */
  untilStart?: number;
  /** It is the `a` of `read a, b`. */
  startsList?: boolean;
  /** How `havoc` is spelt, if it was written so. */
  havoc?: string;
  /** How the `[]` of `S [] S` is spelt. */
  choiceSign?: string;
  /** Its `;` stands within its label's brackets, as in `[x := 1;]3`. */
  enclosesSemicolon?: boolean;
  /** Whether a Hoare assertion had a `;` before it, and after it. For a procedure, only the second is noted. */
  semicolons?: { readonly before: boolean | undefined; after: boolean };
  /** The `_10` of `[call f(x)]^9_10`. */
  returnLabel?: string;
  /** Where the callee's name and the targets of a call stand. */
  callSpans?: {
    readonly callee: Span;
    readonly arguments: readonly Span[];
    readonly targets: readonly Span[];
  };
  /** How the call was spelt, if this is `x := f(y)`. */
  valueOrigin?: ExpressionOrigin | undefined;
  bodies?: readonly BodyOrigin[];
  closer?: string;
  /** Comments on the statement's own line, which go wherever it goes. */
  leading?: readonly Comment[];
  trailing?: readonly Comment[];
  /** Comments within its expressions, whose nodes hold them too, and between its test and the `then` or `do`. */
  inner?: readonly Comment[];
  /** A `whilec-keep` comment is about it. */
  kept?: boolean;
  /** The passes may change only other nodes. Unlike `kept`, this does not keep the calls of its procedure. */
  frozen?: boolean;
  /** The statement as it was read, if a `prettier-ignore` comment is about it. */
  verbatim?: Statement;
}

export interface ExpressionOrigin {
  readonly parenthesized?: boolean;
  /** The operator's spelling, if it differs from the dialect's. */
  readonly words?: Spellings;
  /** A text with its quotes and escapes. */
  readonly raw?: string;
  /** It was written with this word or sign of its own: `succ`, `pred`, `rand`, `[`, `?`, `*` or `nondet`. */
  readonly word?: string | undefined;
  /** The `call` of `x := call f(y)`. */
  readonly callWord?: string | undefined;
  /** The `; x, y` of `f(1; x, y)`, while that statement is printed. */
  readonly afterArguments?: string | undefined;
  /** Where a call's name starts. */
  readonly start?: number;
  /** It is `e != 0`, written as `e`. */
  readonly isImplicit?: boolean;
  /** Comments beside it, outside its parentheses. */
  readonly before?: readonly Comment[];
  readonly after?: readonly Comment[];
}

/** The type of a variable that is not a number. */
export type VariableType =
  { readonly kind: "boolean" } | { readonly kind: "array"; readonly size: bigint | undefined };

export interface ProcedureOrigin extends Span {
  /** Its own arrays and boolean variables. Those that are global are in the program's origin. */
  readonly types?: ReadonlyMap<string, VariableType> | undefined;
  /** The value of its `return` is a boolean. */
  readonly givesBoolean?: boolean;
  /** The procedure as it was read: see procedures/definitions.ts. */
  readonly written?: Statement;
  /** The locals that the parser warned of, since they may have been meant as globals. */
  readonly doubtfulLocals?: readonly string[];
  /** A `whilec-keep` comment is about it. */
  readonly kept?: boolean | undefined;
  /** The passes may change only other nodes. */
  readonly frozen?: boolean;
}

export interface ProgramOrigin {
  /** The source, with `\n` for every line end and no byte-order mark. */
  readonly text: string;
  readonly dialect: Dialect;
  /** All of them, in order. */
  readonly comments: readonly Comment[];
  /** A `begin … end` or braces around the whole program. */
  readonly wrapper: Group | undefined;
  /** The `begin … end` around all but the declarations before it. */
  readonly block?: Group | undefined;
  /** A `program p;` that has no `end` of its own. */
  readonly heading?: Span | undefined;
  /** The offset of a final `.`. */
  readonly period?: number | undefined;
  /** The parameters of a `main` or a `proc`, and those of them that are results. */
  readonly parameters?: { readonly all: readonly string[]; readonly results: readonly string[] } | undefined;
  /** The statements as they were written, if some had to be desugared: see sugar/forms.ts. */
  readonly written?: readonly Statement[] | undefined;
  /** The live-out variables, once passes have changed the program. Any other variable loses its declaration if unused. */
  readonly results?: ReadonlySet<string>;
  /** The arrays and the boolean variables, declared or not. They keep their types when passes remove what showed them. */
  readonly types?: ReadonlyMap<string, VariableType> | undefined;
  /** It has an extension, or a spelling such as `a mod b`, that would be prose in `{ … }`: see parse/braces.ts. */
  readonly hasWiderSyntax?: boolean;
  /** The parser has used the ids below this. */
  readonly ids: number;
}

/** For a statement that the parser made. */
export const originOf = (node: Statement): StatementOrigin => node.origin as StatementOrigin;

/** For a statement that has no place in the source. */
export const UNPLACED: StatementOrigin = { id: -1, start: -1, end: -1, type: undefined };

/** Where a statement starts, if it has a place in the source. */
export function sourceStartOf(node: Statement | undefined): number | undefined {
  const start = node?.origin?.start ?? -1;
  return start < 0 ? undefined : start;
}

/** For a program that was built, and not parsed. */
export const originOfNoText = (dialect: Dialect): ProgramOrigin => ({
  text: "",
  dialect,
  comments: [],
  wrapper: undefined,
  ids: 0,
});
