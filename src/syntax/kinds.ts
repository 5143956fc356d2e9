import type { Arithmetic, Condition, Expression, Statement } from "./ast.js";
import type { AnyCall, Effect } from "./extended-ast.js";

// The table of node kinds. Walking, rewriting, equality, validation, blocks and `mustStay` are derived from it.
// It does not compile until it has a row for every kind, and a role for every field.

/** The type of an expression, in the language's own type system. */
export type Sort = "number" | "condition" | "text";

/** The sorts that an operand in each role may have. Operands are evaluated in the row's order. */
export const OPERAND_SORTS = {
  number: ["number"],
  condition: ["condition"],
  assignable: ["number", "condition"],
  printable: ["number", "condition", "text"],
} as const satisfies Record<string, readonly Sort[]>;

export type OperandRole = keyof typeof OPERAND_SORTS;

/**
 * A variable's name. `write` replaces its whole value; `may-write` can leave some or all of it as it was;
 * `update` is both a `read` and a `may-write`.
 */
export type VariableRole = "read" | "write" | "may-write" | "update";

/** Plain data, such as a literal's value. A `limit` is an integer that may be absent. */
export type DataRole = "operator" | "integer" | "limit" | "boolean" | "string" | "procedure";

/** A list of any length: of `assignable` operands, or of the names that a statement `write`s. A row has at most one of each. */
export type ListRole = "operand-list" | "write-list";

export type Role = OperandRole | VariableRole | DataRole | ListRole | "body";

/** The parts of the wider language. */
export const EXTENSIONS = ["arrays", "booleans", "choices", "jumps", "procedures"] as const;

export type Extension = (typeof EXTENSIONS)[number];

type RoleFor<Value> = Value extends readonly Statement[]
  ? "body"
  : Value extends readonly unknown[]
    ? ListRole
    : Value extends Expression
      ? OperandRole
      : VariableRole | DataRole;

interface Row<N> {
  readonly fields: {
    readonly [F in Exclude<keyof N, "type" | "label" | "origin" | "sugar" | "summary">]-?: RoleFor<N[F]>;
  };
  readonly effects: readonly Effect[];
  /** Absent for the core language. */
  readonly extension?: Extension;
}

/** What a call may do if nothing is known of its callee. With a summary, `effectsOf` gives fewer. */
const ANY_EFFECT: readonly Effect[] = ["input", "output", "choice", "fault", "divergence", "halt"];

const STATEMENTS: { readonly [S in Statement as S["type"]]: Row<S> } = {
  Assign: { fields: { target: "write", value: "assignable" }, effects: [] },
  Skip: { fields: {}, effects: [] },
  If: { fields: { test: "condition", consequent: "body", alternate: "body" }, effects: [] },
  While: { fields: { test: "condition", body: "body" }, effects: ["divergence"] },
  Read: { fields: { target: "write" }, effects: ["input"] },
  Print: { fields: { value: "printable" }, effects: ["output"] },
  Assert: { fields: { test: "condition" }, effects: ["fault"] },
  Assume: { fields: { test: "condition" }, effects: ["fault"] },
  Store: {
    fields: { array: "may-write", size: "limit", index: "number", value: "number" },
    effects: ["bounds-check"],
    extension: "arrays",
  },
  UpdateCell: {
    fields: { array: "update", size: "limit", index: "number", operator: "operator", value: "number" },
    effects: ["bounds-check"],
    extension: "arrays",
  },
  ReadCell: {
    fields: { array: "may-write", size: "limit", index: "number" },
    effects: ["bounds-check", "input"],
    extension: "arrays",
  },
  Break: { fields: {}, effects: ["jump"], extension: "jumps" },
  Continue: { fields: {}, effects: ["jump"], extension: "jumps" },
  Halt: { fields: {}, effects: ["jump"], extension: "jumps" },
  Repeat: {
    fields: { body: "body", test: "condition", until: "boolean" },
    effects: ["divergence"],
    extension: "jumps",
  },
  For: {
    fields: { test: "condition", body: "body", step: "body" },
    effects: ["divergence"],
    extension: "jumps",
  },
  Call: {
    fields: { callee: "procedure", arguments: "operand-list", targets: "write-list" },
    effects: ANY_EFFECT,
    extension: "procedures",
  },
  Return: { fields: { values: "operand-list" }, effects: ["jump"], extension: "procedures" },
};

