import type { Expression, Statement } from "../syntax/ast.js";
import { build } from "../syntax/builders.js";
import { sortOf } from "../syntax/kinds.js";
import { bodiesOf, mapBodies, mapOperands, operandsOf } from "../syntax/walk.js";

/** Each body that is one step simpler than this one, the boldest steps first. */
export function* smallerBodies(body: readonly Statement[]): Generator<readonly Statement[]> {
  for (const at of body.keys()) yield body.toSpliced(at, 1);
  for (const [at, node] of body.entries()) {
    for (const inner of bodiesOf(node)) yield body.toSpliced(at, 1, ...inner);
    for (const smaller of smallerStatements(node)) yield body.with(at, smaller);
  }
}

function* smallerStatements(node: Statement): Generator<Statement> {
  for (const [arm, body] of bodiesOf(node).entries()) {
    for (const smaller of smallerBodies(body)) {
      yield mapBodies(node, (old, index) => (index === arm ? smaller : old));
    }
  }
  yield* withSmallerOperands(node);
}

function* withSmallerOperands<N extends Statement | Expression>(node: N): Generator<N> {
  for (const [at, operand] of operandsOf(node).entries()) {
    for (const smaller of smallerExpressions(operand)) {
      yield mapOperands(node, (old, index) => (index === at ? smaller : old));
    }
  }
}

function* smallerExpressions(node: Expression): Generator<Expression> {
  const sort = sortOf(node);
  yield* operandsOf(node).filter((operand) => sortOf(operand) === sort);
  if (sort === "condition" && node.type !== "Truth") yield* [build.truth(true), build.truth(false)];
  if (sort === "number") {
    const isSimpler = (value: bigint): boolean =>
      node.type !== "Integer" || node.value < 0n || node.value > value;
    yield* [0n, 1n, 2n].filter(isSimpler).map(build.integer);
  }
  yield* withSmallerOperands(node);
}
