import type { Expression, Program, Statement } from "./ast.js";
import type { Procedure } from "./extended-ast.js";
import { fieldOf, kindOf } from "./kinds.js";
import { usedLocalsOf } from "./scope.js";
import { operandsOf } from "./walk.js";

// Equality of trees, whatever their spelling. It stops at the first difference and skips what is shared.

/** Whether two nodes have the same kind, names and data. Their operands and bodies may differ. */
export function isSameApartFromChildren(one: Statement | Expression, other: Statement | Expression): boolean {
  if (one.type !== other.type) return false;
  const { attributes, operandList, writeList } = kindOf(one);
  for (const field of attributes) if (fieldOf(one, field) !== fieldOf(other, field)) return false;
  if (operandList !== undefined && operandsOf(one).length !== operandsOf(other).length) return false;
  return writeList === undefined || areSameNames(fieldOf(one, writeList), fieldOf(other, writeList));
}

export const areSameNames = (left: readonly string[], right: readonly string[]): boolean =>
  left.length === right.length && left.every((name, at) => name === right[at]);

/** Compares two nodes, apart from their bodies and labels. */
function isSameNode(one: Statement | Expression, other: Statement | Expression): boolean {
  if (one === other) return true;
  if (!isSameApartFromChildren(one, other)) return false;
  const { operands, operandList } = kindOf(one);
  if (operandList !== undefined)
    return operandsOf(one).every((operand, at) => isSameNode(operand, operandsOf(other)[at]));
  // From the right, which is the shallow side of a long chain.
  for (let at = operands.length - 1; at >= 0; at--) {
    if (!isSameNode(fieldOf(one, operands[at]), fieldOf(other, operands[at]))) return false;
  }
  return true;
}

export function isSameExpression(first: Expression | undefined, second: Expression | undefined): boolean {
  return first && second ? isSameNode(first, second) : first === second;
}

/** Compares two statements apart from their bodies and labels. */
export const isSameBlock: (node: Statement, other: Statement) => boolean = isSameNode;

export function isSameTree(left: readonly Statement[], right: readonly Statement[]): boolean {
  if (left === right) return true;
  return left.length === right.length && left.every((node, at) => isSameStatement(node, right[at]));
}

function isSameStatement(node: Statement, other: Statement): boolean {
  if (node === other) return true;
  return (
    node.label === other.label &&
    isSameBlock(node, other) &&
    kindOf(node).bodies.every((field) => isSameTree(fieldOf(node, field), fieldOf(other, field)))
  );
}

/** Compares the main programs and the procedures. */
export function isSameProgram(one: Program, other: Program): boolean {
  const [left, right] = [one.procedures ?? [], other.procedures ?? []];
  return (
    isSameTree(one.body, other.body) &&
    left.length === right.length &&
    left.every((procedure, at) => isSameProcedure(procedure, right[at]))
  );
}

/** A local that is never used makes no difference. */
export function isSameProcedure(one: Procedure, other: Procedure): boolean {
  return (
    one === other ||
    (one.name === other.name &&
      areSameNames(one.parameters, other.parameters) &&
      areSameNames(one.results, other.results) &&
      isSameTree(one.body, other.body) &&
      areSameNames(usedLocalsOf(one), usedLocalsOf(other)))
  );
}