const EXPRESSIONS: { readonly [E in Expression as E["type"]]: Row<E> & { readonly sort: Sort } } = {
  Integer: { sort: "number", fields: { value: "integer" }, effects: [] },
  Variable: { sort: "number", fields: { name: "read" }, effects: [] },
  Negate: { sort: "number", fields: { operand: "number" }, effects: [] },
  Binary: {
    sort: "number",
    fields: { operator: "operator", left: "number", right: "number" },
    effects: ["fault"],
  },
  Truth: { sort: "condition", fields: { value: "boolean" }, effects: [] },
  Comparison: {
    sort: "condition",
    fields: { operator: "operator", left: "number", right: "number" },
    effects: [],
  },
  Not: { sort: "condition", fields: { operand: "condition" }, effects: [] },
  Logical: {
    sort: "condition",
    fields: { operator: "operator", left: "condition", right: "condition" },
    effects: [],
  },
  Text: { sort: "text", fields: { value: "string" }, effects: [] },
  Cell: {
    sort: "number",
    fields: { array: "read", size: "limit", index: "number" },
    effects: ["bounds-check"],
    extension: "arrays",
  },
  BooleanVariable: { sort: "condition", fields: { name: "read" }, effects: [], extension: "booleans" },
  Equivalence: {
    sort: "condition",
    fields: { operator: "operator", left: "condition", right: "condition" },
    effects: [],
    extension: "booleans",
  },
  Indicator: { sort: "number", fields: { operand: "condition" }, effects: [], extension: "booleans" },
  Choice: {
    sort: "number",
    fields: { least: "limit", most: "limit" },
    effects: ["choice"],
    extension: "choices",
  },
  Nondet: { sort: "condition", fields: {}, effects: ["choice"], extension: "choices" },
  Input: { sort: "number", fields: {}, effects: ["input"], extension: "choices" },
  FunctionCall: {
    sort: "number",
    fields: { callee: "procedure", arguments: "operand-list" },
    effects: ANY_EFFECT,
    extension: "procedures",
  },
  BooleanCall: {
    sort: "condition",
    fields: { callee: "procedure", arguments: "operand-list" },
    effects: ANY_EFFECT,
    extension: "procedures",
  },
};

/** A row of the table, with its fields grouped by role. */
export interface Kind {
  /** Its position in `KINDS`. */
  readonly index: number;
  /** Undefined for a statement. */
  readonly sort: Sort | undefined;
  readonly effects: readonly Effect[];
  readonly extension: Extension | undefined;
  readonly roles: readonly (readonly [field: string, role: Role])[];
  readonly operands: readonly string[];
  /** The first operand that must be a condition. */
  readonly test: string | undefined;
  readonly operandList: string | undefined;
  readonly writeList: string | undefined;
  readonly isCall: boolean;
  readonly bodies: readonly string[];
  readonly reads: readonly string[];
  readonly writes: readonly string[];
  /** The certain writes and the possible ones. */
  readonly mayWrite: readonly string[];
  /** Names and plain data: all that is no operand, list or body. */
  readonly attributes: readonly string[];
}

function kindFrom(
  row: {
    sort?: Sort;
    fields: Readonly<Record<string, Role>>;
    effects: readonly Effect[];
    extension?: Extension;
  },
  index: number,
): Kind {
  const roles = Object.entries(row.fields);
  const fieldsWith = (...wanted: Role[]): string[] =>
    roles.filter(([, role]) => wanted.includes(role)).map(([field]) => field);
  const operands = fieldsWith(...(Object.keys(OPERAND_SORTS) as OperandRole[]));
  const bodies = fieldsWith("body");
  const [[operandList], [writeList]] = [fieldsWith("operand-list"), fieldsWith("write-list")];
  const children = [...operands, ...bodies, operandList, writeList];
  return {
    index,
    sort: row.sort,
    effects: row.effects,
    extension: row.extension,
    roles,
    operands,
    test: fieldsWith("condition")[0],
    operandList,
    writeList,
    isCall: fieldsWith("procedure").length > 0,
    bodies,
    reads: fieldsWith("read", "update"),
    writes: fieldsWith("write"),
    mayWrite: fieldsWith("write", "may-write", "update"),
    attributes: Object.keys(row.fields).filter((field) => !children.includes(field)),
  };
}

/** By `type`. */
export const KINDS: ReadonlyMap<string, Kind> = new Map(
  Object.entries({ ...STATEMENTS, ...EXPRESSIONS }).map(([type, row], index) => [type, kindFrom(row, index)]),
);

export const kindOf = (node: Statement | Expression): Kind => KINDS.get(node.type) as Kind;

export const sortOf = (node: Expression): Sort => kindOf(node).sort as Sort;

export const isArithmetic = (node: Expression): node is Arithmetic => sortOf(node) === "number";

export const isCondition = (node: Expression): node is Condition => sortOf(node) === "condition";

export const isExpression = (node: Statement | Expression): node is Expression =>
  KINDS.get(node.type)?.sort !== undefined;

export const isCall = <N extends Statement | Expression>(node: N): node is Extract<N, AnyCall> =>
  kindOf(node).isCall;

/** Those of the node itself, without its operands. For a call, those of its callee. */
export function effectsOf(node: Statement | Expression): readonly Effect[] {
  const { isCall, effects } = kindOf(node);
  return isCall ? ((node as AnyCall).summary?.effects ?? effects) : effects;
}

/** Reads a field that the table names. Its role there says what `Value` is. */
export const fieldOf = <Value>(node: Statement | Expression, field: string): Value =>
  (node as unknown as Record<string, Value>)[field];
