import { Multimap } from "../../collections/multimap.js";
import type { Expression, Statement } from "../ast.js";
import { isCellAccess } from "../cells.js";
import { hasCTruth } from "../dialect.js";
import { fieldOf, isCall, isCondition, kindOf } from "../kinds.js";
import { isEquality } from "../operators.js";
import type { ProgramOrigin } from "../origin.js";
import { isDefinition } from "../procedures/definitions.js";
import { declaredValueOf, formalsOf } from "../procedures/signature.js";
import { type Declarator, declaredBy, partsOf } from "../sugar/forms.js";
import { type AnyType, BOOLEAN, isSameType } from "../variable-types.js";
import { forEachExpressionIn, forEachStatement, mayWriteOf } from "../walk.js";
import { isChoiceWord } from "./choice-words.js";
import { partsOfKey, ScopedNames } from "./scoped-names.js";

// Written statements have no types: every name in them is a `Variable`, every `?` a `Choice`, no cell has a size, and
// nothing converts between a number and a condition. This file finds the types that such statements show, resolve.ts
// puts them into the tree, and erase.ts takes them out again for the printer.

/** A name's type, and the start of the declaration or statement that shows it. */
export interface ShownType {
  readonly type: AnyType;
  readonly start: number;
}

export interface InferredTypes {
  /** By key: see scoped-names.ts. One that is not here is a number. */
  readonly types: ReadonlyMap<string, ShownType>;
  /** The words such as `nondet` that are not variables in this file. */
  readonly choiceWords: ReadonlySet<string>;
}

const UNSIZED = { kind: "array", size: undefined } as const;

/** A declaration decides, or else the first use as an array or a boolean. Uses that disagree are left to resolve.ts. */
export function inferTypes(
  written: readonly Statement[],
  { dialect, parameters }: Pick<ProgramOrigin, "dialect" | "parameters">,
  names = new ScopedNames({}),
): InferredTypes {
  const types = new Map<string, ShownType>();
  const variables = new Set(parameters?.all);
  forEachDeclared(written, names, (key, { name, type, start }) => {
    variables.add(name);
    if (type && !types.has(key)) types.set(key, { type, start });
  });
  forEachStatement(written, (node) => {
    for (const part of [node, ...partsOf(node)]) for (const name of mayWriteOf(part)) variables.add(name);
  });

  const infersBooleans = !hasCTruth(dialect);
  const choiceWords = new Set<string>();
  /** By key: those that it is copied to or from, or compared with. */
  const alike = new Multimap<string, { key: string; start: number }>();
  let start = -1;

  const isChoice = (name: string): boolean => isChoiceWord(name) && !variables.has(name);

  function show(key: string, type: AnyType): void {
    if (types.has(key) || (type === BOOLEAN && !infersBooleans)) return;
    const [, name] = partsOfKey(key);
    if (type === BOOLEAN && isChoice(name)) choiceWords.add(name);
    else types.set(key, { type, start });
  }

  function sameKeys(key: string, other: string): void {
    alike.add(key, { key: other, start });
    alike.add(other, { key, start });
  }

  function sameType(key: string | undefined, other: Expression): void {
    if (key === undefined) return;
    if (isCondition(other)) show(key, BOOLEAN);
    const otherKey = names.keyOfValue(other);
    if (otherKey !== undefined) sameKeys(key, otherKey);
  }

  function standsAsCondition(operand: Expression): void {
    const key = names.keyOfValue(operand);
    if (operand.type === "Variable" && isChoice(operand.name)) choiceWords.add(operand.name);
    else if (key !== undefined) show(key, BOOLEAN);
  }

  function flowsTo(key: string | undefined, value: Expression): void {
    sameType(key, value);
    if (key !== undefined && types.get(key)?.type.kind === "boolean") standsAsCondition(value);
  }

  function visit(node: Statement | Expression): void {
    if (isCellAccess(node)) show(names.keyOf(node.array), UNSIZED);
    else if (node.type === "Assign") flowsTo(names.keyOf(node.target), node.value);
    else if (node.type === "Return") for (const value of node.values) flowsTo(names.returned, value);
    else if (isCall(node))
      node.arguments.forEach((value, at) => void flowsTo(names.parameterOf(node.callee, at), value));
    else if (isEquality(node)) {
      const left = names.keyOfValue(node.left);
      sameType(left ?? names.keyOfValue(node.right), left === undefined ? node.left : node.right);
    }
    if (node.type === "Call")
      for (const [at, name] of node.targets.entries())
        sameKeys(names.keyOf(name), names.resultOf(node.callee, at));
    for (const [field, role] of kindOf(node).roles)
      if (role === "condition") standsAsCondition(fieldOf(node, field));
  }

  forEachInScope(written, names, (node) => {
    for (const part of [node, ...partsOf(node)]) {
      start = (part.origin?.blockSpan ?? part.origin)?.start ?? -1;
      visit(part);
      forEachExpressionIn(part, visit);
    }
  });
  // The loop also visits the entries that it adds.
  for (const [key, { type }] of types) {
    for (const other of type.kind === "boolean" ? alike.get(key) : []) {
      start = other.start;
      show(other.key, BOOLEAN);
    }
  }
  return { types, choiceWords };
}

/** The arrays and booleans among `types` to which written statements would give another type. */
export function keysWithUnshownType(
  written: readonly Statement[],
  file: ProgramOrigin,
  types: ReadonlyMap<string, AnyType> | undefined,
  names?: ScopedNames,
): string[] {
  if (!types?.size) return [];
  const shown = inferTypes(written, file, names).types;
  return [...types]
    .filter(([key, type]) => !isSameType(type, shown.get(key)?.type ?? { kind: "number" }))
    .map(([key]) => key);
}

/** Visits every written statement, with `names` in its procedure. */
function forEachInScope(
  written: readonly Statement[],
  names: ScopedNames,
  visit: (node: Statement) => void,
): void {
  for (const node of written) {
    names.enter(isDefinition(node) ? node.sugar.signature.name : undefined);
    forEachStatement([node], visit);
  }
}

/** Visits all that declarations and signatures declare. A function's value is declared with the name "". */
export function forEachDeclared(
  written: readonly Statement[],
  names: ScopedNames,
  visit: (key: string, declared: Pick<Declarator, "name" | "start" | "type">) => void,
): void {
  forEachInScope(written, names, (node) => {
    const signature = isDefinition(node) ? node.sugar.signature : undefined;
    for (const item of signature ? formalsOf(signature) : declaredBy(node))
      visit(names.keyOf(item.name), item);
    const kind = signature && declaredValueOf(signature);
    if (signature && names.returned && kind && kind !== "void")
      visit(names.returned, {
        name: "",
        start: signature.start,
        type: kind === "boolean" ? BOOLEAN : { kind },
      });
  });
}
