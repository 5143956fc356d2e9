// The tree is immutable plain data. origin.ts adds `origin`, which says where a node stood and how it was
// spelt. It never affects meaning, a node that a pass writes needs none, and the published types leave it out.

export type Label = number | string;

export interface Program {
  readonly type: "Program";
  readonly body: readonly Statement[];
}

interface StatementBase {
  /** The label that the source gives, as in `[x := 1]^4`. */
  readonly label?: Label;
}

export interface Assign extends StatementBase {
  readonly type: "Assign";
  readonly target: string;
  readonly value: Arithmetic;
}

export interface Skip extends StatementBase {
  readonly type: "Skip";
}

export interface If extends StatementBase {
  readonly type: "If";
  readonly test: Condition;
  readonly consequent: readonly Statement[];
  /** Empty if there is no `else`. */
  readonly alternate: readonly Statement[];
}

export interface While extends StatementBase {
  readonly type: "While";
  readonly test: Condition;
  readonly body: readonly Statement[];
}

export interface Read extends StatementBase {
  readonly type: "Read";
  readonly target: string;
}

export interface Print extends StatementBase {
  readonly type: "Print";
  readonly value: Arithmetic | Text;
}

export interface Assert extends StatementBase {
  readonly type: "Assert";
  readonly test: Condition;
}

export interface Assume extends StatementBase {
  readonly type: "Assume";
  readonly test: Condition;
}

export type Statement = Assign | Skip | If | While | Read | Print | Assert | Assume;

// biome-ignore lint/suspicious/noEmptyInterface: origin.ts adds to it.
interface ExpressionBase {}

export interface Integer extends ExpressionBase {
  readonly type: "Integer";
  readonly value: bigint;
}

export interface Variable extends ExpressionBase {
  readonly type: "Variable";
  readonly name: string;
}

export interface Negate extends ExpressionBase {
  readonly type: "Negate";
  readonly operand: Arithmetic;
}

export interface Binary extends ExpressionBase {
  readonly type: "Binary";
  readonly operator: "+" | "-" | "*" | "/" | "%";
  readonly left: Arithmetic;
  readonly right: Arithmetic;
}

export type Arithmetic = Integer | Variable | Negate | Binary;

export interface Truth extends ExpressionBase {
  readonly type: "Truth";
  readonly value: boolean;
}

export interface Comparison extends ExpressionBase {
  readonly type: "Comparison";
  readonly operator: "=" | "!=" | "<" | "<=" | ">" | ">=";
  readonly left: Arithmetic;
  readonly right: Arithmetic;
}

export interface Not extends ExpressionBase {
  readonly type: "Not";
  readonly operand: Condition;
}

export interface Logical extends ExpressionBase {
  readonly type: "Logical";
  readonly operator: "and" | "or";
  readonly left: Condition;
  readonly right: Condition;
}

export type Condition = Truth | Comparison | Not | Logical;

/** The quoted text of a `print`. */
export interface Text extends ExpressionBase {
  readonly type: "Text";
  readonly value: string;
}

export type Expression = Arithmetic | Condition | Text;

export type Node = Program | Statement | Expression;

/** @internal Only exported interfaces can be added to. */
export type { ExpressionBase, StatementBase };
