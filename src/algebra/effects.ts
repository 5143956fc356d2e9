import type { Expression, Statement } from "../syntax/ast.js";
import { build } from "../syntax/builders.js";
import type { CallGraph } from "../syntax/call-graph.js";
import { mapCalls } from "../syntax/calls.js";
import { operandsAndCellOf } from "../syntax/cells.js";
import type { BooleanCall, Call, FunctionCall, Procedure } from "../syntax/extended-ast.js";
import { effectsOf, isCall } from "../syntax/kinds.js";
import { operandsOf } from "../syntax/walk.js";
import { mayFault, mayFaultItself } from "./constant-value.js";
import { isFault, isPure } from "./purity.js";

/**
 * Whether a `whilec-keep` comment protects this procedure or statement, itself or as something that another needs. It
 * also holds for all that lies outside an editor's quick fix.
 */
export function isKept(node: Statement | Procedure): boolean {
  return node.origin?.kept === true || node.origin?.frozen === true;
}

/** Whether nothing can be observed of an expression but its value. */
export const isDroppable = (node: Expression): boolean => !mayFault(node) && isPure(node);

/** What an analysis may know of one statement, beyond its text. */
export interface Assurances {
  /** Default: `mayFault`. */
  canFault?(operand: Expression): boolean;
  /** Default: it may run for ever, if it is a loop. */
  ends?(): boolean;
  /** Whether every call of a procedure ends, with no effect but its writes. Default: its summary says so. */
  isHarmless?(procedure: string): boolean;
}

/** Whether a statement reads input, prints, makes a choice, jumps, may fault or may never end. Its bodies are left out. */
export function hasOwnEffect(
  statement: Statement,
  { canFault = mayFault, ends, isHarmless }: Assurances = {},
): boolean {
  const node = isHarmless
    ? mapCalls(statement, (call) =>
        call.summary && isHarmless(call.callee)
          ? { ...call, summary: { ...call.summary, effects: [] } }
          : call,
      )
    : statement;
  const effects = effectsOf(node);
  if (effects.some((effect) => effect !== "divergence" && effect !== "bounds-check")) return true;
  if (operandsAndCellOf(node).some((operand) => canFault(operand) || !isPure(operand))) return true;
  return effects.includes("divergence") && !ends?.();
}

/**
 * Whether a statement must stay even if nothing reads what it writes: it reads input, prints, makes a choice,
 * jumps, may fault, may never end, or is kept by a comment. Its bodies are left out.
 */
export const mustStay = (node: Statement, assurances?: Assurances): boolean =>
  isKept(node) || hasOwnEffect(node, assurances);

/**
 * The calls that have all of an expression's effects, in order: what must still run if its value is not needed.
 * Undefined if it has some other effect, or if a call with one is not always made.
 */
function callsWithEffectsIn(node: Expression): (FunctionCall | BooleanCall)[] | undefined {
  if (isCall(node)) return isDroppable(node) ? [] : [node];
  if (mayFaultItself(node) || !effectsOf(node).every(isFault)) return undefined;
  const calls: (FunctionCall | BooleanCall)[] = [];
  for (const [at, operand] of operandsOf(node).entries()) {
    const inner = callsWithEffectsIn(operand);
    if (inner === undefined || (inner.length > 0 && node.type === "Logical" && at > 0)) return undefined;
    calls.push(...inner);
  }
  return calls;
}

/** Those calls as statements. Undefined too if a callee names its results, which would need targets. */
export function effectsAsCalls(node: Expression, callGraph: CallGraph): Call[] | undefined {
  const calls = callsWithEffectsIn(node);
  if (!calls?.every(({ callee }) => callGraph.procedure(callee).results.length === 0)) return undefined;
  return calls.map(({ callee, arguments: values, summary }) => ({ ...build.call(callee, values), summary }));
}
