import type { Arithmetic, Comparison, Condition, Expression, Program, Statement } from "../ast.js";
import { build } from "../builders.js";
import { isCellAccess } from "../cells.js";
import { type Dialect, hasCTruth } from "../dialect.js";
import type { Equivalence } from "../extended-ast.js";
import { fieldOf, kindOf, type Sort, sortOf } from "../kinds.js";
import { isEquality } from "../operators.js";
import { rewrite } from "../rewrite.js";
import type { AnyType } from "../variable-types.js";
import { testOf } from "../walk.js";
import { isAnyChoice } from "./choice-words.js";

/** A use of a name that does not fit its type. */
export interface TypeConflict {
  readonly name: string;
  readonly usedAs: AnyType["kind"];
  readonly statement: Statement;
}

export interface TypeContext {
  readonly dialect: Dialect;
  typeOf(name: string): AnyType | undefined;
  /** Whether a name that stands as a condition goes either way. */
  isChoice(name: string): boolean;
  refuse(conflict: TypeConflict): never;
}

/** Puts types into a desugared program that has none: see infer.ts. */
export function resolveTypes(program: Program, context: TypeContext): Program {
  const converts = hasCTruth(context.dialect);
  let statement: Statement;

  const kindOfName = (name: string): AnyType["kind"] => context.typeOf(name)?.kind ?? "number";
  const isBoolean = (node: Expression): boolean =>
    node.type === "Variable" && kindOfName(node.name) === "boolean";
  const ownSort = (node: Expression): Sort => (isBoolean(node) ? "condition" : sortOf(node));
  const refuse = (name: string, usedAs: AnyType["kind"]): never =>
    context.refuse({ name, usedAs, statement });

  /** `boolean` is the variable because of which a condition is wanted, if there is one. */
  function resolved(node: Expression, wanted: Sort, boolean?: string): Expression {
    const typed = resolvedLeaf(node, wanted) ?? withOperands(node);
    if (sortOf(typed) === wanted) return typed;
    if (converts && wanted === "number") return build.indicator(typed as Condition);
    if (converts) return { ...build.comparison("!=", typed as Arithmetic, 0), origin: { isImplicit: true } };
    if (node.type === "Variable") return refuse(node.name, wanted === "number" ? "number" : "boolean");
    return refuse(boolean as string, wanted === "number" ? "boolean" : "number");
  }

  function resolvedLeaf(node: Expression, wanted: Sort): Expression | undefined {
    if (wanted === "condition" && isAnyChoice(node)) return { type: "Nondet", ...originIn(node) };
    if (node.type !== "Variable") return undefined;
    const { name, origin } = node;
    if (name === "input" && context.dialect.kind === "main") return { type: "Input", ...originIn(node) };
    if (wanted === "condition" && context.isChoice(name))
      return { type: "Nondet", origin: { ...origin, word: name } };
    if (kindOfName(name) === "array") refuse(name, "number");
    return isBoolean(node) ? { ...node, type: "BooleanVariable" } : node;
  }

  function withOperands<N extends Statement | Expression>(node: N): N {
    if (
      !converts &&
      isEquality(node) &&
      [node.left, node.right].some((side) => ownSort(side) === "condition")
    )
      return equivalenceFor(node) as N;
    let result = isCellAccess(node) ? { ...node, size: sizeOf(node.array) } : node;
    for (const field of kindOf(node).operands) {
      const operand = fieldOf<Expression>(node, field);
      const typed = resolved(
        operand,
        wantedIn(node, field, operand),
        node.type === "Assign" ? node.target : undefined,
      );
      if (typed !== operand) result = { ...result, [field]: typed };
    }
    return result;
  }

  function wantedIn(node: Statement | Expression, field: string, operand: Expression): Sort {
    if (node.type === "Assign") return kindOfName(node.target) === "boolean" ? "condition" : "number";
    if (node.type === "Print") return converts && operand.type !== "Text" ? "number" : ownSort(operand);
    return kindOf(node).roles.find(([name]) => name === field)?.[1] as Sort;
  }

  function equivalenceFor(node: Comparison): Equivalence {
    const sides: Expression[] = [node.left, node.right];
    const boolean = sides.find((side) => side.type === "Variable" && isBoolean(side));
    const [left, right] = sides.map((side) =>
      resolved(side, "condition", boolean && fieldOf(boolean, "name")),
    );
    return { ...node, type: "Equivalence", left, right } as Equivalence;
  }

  function sizeOf(array: string): bigint | undefined {
    const type = context.typeOf(array);
    return type?.kind === "array" ? type.size : refuse(array, "array");
  }

  return rewrite(program, {
    Statement(node) {
      statement = node;
      for (const name of kindOf(node).writes.map((field) => fieldOf<string>(node, field)))
        if (kindOfName(name) === "array") refuse(name, "number");
      return withoutComparedBoolean(withOperands(node));
    },
  });
}

const originIn = ({ origin }: Expression): Pick<Expression, "origin"> => (origin ? { origin } : {});

/** Desugaring compares a whole numeric test with 0, before it is known whether that is a boolean variable. */
function withoutComparedBoolean(node: Statement): Statement {
  const test = node.origin?.hasNumericTest ? testOf(node) : undefined;
  if (
    test?.type !== "Comparison" ||
    test.left.type !== "Indicator" ||
    test.left.operand.type !== "BooleanVariable"
  )
    return node;
  return { ...node, test: test.left.operand } as Statement;
}
