import type { Condition, Expression, Program, Statement } from "./ast.js";
import type { AnyCall, Call, Effect, Procedure } from "./extended-ast.js";
import { effectsOf, fieldOf, kindOf } from "./kinds.js";

// Ways through the tree. They know a node only by its row in the table of kinds.

type Body = readonly Statement[];

const NONE: readonly never[] = [];

function fieldsOf<Value>(node: Statement | Expression, fields: readonly string[]): readonly Value[] {
  if (fields.length <= 1) return fields.length === 0 ? NONE : [fieldOf<Value>(node, fields[0])];
  return fields.map((field) => fieldOf<Value>(node, field));
}

/** `node` with `change` applied to each of these fields, or `node` itself if none changed. */
function mapFields<N extends Statement | Expression, Value>(
  node: N,
  fields: readonly string[],
  change: (value: Value, index: number) => Value,
): N {
  let copy: Record<string, unknown> | undefined;
  for (let index = 0; index < fields.length; index++) {
    const old = fieldOf<Value>(node, fields[index]);
    const value = change(old, index);
    if (value === old) continue;
    copy ??= { ...(node as object) };
    copy[fields[index]] = value;
  }
  return (copy as N | undefined) ?? node;
}

/** `list` with `change` applied to each item, or `list` itself if none changed. */
export function mapShared<T>(list: readonly T[], change: (item: T, index: number) => T): readonly T[] {
  const changed = list.map(change);
  return changed.every((item, at) => item === list[at]) ? list : changed;
}

/** The expressions directly in a node, in the order of their evaluation. For `if` and `while`, the test. */
export function operandsOf(node: Statement | Expression): readonly Expression[] {
  const { operands, operandList } = kindOf(node);
  return operandList === undefined ? fieldsOf(node, operands) : fieldOf(node, operandList);
}

/** `node` with `change` applied to each of its operands, or `node` itself if none changed. */
export function mapOperands<N extends Statement | Expression>(
  node: N,
  change: (operand: Expression, index: number) => Expression,
): N {
  const { operands, operandList } = kindOf(node);
  return operandList === undefined
    ? mapFields(node, operands, change)
    : mapFields(node, [operandList], (list: readonly Expression[]) => mapShared(list, change));
}

/** Whether `holds` for an operand. Unlike `operandsOf`, it makes no list. */
export function someOperand(node: Statement | Expression, holds: (operand: Expression) => boolean): boolean {
  const { operands, operandList } = kindOf(node);
  if (operandList !== undefined) return operandsOf(node).some((operand) => holds(operand));
  for (let at = 0; at < operands.length; at++) if (holds(fieldOf(node, operands[at]))) return true;
  return false;
}

/** The condition that a statement branches on or checks, if it has one. */
export function testOf(node: Statement): Condition | undefined {
  const { test } = kindOf(node);
  return test === undefined ? undefined : fieldOf(node, test);
}

export const bodiesOf = (node: Statement): readonly Body[] => fieldsOf(node, kindOf(node).bodies);

/** `node` with `change` applied to each of its bodies, or `node` itself if none changed. */
export const mapBodies = (node: Statement, change: (body: Body, index: number) => Body): Statement =>
  mapFields(node, kindOf(node).bodies, change);

/** Visits every statement in source order. */
export function forEachStatement(body: readonly Statement[], visit: (node: Statement) => void): void {
  for (const node of body) {
    visit(node);
    const { bodies } = kindOf(node);
    for (let at = 0; at < bodies.length; at++) forEachStatement(fieldOf<Body>(node, bodies[at]), visit);
  }
}

/** Whether `holds` for a statement at any depth. */
export function someStatement(body: readonly Statement[], holds: (node: Statement) => boolean): boolean {
  for (const node of body) {
    if (holds(node)) return true;
    for (const field of kindOf(node).bodies)
      if (someStatement(fieldOf<Body>(node, field), holds)) return true;
  }
  return false;
}

/** Unlike the effect "output", this does not count calls. */
export const hasPrint = (body: Body): boolean => someStatement(body, ({ type }) => type === "Print");

/** Visits `node` and everything in it, operands before their operator. */
export function forEachExpression(node: Expression | undefined, visit: (node: Expression) => void): void {
  if (node === undefined) return;
  forEachExpressionIn(node, visit);
  visit(node);
}

/** The same for the parts that are sure to be evaluated, which leaves out the right side of `and` and `or`. */
export function forEachEvaluated(node: Expression | undefined, visit: (node: Expression) => void): void {
  if (node === undefined) return;
  for (const operand of node.type === "Logical" ? [node.left] : operandsOf(node))
    forEachEvaluated(operand, visit);
  visit(node);
}

