import type { Expression, Program, Statement } from "./ast.js";

/** The expression that a statement itself evaluates; for `if` and `while`, the test. */
export function expressionOf(node: Statement): Expression | undefined {
  switch (node.type) {
    case "Assign":
    case "Print":
      return node.value;
    case "If":
    case "While":
    case "Assert":
    case "Assume":
      return node.test;
    case "Skip":
    case "Read":
      return undefined;
  }
}

export function operandsOf(node: Expression): readonly Expression[] {
  if ("left" in node) return [node.left, node.right];
  return "operand" in node ? [node.operand] : [];
}

/** `node` with other operands, in the order of `operandsOf`. */
export function withOperands<E extends Expression>(node: E, [first, second]: readonly Expression[]): E {
  if ("left" in node) return { ...node, left: first, right: second };
  return "operand" in node ? { ...node, operand: first } : node;
}

const NO_BODIES: readonly (readonly Statement[])[] = [];

export function bodiesOf(node: Statement): readonly (readonly Statement[])[] {
  if (node.type === "If") return [node.consequent, node.alternate];
  return node.type === "While" ? [node.body] : NO_BODIES;
}

/** `node` with `change` applied to each of its bodies, or `node` itself if none changed. */
export function mapBodies(
  node: Statement,
  change: (body: readonly Statement[], index: number) => readonly Statement[],
): Statement {
  if (node.type === "While") {
    const body = change(node.body, 0);
    return body === node.body ? node : { ...node, body };
  }
  if (node.type !== "If") return node;
  const consequent = change(node.consequent, 0);
  const alternate = change(node.alternate, 1);
  return consequent === node.consequent && alternate === node.alternate
    ? node
    : { ...node, consequent, alternate };
}

/** Visits every statement in source order. */
export function forEachStatement(body: readonly Statement[], visit: (node: Statement) => void): void {
  for (const node of body) {
    visit(node);
    if (node.type === "While") forEachStatement(node.body, visit);
    if (node.type !== "If") continue;
    forEachStatement(node.consequent, visit);
    forEachStatement(node.alternate, visit);
  }
}

/** Visits `node` and everything in it, operands before their operator. */
export function forEachExpression(node: Expression | undefined, visit: (node: Expression) => void): void {
  if (node === undefined) return;
  switch (node.type) {
    case "Binary":
    case "Comparison":
    case "Logical":
      forEachExpression(node.left, visit);
      forEachExpression(node.right, visit);
      break;
    case "Negate":
    case "Not":
      forEachExpression(node.operand, visit);
      break;
  }
  visit(node);
}

const found: string[] = [];

/** The variables that an expression reads, left to right, with repeats. */
export function variablesIn(node: Expression | undefined): string[] {
  // Collecting in one buffer spares each short list the room that a growing array reserves.
  return found.slice(0, node === undefined ? 0 : collect(node, 0));
}

function collect(node: Expression, length: number): number {
  switch (node.type) {
    case "Variable":
      found[length] = node.name;
      return length + 1;
    case "Binary":
    case "Comparison":
    case "Logical":
      return collect(node.right, collect(node.left, length));
    case "Negate":
    case "Not":
      return collect(node.operand, length);
    default:
      return length;
  }
}

/** Every variable that a program reads or writes. */
export function variablesOf(program: Program): Set<string> {
  const names = new Set<string>();
  forEachStatement(program.body, (node) => {
    if (node.type === "Assign" || node.type === "Read") names.add(node.target);
    const expression = expressionOf(node);
    const length = expression === undefined ? 0 : collect(expression, 0);
    for (let at = 0; at < length; at++) names.add(found[at]);
  });
  return names;
}

export function hasPrint(body: readonly Statement[]): boolean {
  return body.some(
    (node) =>
      node.type === "Print" ||
      (node.type === "While" && hasPrint(node.body)) ||
      (node.type === "If" && (hasPrint(node.consequent) || hasPrint(node.alternate))),
  );
}

export function countStatements(program: Program): number {
  return countIn(program.body);
}

/** It spares the count where the top level alone is larger. */
export function isLargerThan(size: number, { body }: Program): boolean {
  return body.length > size || countIn(body) > size;
}

function countIn(body: readonly Statement[]): number {
  let total = body.length;
  for (let index = 0; index < body.length; index++) {
    const node = body[index];
    if (node.type === "While") total += countIn(node.body);
    else if (node.type === "If") total += countIn(node.consequent) + countIn(node.alternate);
  }
  return total;
}
