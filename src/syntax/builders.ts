import type * as ast from "./ast.js";

/** An expression, or a shorthand: a string is a variable and a number or bigint is an integer. */
type Operand = ast.Arithmetic | string | number | bigint;

function operand(value: Operand): ast.Arithmetic {
  if (typeof value === "object") return value;
  return typeof value === "string" ? build.variable(value) : build.integer(value);
}

/** Makes nodes: `build.assign("x", build.binary("+", "y", 1))` is `x := y + 1`. */
export const build = {
  program: (body: readonly ast.Statement[]): ast.Program => ({ type: "Program", body }),
  assign: (target: string, value: Operand): ast.Assign => ({ type: "Assign", target, value: operand(value) }),
  skip: (): ast.Skip => ({ type: "Skip" }),
  if: (
    test: ast.Condition,
    consequent: readonly ast.Statement[],
    alternate: readonly ast.Statement[] = [],
  ): ast.If => ({ type: "If", test, consequent, alternate }),
  while: (test: ast.Condition, body: readonly ast.Statement[]): ast.While => ({ type: "While", test, body }),
  read: (target: string): ast.Read => ({ type: "Read", target }),
  print: (value: Operand | ast.Text): ast.Print => ({
    type: "Print",
    value: typeof value === "object" ? value : operand(value),
  }),
  assert: (test: ast.Condition): ast.Assert => ({ type: "Assert", test }),
  assume: (test: ast.Condition): ast.Assume => ({ type: "Assume", test }),

  integer: (value: number | bigint): ast.Integer => ({ type: "Integer", value: BigInt(value) }),
  variable: (name: string): ast.Variable => ({ type: "Variable", name }),
  negate: (value: Operand): ast.Negate => ({ type: "Negate", operand: operand(value) }),
  binary: (operator: ast.Binary["operator"], left: Operand, right: Operand): ast.Binary => ({
    type: "Binary",
    operator,
    left: operand(left),
    right: operand(right),
  }),
  truth: (value: boolean): ast.Truth => ({ type: "Truth", value }),
  comparison: (operator: ast.Comparison["operator"], left: Operand, right: Operand): ast.Comparison => ({
    type: "Comparison",
    operator,
    left: operand(left),
    right: operand(right),
  }),
  not: (condition: ast.Condition): ast.Not => ({ type: "Not", operand: condition }),
  logical: (operator: ast.Logical["operator"], left: ast.Condition, right: ast.Condition): ast.Logical => ({
    type: "Logical",
    operator,
    left,
    right,
  }),
  text: (value: string): ast.Text => ({ type: "Text", value }),
};