/** `forEachExpression` for all the operands of one node. A statement's bodies are left out. */
export function forEachExpressionIn(node: Statement | Expression, visit: (node: Expression) => void): void {
  const { operands, operandList } = kindOf(node);
  for (const field of operands) forEachExpression(fieldOf<Expression>(node, field), visit);
  if (operandList !== undefined) for (const operand of operandsOf(node)) forEachExpression(operand, visit);
}

/** Writes the names that a node reads into `found`, from position `length` on. Returns the new length. */
function collectReads(node: Statement | Expression, length: number): number {
  const { reads, operands, operandList, isCall } = kindOf(node);
  let end = length;
  for (let at = 0; at < reads.length; at++) found[end++] = fieldOf(node, reads[at]);
  for (let at = 0; at < operands.length; at++) end = collectReads(fieldOf(node, operands[at]), end);
  if (operandList !== undefined) for (const operand of operandsOf(node)) end = collectReads(operand, end);
  if (isCall) for (const name of (node as AnyCall).summary?.reads ?? NONE) found[end++] = name;
  return end;
}

/** One buffer for all calls: an array that grows by `push` reserves far more room than these short lists need. */
const found: string[] = [];

/** The variables that an expression reads, left to right, with repeats. */
export const variablesIn = (node: Expression | undefined): string[] =>
  node ? found.slice(0, collectReads(node, 0)) : [];

/** The variables that a statement itself reads, left to right, with repeats. Its bodies are left out. */
export const readsOf = (node: Statement): readonly string[] => found.slice(0, collectReads(node, 0));

/** The variables whose old value is certainly gone after a statement. Its bodies are left out. */
export const writesOf = (node: Statement): readonly string[] =>
  node.type === "Call" ? writtenByCall(node, node.summary?.mustWrite) : fieldsOf(node, kindOf(node).writes);

/** The variables that a statement may change: its certain writes and its possible ones. Its bodies are left out. */
export const mayWriteOf = (node: Statement): readonly string[] =>
  node.type === "Call" ? writtenByCall(node, node.summary?.mayWrite) : fieldsOf(node, kindOf(node).mayWrite);

const writtenByCall = ({ targets }: Call, globals: readonly string[] = NONE): readonly string[] => [
  ...new Set([...globals, ...targets]),
];

/** The variables that running these statements may change, at any depth. */
export const assignedIn = (body: readonly Statement[]): Set<string> => namesIn(body, [mayWriteOf]);

/** The variables that these statements may read, at any depth. */
export const readIn = (body: readonly Statement[]): Set<string> => namesIn(body, [readsOf]);

function namesIn(body: Body, sources: readonly ((node: Statement) => readonly string[])[]): Set<string> {
  if (!Array.isArray(body))
    throw new TypeError("expected a list of statements, such as loop.body or [statement]");
  const names = new Set<string>();
  forEachStatement(body, (node) => {
    for (const namesOf of sources) for (const name of namesOf(node)) names.add(name);
  });
  return names;
}

/** The variables that these statements read or write, at any depth. */
export const variablesUsedIn = (body: Body): Set<string> => namesIn(body, [mayWriteOf, readsOf]);

/** The bodies of a program's procedures, and then its own. */
export const bodiesOfProgram = (program: Program): Body[] => [
  ...(program.procedures ?? NONE).map(({ body }) => body),
  program.body,
];

/** `program` with `change` applied to each of those bodies, or `program` itself if none changed. */
export function mapBodiesOfProgram(
  program: Program,
  change: (body: Body, procedure: Procedure | undefined) => Body,
): Program {
  const procedures =
    program.procedures &&
    mapShared(program.procedures, (procedure) => {
      const body = change(procedure.body, procedure);
      return body === procedure.body ? procedure : { ...procedure, body };
    });
  const body = change(program.body, undefined);
  if (procedures !== program.procedures) return { ...program, procedures, body };
  return body === program.body ? program : { ...program, body };
}

/** `forEachStatement` for a whole program, its procedures too. */
export function forEachStatementOfProgram(program: Program, visit: (node: Statement) => void): void {
  for (const body of bodiesOfProgram(program)) forEachStatement(body, visit);
}

/** Whether a statement of a kind with this effect stands anywhere in `body`. */
export const hasEffect = (body: Body, effect: Effect): boolean =>
  someStatement(body, (node) => effectsOf(node).includes(effect));

export function countStatements(program: Program): number {
  let count = 0;
  forEachStatementOfProgram(program, () => count++);
  return count;
}

/** Statements and expressions together. */
export function countNodes(program: Program): number {
  let nodes = 0;
  forEachStatementOfProgram(program, (node) => {
    nodes++;
    forEachExpressionIn(node, () => nodes++);
  });
  return nodes;
}
