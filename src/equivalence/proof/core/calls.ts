import type { Call, Procedure } from "../../../syntax/extended-ast.js";
import { ownVariablesOf } from "../../../syntax/scope.js";
import { Malformed } from "./malformed.js";
import type { Variables } from "./meaning.js";
import { evaluate, type SymbolicContext, type SymbolicState } from "./state.js";
import { sortOfTerm, type Term, type TermTable } from "./terms.js";
import { convertedLike, zeroLike } from "./value-terms.js";

// The meaning of entering and leaving a procedure of a flat program. It mirrors interpreter/machine.ts.

/** A call whose arguments have been evaluated. */
export interface PendingCall {
  readonly node: Call;
  readonly values: readonly Term[];
}

/** A call that is running. The callee's variables may be those of an earlier call too, so their values are saved. */
export interface RunningCall {
  readonly node: Call;
  readonly callee: Procedure;
  readonly saved: Variables;
}

export function withArguments(
  context: SymbolicContext,
  node: Call,
  before: SymbolicState,
): { readonly call: PendingCall; readonly state: SymbolicState } {
  let state = before;
  const values: Term[] = [];
  for (const argument of node.arguments) {
    const evaluation = evaluate(context, argument, state);
    values.push(evaluation.value);
    state = evaluation.state;
  }
  return { call: { node, values }, state };
}

/** The variables at the start of a callee's body: its parameters have these values, and its other variables are 0. */
export function onEntry(
  terms: TermTable,
  callee: Procedure,
  values: readonly Term[],
  before: Variables,
): Variables {
  let variables = before;
  for (const name of [...callee.results, ...callee.locals])
    variables = variables.with(name, zeroLike(terms, before.get(name) as Term));
  for (const [at, name] of callee.parameters.entries())
    variables = assigned(terms, variables, name, values[at]);
  return variables;
}

/** The variables after a call, given those at the end of its callee's body. */
export function onReturn(
  terms: TermTable,
  { node, callee, saved }: RunningCall,
  atEnd: Variables,
): Variables {
  let variables = atEnd;
  for (const name of ownVariablesOf(callee)) variables = variables.with(name, saved.get(name));
  for (const [at, name] of node.targets.entries()) {
    const result = atEnd.get(callee.results[at]) as Term;
    // The term of a boolean variable does not tell which number it holds.
    if (sortOfTerm(result) === "boolean" && sortOfTerm(variables.get(name) as Term) !== "boolean")
      throw new Malformed(`a boolean result of ${callee.name} is given to a number`);
    variables = assigned(terms, variables, name, result);
  }
  return variables;
}

function assigned(terms: TermTable, variables: Variables, name: string, value: Term): Variables {
  const old = variables.get(name) as Term;
  if ([old, value].some((term) => sortOfTerm(term) === "array"))
    throw new Malformed("an array is a parameter, a result or a target of a call");
  return variables.with(name, convertedLike(terms, old, value));
}
