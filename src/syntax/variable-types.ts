import type { Expression, Program, Statement } from "./ast.js";
import { isCellAccess } from "./cells.js";
import { isCondition } from "./kinds.js";
import type { VariableType } from "./origin.js";
import { forEachExpressionIn, forEachStatement } from "./walk.js";

// A name has one type in a whole program. A node says which, apart from a `Read`: that takes a number or a boolean.

const NUMBER = { kind: "number" } as const;
export const BOOLEAN = { kind: "boolean" } as const;

export type AnyType = VariableType | typeof NUMBER;

const sizeOf = (type: AnyType): bigint | undefined => (type.kind === "array" ? type.size : undefined);

export const isSameType = (one: AnyType, other: AnyType): boolean =>
  one.kind === other.kind && sizeOf(one) === sizeOf(other);

/** Visits each name whose type the statement or its expressions show. Its bodies are left out. */
export function forEachTypedName(statement: Statement, visit: (name: string, type: AnyType) => void): void {
  function note(node: Statement | Expression): void {
    if (node.type === "Variable") visit(node.name, NUMBER);
    else if (node.type === "BooleanVariable") visit(node.name, BOOLEAN);
    else if (node.type === "Assign") visit(node.target, isCondition(node.value) ? BOOLEAN : NUMBER);
    else if (isCellAccess(node)) visit(node.array, { kind: "array", size: node.size });
  }
  note(statement);
  forEachExpressionIn(statement, note);
}

/** The arrays and the boolean variables: those that the tree shows, and those of its source. All else is a number. */
export function typesOf({ body, origin }: Program): Map<string, VariableType> {
  const types = new Map(origin?.types);
  forEachStatement(body, (node) =>
    forEachTypedName(node, (name, type) => type.kind !== "number" && types.set(name, type)),
  );
  return types;
}
