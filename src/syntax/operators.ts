import type { Binary, Comparison, Expression, Logical, Negate, Not, Statement } from "./ast.js";

export type Infix = Binary | Comparison | Logical;
export type Prefix = Negate | Not;
export type Operator = Infix["operator"];

/** Higher binds tighter, and all group to the left. `not` lies between `and` and the comparisons. */
export const OPERATORS: Readonly<Record<Operator, { type: Infix["type"]; precedence: number }>> = {
  or: { type: "Logical", precedence: 1 },
  and: { type: "Logical", precedence: 2 },
  "=": { type: "Comparison", precedence: 3 },
  "!=": { type: "Comparison", precedence: 3 },
  "<": { type: "Comparison", precedence: 3 },
  "<=": { type: "Comparison", precedence: 3 },
  ">": { type: "Comparison", precedence: 3 },
  ">=": { type: "Comparison", precedence: 3 },
  "+": { type: "Binary", precedence: 4 },
  "-": { type: "Binary", precedence: 4 },
  "*": { type: "Binary", precedence: 5 },
  "/": { type: "Binary", precedence: 5 },
  "%": { type: "Binary", precedence: 5 },
};

export function isInfix(node: Expression): node is Infix {
  return node.type === "Binary" || node.type === "Comparison" || node.type === "Logical";
}

export function isPrefix(node: Expression): node is Prefix {
  return node.type === "Negate" || node.type === "Not";
}

export function isEquality(node: Statement | Expression): node is Comparison & { operator: "=" | "!=" } {
  return node.type === "Comparison" && (node.operator === "=" || node.operator === "!=");
}

/** Whether `child`, an operand of `parent`, must be printed in parentheses. */
export function needsParentheses(parent: Expression, child: Expression, onRight: boolean): boolean {
  // Courses disagree on the precedence of `not`, `and` and `or`, so none of it is relied on.
  if (parent.type === "Not" || parent.type === "Equivalence")
    return isInfix(child) || isPrefix(child) || child.type === "Equivalence";
  // Under `c-truth`, a condition is written where its `Indicator` stands.
  if (child.type === "Not" && parent.type !== "Logical") return isInfix(parent) || isPrefix(parent);
  if (child.type === "Comparison" && parent.type === "Comparison") return true;
  // `-(5)` is a negation, `-5` is a literal, and `--x` is an error.
  if (parent.type === "Negate") return isInfix(child) || child.type === "Negate" || child.type === "Integer";
  if (!isInfix(parent) || !isInfix(child)) return false;
  if (child.type === "Logical" && child.operator !== parent.operator) return true;
  const outer = OPERATORS[parent.operator].precedence;
  const inner = OPERATORS[child.operator].precedence;
  return inner < outer || (inner === outer && onRight);
}
