import type * as ast from "./ast.js";
import type * as wide from "./extended-ast.js";

/** An expression, or a shorthand: a string is a variable and a number or bigint is an integer. */
type Operand = ast.Arithmetic | string | number | bigint;

type Arguments = readonly (Operand | ast.Assignable)[];

function operand<E extends ast.Expression>(value: E | string | number | bigint): E | ast.Arithmetic {
  if (typeof value === "object") return value;
  return typeof value === "string" ? build.variable(value) : build.integer(value);
}

const address = ({ array, index, size }: wide.Cell | wide.CellWrite) => ({ array, index, size });

/** Makes nodes: `build.assign("x", build.binary("+", "y", 1))` is `x := y + 1`. */
export const build = {
  program: (body: readonly ast.Statement[]): ast.Program => ({ type: "Program", body }),
  assign: (target: string, value: Operand | ast.Assignable): ast.Assign => ({
    type: "Assign",
    target,
    value: operand(value),
  }),
  skip: (): ast.Skip => ({ type: "Skip" }),
  if: (
    test: ast.Condition,
    consequent: readonly ast.Statement[],
    alternate: readonly ast.Statement[] = [],
  ): ast.If => ({ type: "If", test, consequent, alternate }),
  while: (test: ast.Condition, body: readonly ast.Statement[]): ast.While => ({ type: "While", test, body }),
  read: (target: string): ast.Read => ({ type: "Read", target }),
  print: (value: Operand | ast.Assignable | ast.Text): ast.Print => ({
    type: "Print",
    value: operand(value),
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

  // The nodes of the extensions. They fit in a tree once "whilec/extensions" is imported.

  /** `size` must be the array's declared size, if it has one. */
  cell: (array: string, index: Operand, size?: number | bigint): wide.Cell => ({
    type: "Cell",
    array,
    index: operand(index),
    size: size === undefined ? undefined : BigInt(size),
  }),
  store: (cell: wide.Cell | wide.CellWrite, value: Operand): wide.Store => ({
    type: "Store",
    ...address(cell),
    value: operand(value),
  }),
  updateCell: (
    cell: wide.Cell | wide.CellWrite,
    operator: wide.UpdateCell["operator"],
    value: Operand,
  ): wide.UpdateCell => ({ type: "UpdateCell", ...address(cell), operator, value: operand(value) }),
  readCell: (cell: wide.Cell | wide.CellWrite): wide.ReadCell => ({ type: "ReadCell", ...address(cell) }),
  booleanVariable: (name: string): wide.BooleanVariable => ({ type: "BooleanVariable", name }),
  equivalence: (
    operator: wide.Equivalence["operator"],
    left: ast.Condition,
    right: ast.Condition,
  ): wide.Equivalence => ({ type: "Equivalence", operator, left, right }),
  indicator: (condition: ast.Condition): wide.Indicator => ({ type: "Indicator", operand: condition }),
  /** With no limits, any integer. */
  choice: (...limits: [] | [least: number | bigint, most: number | bigint]): wide.Choice =>
    limits.length === 0
      ? { type: "Choice" }
      : { type: "Choice", least: BigInt(limits[0]), most: BigInt(limits[1]) },
  nondet: (): wide.Nondet => ({ type: "Nondet" }),
  break: (): wide.Break => ({ type: "Break" }),
  continue: (): wide.Continue => ({ type: "Continue" }),
  halt: (): wide.Halt => ({ type: "Halt" }),
  repeat: (body: readonly ast.Statement[], test: ast.Condition): wide.Repeat => ({
    type: "Repeat",
    body,
    test,
    until: true,
  }),
  doWhile: (body: readonly ast.Statement[], test: ast.Condition): wide.Repeat => ({
    type: "Repeat",
    body,
    test,
    until: false,
  }),
  procedure: (
    name: string,
    {
      parameters = [],
      results = [],
      locals = [],
    }: Partial<Pick<wide.Procedure, "parameters" | "results" | "locals">>,
    body: readonly ast.Statement[],
  ): wide.Procedure => ({ type: "Procedure", name, parameters, results, locals, body }),
  call: (callee: string, values: Arguments = [], targets: readonly string[] = []): wide.Call => ({
    type: "Call",
    callee,
    arguments: values.map(operand),
    targets,
  }),
  functionCall: (callee: string, values: Arguments = []): wide.FunctionCall => ({
    type: "FunctionCall",
    callee,
    arguments: values.map(operand),
  }),
  booleanCall: (callee: string, values: Arguments = []): wide.BooleanCall => ({
    type: "BooleanCall",
    callee,
    arguments: values.map(operand),
  }),
  return: (value?: Operand | ast.Assignable): wide.Return => ({
    type: "Return",
    values: value === undefined ? [] : [operand(value)],
  }),
};
