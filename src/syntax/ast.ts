// The tree is immutable plain data. origin.ts adds `origin`, which says where a node stood and how it was
// spelt. It never affects meaning, a node that a pass writes needs none, and the published types leave it out.
//
// Each union is the values of an interface, so that src/extensions.ts can add the nodes of the wider language.

export type Label = number | string;

export interface Program {
  readonly type: "Program";
  readonly body: readonly Statement[];
}

export interface StatementBase {
  /** The label that the source gives, as in `[x := 1]^4`. */
  readonly label?: Label;
}

export interface Assign extends StatementBase {
  readonly type: "Assign";
  readonly target: string;
  readonly value: Assignable;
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
  readonly value: Assignable | Text;
}

export interface Assert extends StatementBase {
  readonly type: "Assert";
  readonly test: Condition;
}

export interface Assume extends StatementBase {
  readonly type: "Assume";
  readonly test: Condition;
}

export interface StatementTypes {
  Assign: Assign;
  Skip: Skip;
  If: If;
  While: While;
  Read: Read;
  Print: Print;
  Assert: Assert;
  Assume: Assume;
}

export type Statement = StatementTypes[keyof StatementTypes];

// biome-ignore lint/suspicious/noEmptyInterface: origin.ts adds to it.
export interface ExpressionBase {}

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

export interface ArithmeticTypes {
  Integer: Integer;
  Variable: Variable;
  Negate: Negate;
  Binary: Binary;
}

export type Arithmetic = ArithmeticTypes[keyof ArithmeticTypes];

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

export interface ConditionTypes {
  Truth: Truth;
  Comparison: Comparison;
  Not: Not;
  Logical: Logical;
}

export type Condition = ConditionTypes[keyof ConditionTypes];

export interface AssignableTypes {
  number: Arithmetic;
}

/** What a variable can hold: a number, and with the extension `booleans` a condition too. */
export type Assignable = AssignableTypes[keyof AssignableTypes];

/** The quoted text of a `print`. */
export interface Text extends ExpressionBase {
  readonly type: "Text";
  readonly value: string;
}

export type Expression = Arithmetic | Condition | Text;

export type Node = Program | Statement | Expression;
