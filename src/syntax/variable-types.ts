import type { Expression, Program, Statement } from "./ast.js";
import { isCellAccess } from "./cells.js";
import type { Procedure } from "./extended-ast.js";
import { isCondition } from "./kinds.js";
import type { VariableType } from "./origin.js";
import { isLocal } from "./scope.js";
import { forEachExpressionIn, forEachStatement } from "./walk.js";

// A variable has one type. A node says which, apart from a `Read` and a `Call`: they write a number or a boolean.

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

/**
 * The arrays and the boolean variables: those that the tree shows, and those of its source. All else is a number.
 * They are those of the main program, the globals among them.
 */
export function typesOf(program: Program): Map<string, VariableType> {
  const types = typesShownIn(program);
  for (const procedure of program.procedures ?? [])
    for (const [name, type] of typesShownIn(procedure)) if (!isLocal(name, procedure)) types.set(name, type);
  return types;
}

/** The same within a procedure, given what `typesOf` says of its program. */
export function typesWithin(
  procedure: Procedure,
  globals: ReadonlyMap<string, VariableType>,
): Map<string, VariableType> {
  return new Map([...[...globals].filter(([name]) => !isLocal(name, procedure)), ...typesShownIn(procedure)]);
}

function typesShownIn({ body, origin }: Program | Procedure): Map<string, VariableType> {
  const types = new Map(origin?.types);
  forEachStatement(body, (node) =>
    forEachTypedName(node, (name, type) => type.kind !== "number" && types.set(name, type)),
  );
  return types;
}
