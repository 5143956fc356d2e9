import { Multimap } from "../../collections/multimap.js";
import type { Expression, Statement } from "../ast.js";
import { isCellAccess } from "../cells.js";
import { hasCTruth } from "../dialect.js";
import { fieldOf, isCondition, kindOf } from "../kinds.js";
import { isEquality } from "../operators.js";
import type { ProgramOrigin } from "../origin.js";
import { declaredBy, partsOf } from "../sugar/forms.js";
import { type AnyType, BOOLEAN } from "../variable-types.js";
import { forEachExpressionIn, forEachStatement, mayWriteOf } from "../walk.js";
import { isChoiceWord } from "./choice-words.js";

// Written statements have no types: every name in them is a `Variable`, every `?` a `Choice`, no cell has a size, and
// nothing converts between a number and a condition. This file finds the types that such statements show, resolve.ts
// puts them into the tree, and erase.ts takes them out again for the printer.

/** A name's type, and the start of the declaration or statement that shows it. */
export interface ShownType {
  readonly type: AnyType;
  readonly start: number;
}

export interface InferredTypes {
  /** A name that is not here is a number. */
  readonly types: ReadonlyMap<string, ShownType>;
  /** The words such as `nondet` that are not variables in this file. */
  readonly choiceWords: ReadonlySet<string>;
}

const UNSIZED = { kind: "array", size: undefined } as const;

/** A declaration decides, or else the first use as an array or a boolean. Uses that disagree are left to resolve.ts. */
export function inferTypes(
  written: readonly Statement[],
  { dialect, parameters }: Pick<ProgramOrigin, "dialect" | "parameters">,
): InferredTypes {
  const types = new Map<string, ShownType>();
  const variables = new Set(parameters?.all);
  forEachStatement(written, (node) => {
    for (const { name, type, start } of declaredBy(node)) {
      variables.add(name);
      if (type && !types.has(name)) types.set(name, { type, start });
    }
    for (const part of [node, ...partsOf(node)]) for (const name of mayWriteOf(part)) variables.add(name);
  });

  const infersBooleans = !hasCTruth(dialect);
  const choiceWords = new Set<string>();
  /** By name: those that it is copied to or from, or compared with. */
  const alike = new Multimap<string, { name: string; start: number }>();
  let start = -1;

  const isChoice = (name: string): boolean => isChoiceWord(name) && !variables.has(name);

  function show(name: string, type: AnyType): void {
    if (types.has(name) || (type === BOOLEAN && !infersBooleans)) return;
    if (type === BOOLEAN && isChoice(name)) choiceWords.add(name);
    else types.set(name, { type, start });
  }

  function sameType(name: string, other: Expression): void {
    if (isCondition(other)) show(name, BOOLEAN);
    if (other.type !== "Variable") return;
    alike.add(name, { name: other.name, start });
    alike.add(other.name, { name, start });
  }

  function visit(node: Statement | Expression): void {
    if (isCellAccess(node)) show(node.array, UNSIZED);
    else if (node.type === "Assign") sameType(node.target, node.value);
    else if (isEquality(node) && node.left.type === "Variable") sameType(node.left.name, node.right);
    else if (isEquality(node) && node.right.type === "Variable") sameType(node.right.name, node.left);
    const assignsBoolean = node.type === "Assign" && types.get(node.target)?.type.kind === "boolean";
    for (const [field, role] of kindOf(node).roles) {
      const needsCondition = role === "condition" || (role === "assignable" && assignsBoolean);
      const operand = needsCondition ? fieldOf<Expression>(node, field) : undefined;
      if (operand?.type !== "Variable") continue;
      if (isChoice(operand.name)) choiceWords.add(operand.name);
      else show(operand.name, BOOLEAN);
    }
  }

  forEachStatement(written, (node) => {
    for (const part of [node, ...partsOf(node)]) {
      start = (part.origin?.blockSpan ?? part.origin)?.start ?? -1;
      visit(part);
      forEachExpressionIn(part, visit);
    }
  });
  // The loop also visits the entries that it adds.
  for (const [name, { type }] of types) {
    for (const other of type.kind === "boolean" ? alike.get(name) : []) {
      start = other.start;
      show(other.name, BOOLEAN);
    }
  }
  return { types, choiceWords };
}
