import { WhilecError } from "../error.js";
import { didYouMean } from "../wording.js";
import type { Arithmetic, Condition, Expression, Program, Statement, Text } from "./ast.js";
import { inheritComments } from "./comments.js";
import { SORTS } from "./operators.js";
import { mapBodies } from "./walk.js";

// biome-ignore lint/suspicious/noConfusingVoidType: a visitor that only looks returns nothing
type Keep = undefined | void;

/** `undefined` keeps the statement, `null` removes it, a statement or a list replaces it. */
type Replacement = Statement | readonly Statement[] | null | Keep;

type SameSort<E> = E extends Arithmetic ? Arithmetic : E extends Condition ? Condition : Text;

/**
 * One method for each type of node to change. An expression's method also gets its statement,
 * and the expression as it was before its operands were rewritten.
 */
export type Visitor = { readonly [S in Statement as S["type"]]?: (node: S) => Replacement } & {
  readonly [E in Expression as E["type"]]?: (
    node: E,
    statement: Statement,
    original: E,
  ) => SameSort<E> | Keep;
} & {
  /** Called for statements whose type has no method of its own. */
  readonly Statement?: (node: Statement) => Replacement;
};

type Methods = Partial<Record<string, (node: Statement | Expression, ...context: unknown[]) => unknown>>;

const STATEMENT_METHODS = ["Assign", "Skip", "If", "While", "Read", "Print", "Assert", "Assume", "Statement"];

/**
 * Rebuilds a program from the leaves up: a method sees a node whose children are already rewritten,
 * and what it returns is not visited again. Whatever did not change keeps its identity. No method is
 * called for a statement that `except` holds for, nor for its expression.
 */
export function rewrite(
  program: Program,
  visitor: Visitor,
  { except }: { readonly except?: (node: Statement) => boolean } = {},
): Program {
  const methods = visitor as Methods;
  const keys = Object.keys(visitor);
  const unknown = keys.find((key) => !STATEMENT_METHODS.includes(key) && !Object.hasOwn(SORTS, key));
  if (unknown !== undefined) {
    const hint = didYouMean(unknown, [...STATEMENT_METHODS, ...Object.keys(SORTS)]);
    throw new WhilecError("usage", `rewrite() knows no node type "${unknown}".${hint}`);
  }
  const visitsExpressions = keys.some((key) => Object.hasOwn(SORTS, key));

  function expression<E extends Expression>(original: E, owner: Statement): E {
    let node: Expression = original;
    if (node.type === "Binary" || node.type === "Comparison" || node.type === "Logical") {
      const left: Expression = expression(node.left, owner);
      const right: Expression = expression(node.right, owner);
      if (left !== node.left || right !== node.right) node = { ...node, left, right } as Expression;
    } else if (node.type === "Negate" || node.type === "Not") {
      const operand: Expression = expression(node.operand, owner);
      if (operand !== node.operand) node = { ...node, operand } as Expression;
    }
    const result = methods[node.type]?.(node, owner, original);
    if (result === null) throw new WhilecError("usage", `an expression (${node.type}) cannot be removed`);
    if (result === undefined || owner.origin?.inner === undefined) return (result ?? node) as E;
    return inheritComments(node, result as Expression) as E;
  }

  function withExpression(node: Statement): Statement {
    if (node.type === "Skip" || node.type === "Read") return node;
    if (node.type === "Assign" || node.type === "Print") {
      const value = expression(node.value, node);
      return value === node.value ? node : ({ ...node, value } as Statement);
    }
    const test = expression(node.test, node);
    return test === node.test ? node : { ...node, test };
  }

  function body(statements: readonly Statement[]): readonly Statement[] {
    let changed: Statement[] | undefined;
    for (let index = 0; index < statements.length; index++) {
      const original = statements[index];
      const isSpared = except?.(original);
      const node = mapBodies(visitsExpressions && !isSpared ? withExpression(original) : original, body);
      const method = isSpared ? undefined : (methods[node.type] ?? methods.Statement);
      const result = method?.call(visitor, node) as Replacement;
      if (result === undefined || result === node) {
        if (node !== original) changed ??= statements.slice(0, index);
        changed?.push(node);
        continue;
      }
      changed ??= statements.slice(0, index);
      if (result === null) continue;
      for (const next of inPlaceOf(node, [result].flat())) changed.push(next);
    }
    return changed ?? statements;
  }

  const statements = body(program.body);
  return statements === program.body ? program : { ...program, body: statements };
}

/** New statements take the place of the old one. The first also takes its label and comments. */
function inPlaceOf(old: Statement, replacements: readonly Statement[]): readonly Statement[] {
  const { origin, label } = old;
  if (origin === undefined) return replacements;
  let inherited = replacements.some((node) => node?.origin?.id === origin.id);
  return replacements.map((node) => {
    // What is not a node at all is left for the pipeline to report.
    if (typeof node?.type !== "string" || node.origin !== undefined) return node;
    if (inherited) {
      const { start, groups } = origin;
      return { ...node, origin: { id: -1, start, end: start, type: undefined, groups } };
    }
    inherited = true;
    return label === undefined ? { ...node, origin } : { label, ...node, origin };
  });
}
