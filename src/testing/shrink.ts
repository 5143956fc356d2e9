import type { Expression, Program, Statement } from "../syntax/ast.js";
import { build } from "../syntax/builders.js";
import { callsOf } from "../syntax/calls.js";
import type { AnyCall, Procedure } from "../syntax/extended-ast.js";
import { sortOf } from "../syntax/kinds.js";
import { rewrite, type Visitor } from "../syntax/rewrite.js";
import { bodiesOf, mapBodies, mapOperands, operandsOf } from "../syntax/walk.js";

/** Each program that is one step simpler than this one, the boldest steps first. Some are not valid. */
export function* smallerPrograms(program: Program): Generator<Program> {
  const { procedures = [] } = program;
  for (const at of procedures.keys()) yield { ...program, procedures: procedures.toSpliced(at, 1) };
  for (const body of smallerBodies(program.body)) yield { ...program, body };
  for (const [at, procedure] of procedures.entries()) {
    for (const body of smallerBodies(procedure.body))
      yield { ...program, procedures: procedures.with(at, { ...procedure, body }) };
    yield* withSmallerSignature(program, procedure);
  }
}

/** A parameter or a result becomes a local, and each call loses its argument or target. */
function* withSmallerSignature(program: Program, procedure: Procedure): Generator<Program> {
  const { name, parameters, results, locals } = procedure;
  const changed = (signature: Partial<Procedure>, calls: Visitor): Program =>
    rewrite(program, {
      ...calls,
      Procedure: (each) => (each.name === name ? { ...each, ...signature } : each),
    });
  for (const [at, parameter] of parameters.entries()) {
    const shorter = <C extends AnyCall>(call: C): C =>
      call.callee === name ? { ...call, arguments: call.arguments.toSpliced(at, 1) } : call;
    yield changed(
      { parameters: parameters.toSpliced(at, 1), locals: [...locals, parameter] },
      { Call: shorter, FunctionCall: shorter, BooleanCall: shorter },
    );
  }
  for (const [at, result] of results.entries()) {
    yield changed(
      { results: results.toSpliced(at, 1), locals: [...locals, result] },
      { Call: (call) => (call.callee === name ? { ...call, targets: call.targets.toSpliced(at, 1) } : call) },
    );
  }
}

function* smallerBodies(body: readonly Statement[]): Generator<readonly Statement[]> {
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
  if (node.type !== "Call") for (const call of callsOf(node)) yield build.call(call.callee, call.arguments);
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
