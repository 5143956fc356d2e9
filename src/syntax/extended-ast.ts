import type { Arithmetic, Condition, ExpressionBase, Statement, StatementBase } from "./ast.js";

// The nodes of the wider language: see docs/extensions.md. They join the unions of ast.ts in src/extensions.ts.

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
