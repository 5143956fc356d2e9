import type { Expression, Statement } from "./ast.js";
import type { AnyCall } from "./extended-ast.js";
import { isCall } from "./kinds.js";
import { forEachExpressionIn, forEachStatement, mapOperands, someOperand } from "./walk.js";

/** The calls in one statement, in the order in which they are made. Its bodies are left out. */
export function callsOf(node: Statement): AnyCall[] {
  const calls: AnyCall[] = [];
  forEachExpressionIn(node, (inner) => isCall(inner) && calls.push(inner));
  if (isCall(node)) calls.push(node);
  return calls;
}

/** The calls in these statements, at any depth. */
export function callsIn(body: readonly Statement[]): AnyCall[] {
  const calls: AnyCall[] = [];
  forEachStatement(body, (node) => calls.push(...callsOf(node)));
  return calls;
}

/** `node` with `change` applied to each call in it, or `node` itself if none changed. Its bodies are left out. */
export function mapCalls<N extends Statement | Expression>(node: N, change: (call: AnyCall) => AnyCall): N {
  const result = mapOperands(node, (operand) => mapCalls(operand, change));
  return isCall(result) ? (change(result) as N) : result;
}

/** Whether a callee may end the whole run, going by the summaries. */
export const mayHaltInCall = (node: Statement | Expression): boolean =>
  (isCall(node) && node.summary?.effects.includes("halt")) || someOperand(node, mayHaltInCall);

export const hasCallIn = (node: Statement | Expression): boolean =>
  isCall(node) || someOperand(node, hasCallIn);
