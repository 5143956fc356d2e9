import { WhilecError } from "../error.js";
import { didYouMean } from "../wording.js";
import type { Arithmetic, Condition, Expression, Program, Statement, Text } from "./ast.js";
import { inheritComments } from "./comments/inherit.js";
import type { Procedure } from "./extended-ast.js";
import { fieldOf, KINDS, type Kind, kindOf } from "./kinds.js";
import { UNPLACED } from "./origin.js";
import { mapOperands, mapShared } from "./walk.js";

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
  /**
   * Called for each list of statements: the program's, and each body of an `if` or a loop. `owner` is
   * the node that holds the list, as it was before anything in it was rewritten. A procedure's body comes as a program's.
   */
  readonly Body?: (
    statements: readonly Statement[],
    owner: Statement | Program,
  ) => readonly Statement[] | Keep;
  /** Called for each procedure of a whole program. `null` removes it. */
  readonly Procedure?: (node: Procedure) => Procedure | null | Keep;
};

type Methods = Partial<Record<string, (node: Statement | Expression, ...context: unknown[]) => unknown>>;

const METHOD_NAMES = [...KINDS.keys(), "Statement", "Body", "Procedure"];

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
  const unknown = keys.find((key) => !METHOD_NAMES.includes(key));
  if (unknown !== undefined) {
    throw new WhilecError(
      "usage",
      `rewrite() knows no node type "${unknown}".${didYouMean(unknown, METHOD_NAMES)}`,
    );
  }
  const visitsExpressions = keys.some((key) => KINDS.get(key)?.sort !== undefined);

  /** By the index of the kind. */
  const methodsByKind = Array.from(
    KINDS,
    ([type, { sort }]) => methods[type] ?? (sort ? undefined : methods.Statement),
  );

  // These two recurse directly, not through `mapOperands` and `mapBodies`, so that the deepest tree fits on the stack.

  function withOperands<N extends Statement | Expression>(
    node: N,
    { operands, operandList }: Kind,
    owner: Statement,
  ): N {
    if (operandList !== undefined)
      return mapOperands(node, (original) => {
        const kind = kindOf(original);
        return visitedExpression(withOperands(original, kind, owner), kind, owner, original);
      });
    let result = node;
    for (const field of operands) {
      const original = fieldOf<Expression>(node, field);
      const kind = kindOf(original);
      const operand = visitedExpression(withOperands(original, kind, owner), kind, owner, original);
      if (operand !== original) result = { ...result, [field]: operand };
    }
    return result;
  }

  function withBodies(node: Statement, { bodies }: Kind, owner: Statement): Statement {
    let result = node;
    for (const field of bodies) {
      const original = fieldOf<readonly Statement[]>(node, field);
      const body = visitedBody(withStatements(original), owner);
      if (body !== original) result = { ...result, [field]: body };
    }
    return result;
  }

  function visitedExpression(
    node: Expression,
    kind: Kind,
    owner: Statement,
    original: Expression,
  ): Expression {
    const result = methodsByKind[kind.index]?.call(visitor, node, owner, original) as
      | Expression
      | null
      | undefined;
    if (result === null) throw new WhilecError("usage", `an expression (${node.type}) cannot be removed`);
    if (result === undefined) return node;
    return owner.origin?.inner === undefined ? result : inheritComments(node, result);
  }

  function withStatements(statements: readonly Statement[]): readonly Statement[] {
    let changed: Statement[] | undefined;
    for (let index = 0; index < statements.length; index++) {
      const original = statements[index];
      const isSpared = except?.(original);
      const kind = kindOf(original);
      const node = withBodies(
        visitsExpressions && !isSpared ? withOperands(original, kind, original) : original,
        kind,
        original,
      );
      const method = isSpared ? undefined : methodsByKind[kind.index];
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

  function visitedBody(statements: readonly Statement[], owner: Statement | Program): readonly Statement[] {
    const result = visitor.Body?.(statements, owner);
    if (result === undefined) return statements;
    if (!Array.isArray(result))
      throw new WhilecError("usage", "a Body method returns a list of statements, or nothing");
    const isSame = result.length === statements.length && result.every((node, at) => node === statements[at]);
    return isSame ? statements : result;
  }

  function visitedProcedure(original: Procedure): Procedure | null {
    const body = visitedBody(withStatements(original.body), { type: "Program", body: original.body });
    const node = body === original.body ? original : { ...original, body };
    const result = visitor.Procedure?.(node);
    return result === undefined ? node : result;
  }

  const procedures =
    program.procedures &&
    mapShared<Procedure | null>(program.procedures, (each) => each && visitedProcedure(each));
  const rest =
    procedures === program.procedures
      ? program
      : { ...program, procedures: procedures?.filter((each) => each !== null) };
  const body = visitedBody(withStatements(program.body), program);
  return body === program.body ? rest : { ...rest, body };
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
      return { ...node, origin: { ...UNPLACED, start, end: start, groups } };
    }
    inherited = true;
    return label === undefined ? { ...node, origin } : { label, ...node, origin };
  });
}
