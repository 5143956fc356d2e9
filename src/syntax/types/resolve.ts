import type { Arithmetic, Comparison, Condition, Expression, Program, Statement } from "../ast.js";
import { build } from "../builders.js";
import { isCellAccess } from "../cells.js";
import { type Dialect, hasCTruth } from "../dialect.js";
import type { Call, Equivalence } from "../extended-ast.js";
import { fieldOf, isCall, kindOf, type Sort, sortOf } from "../kinds.js";
import { isEquality } from "../operators.js";
import { rewrite } from "../rewrite.js";
import type { AnyType } from "../variable-types.js";
import { mapBodiesOfProgram, mapOperands, testOf } from "../walk.js";
import { isAnyChoice } from "./choice-words.js";
import { ScopedNames } from "./scoped-names.js";

/** A use of a name that does not fit its type. */
export interface TypeConflict {
  /** See scoped-names.ts. */
  readonly key: string;
  readonly usedAs: AnyType["kind"];
  readonly statement: Statement;
}

export interface TypeContext {
  readonly dialect: Dialect;
  typeOf(key: string): AnyType | undefined;
  /** Whether a name that stands as a condition goes either way. */
  isChoice(name: string): boolean;
  refuse(conflict: TypeConflict): never;
}

/** Puts types into a desugared program that has none: see infer.ts. */
export function resolveTypes(program: Program, context: TypeContext): Program {
  const converts = hasCTruth(context.dialect);
  let statement: Statement;

  const names = new ScopedNames(program);

  const kindOfKey = (key: string | undefined): AnyType["kind"] =>
    (key && context.typeOf(key)?.kind) || "number";
  const kindOfName = (name: string): AnyType["kind"] => kindOfKey(names.keyOf(name));
  const isBoolean = (node: Expression): boolean => kindOfKey(names.keyOfValue(node)) === "boolean";
  const ownSort = (node: Expression): Sort => (isBoolean(node) ? "condition" : sortOf(node));
  const refuse = (key: string, usedAs: AnyType["kind"]): never => context.refuse({ key, usedAs, statement });

  /** `boolean` is the key of the variable because of which that sort is wanted, if there is one. */
  function resolved(node: Expression, wanted: Sort, boolean?: string): Expression {
    const typed = resolvedLeaf(node, wanted) ?? withOperands(node);
    if (sortOf(typed) === wanted) return typed;
    if (converts && wanted === "number") return build.indicator(typed as Condition);
    if (converts) return { ...build.comparison("!=", typed as Arithmetic, 0), origin: { isImplicit: true } };
    const key = names.keyOfValue(node);
    if (key !== undefined) return refuse(key, wanted === "number" ? "number" : "boolean");
    return refuse(boolean as string, wanted === "number" ? "boolean" : "number");
  }

  function resolvedLeaf(node: Expression, wanted: Sort): Expression | undefined {
    if (wanted === "condition" && isAnyChoice(node)) return { type: "Nondet", ...originIn(node) };
    if (node.type === "FunctionCall" && isBoolean(node))
      return { ...withOperands(node), type: "BooleanCall" };
    if (node.type !== "Variable") return undefined;
    const { name, origin } = node;
    if (name === "input" && context.dialect.kind === "main") return { type: "Input", ...originIn(node) };
    if (wanted === "condition" && context.isChoice(name))
      return { type: "Nondet", origin: { ...origin, word: name } };
    if (kindOfName(name) === "array") refuse(names.keyOf(name), "number");
    return isBoolean(node) ? { ...node, type: "BooleanVariable" } : node;
  }

  function withOperands<N extends Statement | Expression>(node: N): N {
    if (
      !converts &&
      isEquality(node) &&
      [node.left, node.right].some((side) => ownSort(side) === "condition")
    )
      return equivalenceFor(node) as N;
    if (isCall(node))
      return mapOperands(node, (value, at) => passed(value, names.parameterOf(node.callee, at)));
    if (node.type === "Return") return mapOperands(node, (value) => passed(value, names.returned));
    let result = isCellAccess(node) ? { ...node, size: sizeOf(node.array) } : node;
    for (const field of kindOf(node).operands) {
      const operand = fieldOf<Expression>(node, field);
      const typed = resolved(
        operand,
        wantedIn(node, field, operand),
        node.type === "Assign" ? names.keyOf(node.target) : undefined,
      );
      if (typed !== operand) result = { ...result, [field]: typed };
    }
    return result;
  }

  /** An argument or a returned value. With no `key` to take it, as in a lone block, it has its own sort. */
  function passed(value: Expression, key: string | undefined): Expression {
    if (key === undefined) return resolved(value, ownSort(value));
    return resolved(value, kindOfKey(key) === "boolean" ? "condition" : "number", key);
  }

  function checkTargets({ callee, targets }: Call): void {
    for (const [at, name] of targets.entries()) {
      const result = kindOfKey(names.resultOf(callee, at));
      if (kindOfName(name) !== result) refuse(names.keyOf(name), result);
    }
  }

  function wantedIn(node: Statement | Expression, field: string, operand: Expression): Sort {
    if (node.type === "Assign") return kindOfName(node.target) === "boolean" ? "condition" : "number";
    if (node.type === "Print") return converts && operand.type !== "Text" ? "number" : ownSort(operand);
    return kindOf(node).roles.find(([name]) => name === field)?.[1] as Sort;
  }

  function equivalenceFor(node: Comparison): Equivalence {
    const sides: Expression[] = [node.left, node.right];
    const boolean = sides.find(isBoolean);
    const [left, right] = sides.map((side) =>
      resolved(side, "condition", boolean && names.keyOfValue(boolean)),
    );
    return { ...node, type: "Equivalence", left, right } as Equivalence;
  }

  function sizeOf(array: string): bigint | undefined {
    const type = context.typeOf(names.keyOf(array));
    return type?.kind === "array" ? type.size : refuse(names.keyOf(array), "array");
  }

  function resolvedStatement(node: Statement): Statement {
    statement = node;
    for (const name of kindOf(node).writes.map((field) => fieldOf<string>(node, field)))
      if (kindOfName(name) === "array") refuse(names.keyOf(name), "number");
    if (node.type === "Call") checkTargets(node);
    return asCallIfWhole(withoutComparedBoolean(withOperands(node)));
  }

  return mapBodiesOfProgram(program, (body, procedure) => {
    names.enter(procedure?.name);
    return rewrite({ type: "Program", body }, { Statement: resolvedStatement }).body;
  });
}

/** `x := f(y)` is read as an assignment, so that it can stand wherever one can. In the tree it is a `Call`. */
function asCallIfWhole(node: Statement): Statement {
  if (node.type !== "Assign" || !isCall(node.value)) return node;
  const { target, value, origin, ...rest } = node;
  const call = { ...rest, ...build.call(value.callee, value.arguments, [target]) };
  return origin ? { ...call, origin: { ...origin, valueOrigin: value.origin } } : call;
}

const originIn = ({ origin }: Expression): Pick<Expression, "origin"> => (origin ? { origin } : {});

/** Desugaring compares a whole numeric test with 0, before it is known whether that is a boolean variable. */
function withoutComparedBoolean(node: Statement): Statement {
  const test = node.origin?.hasNumericTest ? testOf(node) : undefined;
  if (
    test?.type !== "Comparison" ||
    test.left.type !== "Indicator" ||
    (test.left.operand.type !== "BooleanVariable" && test.left.operand.type !== "BooleanCall")
  )
    return node;
  return { ...node, test: test.left.operand } as Statement;
}
