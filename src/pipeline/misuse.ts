import type { Expression, Program, Statement } from "../syntax/ast.js";
import { isLoop } from "../syntax/compound.js";
import type { Procedure } from "../syntax/extended-ast.js";
import { isLocal } from "../syntax/scope.js";
import { show } from "../syntax/show.js";
import { type AnyType, forEachTypedName, typesOf } from "../syntax/variable-types.js";
import { bodiesOf, forEachExpressionIn, hasEffect } from "../syntax/walk.js";
import { clip } from "../wording.js";
import { ownersOfBodies } from "./bodies.js";
import { findMisusedProcedure } from "./misused-procedures.js";

/**
 * The rules of the extensions that the shape of a single node does not show. `result` has no flaw, and takes the
 * place of `earlier`. Returns the first rule that it breaks.
 */
export function findMisuse(result: Program, earlier: Program): string | undefined {
  const globals = new Map<string, AnyType>(typesOf(earlier));
  /** Of the procedure that is being checked. */
  let locals = new Map<string, AnyType>();
  let procedure: Procedure | undefined;
  const typesFor = (name: string): Map<string, AnyType> => (isLocal(name, procedure) ? locals : globals);
  const dialect = earlier.origin?.dialect;
  const problems: string[] = [];
  const report = (node: Statement | Expression, problem: string): void =>
    void problems.push(`${clip(show(node))} ${problem}`);

  function checkExpression(node: Expression): void {
    if (node.type === "Choice" && !isRange(node.least, node.most))
      report(node, "needs both limits, the lesser first, or neither");
    if (node.type === "Input" && dialect?.kind !== "main")
      report(node, 'can only stand in a file with a "main"');
  }

  function checkType(node: Statement, name: string, type: AnyType): void {
    const known = typesFor(name).get(name) ?? type;
    typesFor(name).set(name, known);
    if (describe(known) !== describe(type))
      report(node, `uses ${name} as ${describe(type)}, but it is ${describe(known)}`);
  }

  function check(node: Statement, isInLoop: boolean): void {
    if ((node.type === "Break" || node.type === "Continue") && !isInLoop)
      report(node, "is not within a loop");
    const isArray = (name: string): boolean => typesFor(name).get(name)?.kind === "array";
    if (node.type === "Read" && isArray(node.target)) report(node, "reads into a whole array");
    if (node.type === "Call" && node.targets.some(isArray)) report(node, "assigns a whole array");
    forEachTypedName(node, (name, type) => checkType(node, name, type));
    forEachExpressionIn(node, checkExpression);
    for (const body of bodiesOf(node)) {
      const isStep = node.type === "For" && body === node.step;
      if (isStep && hasEffect(body, "jump"))
        report(node, "is the test of a for loop that has a jump in its step");
      for (const inner of body) check(inner, isInLoop || isLoop(node));
    }
  }

  for (procedure of ownersOfBodies(result)) {
    locals = new Map(procedure?.origin?.types);
    for (const node of (procedure ?? result).body) check(node, false);
  }
  return problems[0] ?? findMisusedProcedure(result, earlier);
}

const isRange = (least: bigint | undefined, most: bigint | undefined): boolean =>
  least === undefined || most === undefined ? least === most : least <= most;

function describe(type: AnyType): string {
  if (type.kind !== "array") return `a ${type.kind}`;
  return type.size === undefined ? "an array with no size" : `an array of size ${type.size}`;
}
