import type { Expression, Statement } from "./ast.js";

// The table of node kinds. Walking, rewriting, equality, validation, blocks and `mustStay` are derived from it.
// It does not compile until it has a row for every kind, and a role for every field.

/** The type of an expression, in the language's own type system. */
export type Sort = "number" | "condition" | "text";

/** An expression of this sort. `printable` is a number or a text. Operands are evaluated in the row's order. */
export type OperandRole = "number" | "condition" | "printable";

/** A variable's name. `write` replaces its whole value; `may-write` can leave some or all of it as it was. */
export type VariableRole = "read" | "write" | "may-write";

/** Plain data, such as a literal's value. */
export type DataRole = "operator" | "integer" | "boolean" | "string";

export type Role = OperandRole | VariableRole | DataRole | "body";

/** What may be observed of a node itself, apart from the variables that it writes. `divergence` is never ending. */
export type Effect = "input" | "output" | "fault" | "divergence";

type RoleFor<Value> = Value extends readonly Statement[]
  ? "body"
  : Value extends Expression
    ? OperandRole
    : VariableRole | DataRole;

interface Row<N> {
  readonly fields: { readonly [F in Exclude<keyof N, "type" | "label" | "origin" | "sugar">]: RoleFor<N[F]> };
  readonly effects: readonly Effect[];
}

const STATEMENTS: { readonly [S in Statement as S["type"]]: Row<S> } = {
  Assign: { fields: { target: "write", value: "number" }, effects: [] },
  Skip: { fields: {}, effects: [] },
  If: { fields: { test: "condition", consequent: "body", alternate: "body" }, effects: [] },
  While: { fields: { test: "condition", body: "body" }, effects: ["divergence"] },
  Read: { fields: { target: "write" }, effects: ["input"] },
  Print: { fields: { value: "printable" }, effects: ["output"] },
  Assert: { fields: { test: "condition" }, effects: ["fault"] },
  Assume: { fields: { test: "condition" }, effects: ["fault"] },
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
};

/** A row of the table, with its fields grouped by role. */
export interface Kind {
  /** Undefined for a statement. */
  readonly sort: Sort | undefined;
  readonly effects: readonly Effect[];
  readonly roles: readonly (readonly [field: string, role: Role])[];
  readonly operands: readonly string[];
  readonly bodies: readonly string[];
  readonly reads: readonly string[];
  readonly writes: readonly string[];
  /** The certain writes and the possible ones. */
  readonly mayWrite: readonly string[];
  /** Names and plain data: all that is neither an operand nor a body. */
  readonly attributes: readonly string[];
}

function kindFrom(row: {
  sort?: Sort;
  fields: Readonly<Record<string, Role>>;
  effects: readonly Effect[];
}): Kind {
  const roles = Object.entries(row.fields);
  const fieldsWith = (...wanted: Role[]): string[] =>
    roles.filter(([, role]) => wanted.includes(role)).map(([field]) => field);
  const operands = fieldsWith("number", "condition", "printable");
  const bodies = fieldsWith("body");
  return {
    sort: row.sort,
    effects: row.effects,
    roles,
    operands,
    bodies,
    reads: fieldsWith("read"),
    writes: fieldsWith("write"),
    mayWrite: fieldsWith("write", "may-write"),
    attributes: Object.keys(row.fields).filter((field) => ![...operands, ...bodies].includes(field)),
  };
}

/** By `type`. */
export const KINDS: ReadonlyMap<string, Kind> = new Map(
  Object.entries({ ...STATEMENTS, ...EXPRESSIONS }).map(([type, row]) => [type, kindFrom(row)]),
);

export const kindOf = (node: Statement | Expression): Kind => KINDS.get(node.type) as Kind;

export const sortOf = (node: Expression): Sort => kindOf(node).sort as Sort;

export const isExpression = (node: Statement | Expression): node is Expression =>
  KINDS.get(node.type)?.sort !== undefined;

/** Reads a field that the table names. Its role there says what `Value` is. */
export const fieldOf = <Value>(node: Statement | Expression, field: string): Value =>
  (node as unknown as Record<string, Value>)[field];
