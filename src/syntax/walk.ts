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

/** The variables that an expression reads, left to right, with repeats. */
export function variablesIn(node: Expression | undefined, names: string[] = []): string[] {
  switch (node?.type) {
    case "Variable":
      names.push(node.name);
      return names;
    case "Binary":
    case "Comparison":
    case "Logical":
      return variablesIn(node.right, variablesIn(node.left, names));
    case "Negate":
    case "Not":
      return variablesIn(node.operand, names);
    default:
      return names;
  }
}

/** Every variable that a program reads or writes. */
export function variablesOf(program: Program): Set<string> {
  const names = new Set<string>();
  const note = (node: Expression): void => {
    if (node.type === "Variable") names.add(node.name);
  };
  forEachStatement(program.body, (node) => {
    if (node.type === "Assign" || node.type === "Read") names.add(node.target);
    forEachExpression(expressionOf(node), note);
  });
  return names;
}

export function hasPrint(body: readonly Statement[]): boolean {
  return body.some((node) => node.type === "Print" || bodiesOf(node).some(hasPrint));
}

export function countStatements({ body }: { readonly body: readonly Statement[] }): number {
  let total = body.length;
  for (const node of body) {
    if (node.type === "While") total += countStatements(node);
    if (node.type === "If")
      total += countStatements({ body: node.consequent }) + countStatements({ body: node.alternate });
  }
  return total;
}
