import type { Arithmetic, Assignable, Condition, ExpressionBase, Statement, StatementBase } from "./ast.js";

// The nodes of the wider language: see docs/extensions.md. They join the unions of ast.ts in src/extensions.ts.

/**
 * What may be observed of a node itself, apart from the variables that it writes. `bounds-check` is a fault if its index is
 * outside its array. `divergence` is never ending. After a `jump`, the next statement does not run. The last two are
 * for calls: the callee may `halt` the whole run, or has a statement that a comment says to `keep`.
 */
export type Effect =
  "input" | "output" | "choice" | "fault" | "bounds-check" | "divergence" | "jump" | "halt" | "keep";

// Arrays

/** What names one cell. The index is evaluated and checked before anything else in the node. */
interface CellAddress {
  readonly array: string;
  readonly index: Arithmetic;
  /** The array's declared size: an index outside 0 to `size - 1` is a fault. Without it, every integer is an index. */
  readonly size?: bigint | undefined;
}

/** `a[i]` */
export interface Cell extends CellAddress, ExpressionBase {
  readonly type: "Cell";
}

/** `a[i] := e` */
export interface Store extends CellAddress, StatementBase {
  readonly type: "Store";
  readonly value: Arithmetic;
}

/** `a[i] += e`. It is not `a[i] := a[i] + e`, because the index is evaluated once. */
export interface UpdateCell extends CellAddress, StatementBase {
  readonly type: "UpdateCell";
  readonly operator: "+" | "-" | "*";
  readonly value: Arithmetic;
}

/** `read a[i]` */
export interface ReadCell extends CellAddress, StatementBase {
  readonly type: "ReadCell";
}

export type CellWrite = Store | UpdateCell | ReadCell;

// Booleans. An `Assign` or a `Print` whose value is a condition belongs to them too.

export interface BooleanVariable extends ExpressionBase {
  readonly type: "BooleanVariable";
  readonly name: string;
}

/** `b = c` or `b != c`, of two conditions. Both are evaluated. */
export interface Equivalence extends ExpressionBase {
  readonly type: "Equivalence";
  readonly operator: "=" | "!=";
  readonly left: Condition;
  readonly right: Condition;
}

/** A condition that stands as a number, under the setting `c-truth`: 1 if it holds, and else 0. */
export interface Indicator extends ExpressionBase {
  readonly type: "Indicator";
  readonly operand: Condition;
}

// Choices

/** `rand(1, 6)`, with `least <= most`. With neither limit it is `?`, any integer. */
export interface Choice extends ExpressionBase {
  readonly type: "Choice";
  readonly least?: bigint | undefined;
  readonly most?: bigint | undefined;
}

/** `nondet`: a test that goes either way. */
export interface Nondet extends ExpressionBase {
  readonly type: "Nondet";
}

/** `input` within an expression, in a file with a `main`. */
export interface Input extends ExpressionBase {
  readonly type: "Input";
}

// Jumps

export interface Break extends StatementBase {
  readonly type: "Break";
}

/** Goes on to the innermost loop's test; in a `For`, to its step. */
export interface Continue extends StatementBase {
  readonly type: "Continue";
}

/** Ends the run normally. */
export interface Halt extends StatementBase {
  readonly type: "Halt";
}

/** A loop that tests after each trip. Its block is the test's, and comes after those of its body. */
export interface Repeat extends StatementBase {
  readonly type: "Repeat";
  readonly body: readonly Statement[];
  readonly test: Condition;
  /** True for `repeat S until b`, which is left once the test holds. False for `do S while b`. */
  readonly until: boolean;
}

/**
 * A `for` loop with a `continue` of its own, which must not skip the step. Any other is a `While` whose body
 * ends with the step. The first part of the head is a statement before the loop in both.
 */
export interface For extends StatementBase {
  readonly type: "For";
  readonly test: Condition;
  readonly body: readonly Statement[];
  /** One statement that writes a variable or a cell. If a pass makes anything else of it, the loop becomes a `While`. */
  readonly step: readonly Statement[];
}

// Procedures

/** Its parameters, results and locals are its own variables, anew in each call. Any other name in it is a global. */
export interface Procedure {
  readonly type: "Procedure";
  readonly name: string;
  readonly parameters: readonly string[];
  /** The variables whose final values a call gives. With none, it gives the value of its `return`, or else 0. */
  readonly results: readonly string[];
  /** Its other variables, declared or not. They start at 0, as the results do. */
  readonly locals: readonly string[];
  readonly body: readonly Statement[];
}

/** What a call of a procedure may do, with the calls that it makes in turn. The variables are globals. */
export interface Summary {
  /** Those that it may read before it writes them. */
  readonly reads: readonly string[];
  readonly mayWrite: readonly string[];
  /** Those that it has overwritten whenever it returns. */
  readonly mustWrite: readonly string[];
  readonly effects: readonly Effect[];
}

interface CallBase {
  readonly callee: string;
  /** One for each parameter. They are passed by value, from left to right. */
  readonly arguments: readonly Assignable[];
  /**
   * The callee's, in the caller's names. A pipeline keeps it up to date, so that the node alone tells what a call reads,
   * writes and does. A call without one counts as having every effect. It is no part of the program's meaning.
   */
  readonly summary?: Summary | undefined;
}

/** `call f(1, x)`, `f(1)`, `x := f(1)`, `(x, y) := f(1)`. Only a call that is a statement may assign a global. */
export interface Call extends CallBase, StatementBase {
  readonly type: "Call";
  /** One for each of the callee's `results`, written from left to right. If it has none, at most one, for its value. */
  readonly targets: readonly string[];
}

/** `f(1)` within an expression. All of an assignment's value is never a call: that is a `Call`. */
export interface FunctionCall extends CallBase, ExpressionBase {
  readonly type: "FunctionCall";
}

/** The same for a callee that gives a boolean. */
export interface BooleanCall extends CallBase, ExpressionBase {
  readonly type: "BooleanCall";
}

export type AnyCall = Call | FunctionCall | BooleanCall;

/** Leaves its procedure. */
export interface Return extends StatementBase {
  readonly type: "Return";
  /** Its value, or none. It has none in a procedure with `results`. */
  readonly values: readonly Assignable[];
}
