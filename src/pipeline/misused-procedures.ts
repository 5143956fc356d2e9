import { withSummaries } from "../interprocedural/summarize.js";
import type { Expression, Program, Statement } from "../syntax/ast.js";
import { callsOf } from "../syntax/calls.js";
import type { AnyCall, Procedure, Return, Summary } from "../syntax/extended-ast.js";
import { isCondition } from "../syntax/kinds.js";
import { globalNamed, isLocal, ownVariablesOf } from "../syntax/scope.js";
import { show, showSignature } from "../syntax/show.js";
import { forEachTypedName } from "../syntax/variable-types.js";
import { forEachStatement, forEachStatementOfProgram } from "../syntax/walk.js";
import { clip, count } from "../wording.js";
import { ownersOfBodies } from "./bodies.js";

/** The first rule about procedures, calls and `return` that a program breaks. It takes the place of `earlier`. */
export function findMisusedProcedure(result: Program, earlier: Program): string | undefined {
  const procedures = new Map<string, Procedure>();
  for (const procedure of result.procedures ?? []) {
    const { name } = procedure;
    if (procedures.has(name)) return `two procedures are named ${name}`;
    procedures.set(name, procedure);
    const own = ownVariablesOf(procedure);
    if (new Set(own).size < own.length)
      return `a name stands twice among the parameters, results and locals of ${name}`;
  }
  if (earlier.isLibrary) {
    if (result.body.length > 0) return "a library has no main program";
    const changed = earlier.procedures?.find((old) => !hasSameSignature(old, procedures.get(old.name)));
    if (changed) return `a library keeps its signatures, but ${showSignature(changed)} is gone`;
  }

  const problems: string[] = [];
  const report = (node: Statement | Expression, problem: string | undefined): void =>
    void (problem && problems.push(`${clip(show(node))} ${problem}`));
  for (const owner of ownersOfBodies(result)) {
    forEachStatement((owner ?? result).body, (node) => {
      if (node.type === "Return") report(node, problemOfReturn(node, owner));
      for (const call of callsOf(node)) report(call, problemOfCall(call, procedures.get(call.callee)));
    });
  }
  if (problems.length > 0 || procedures.size === 0) return problems[0];

  forEachStatementOfProgram(withSummaries(result), (node) => {
    for (const call of callsOf(node)) {
      const [global] = call.type === "Call" ? [] : (call.summary as Summary).mayWrite;
      if (global !== undefined)
        report(call, `is within an expression, but may assign the global ${globalNamed(global)}`);
    }
  });
  return problems[0] ?? findMixedSorts(result, procedures);
}

/** A parameter, a result and a function's value are each a number or a boolean, on both sides of every call. */
function findMixedSorts(program: Program, procedures: ReadonlyMap<string, Procedure>): string | undefined {
  const sorts = new Map<string, string>();
  const copies: [target: string, result: string][] = [];
  const problems: string[] = [];
  const keyOf = (name: string, owner: Procedure | undefined): string =>
    isLocal(name, owner) ? `${name} of ${owner?.name}` : name;
  const resultKeyOf = ({ name, results }: Procedure, at = 0): string =>
    `${results[at] ?? "the value"} of ${name}`;
  function note(key: string, sort: string): void {
    if ((sorts.get(key) ?? sort) !== sort) problems.push(`${key} is used both as a number and as a boolean`);
    sorts.set(key, sort);
  }
  const sortOfValue = (node: Expression): string => (isCondition(node) ? "boolean" : "number");

  for (const owner of ownersOfBodies(program)) {
    forEachStatement((owner ?? program).body, (node) => {
      forEachTypedName(node, (name, { kind }) => kind !== "array" && note(keyOf(name, owner), kind));
      if (node.type === "Return")
        for (const value of node.values) note(resultKeyOf(owner as Procedure), sortOfValue(value));
      for (const call of callsOf(node)) {
        const callee = procedures.get(call.callee) as Procedure;
        for (const [at, argument] of call.arguments.entries())
          note(keyOf(callee.parameters[at], callee), sortOfValue(argument));
        if (call.type !== "Call") note(resultKeyOf(callee), sortOfValue(call));
        else
          for (const [at, name] of call.targets.entries())
            copies.push([keyOf(name, owner), resultKeyOf(callee, at)]);
      }
    });
  }
  for (const [target, result] of copies) if (sorts.has(result)) note(target, sorts.get(result) as string);
  return problems[0];
}

const hasSameSignature = (one: Procedure, other: Procedure | undefined): boolean =>
  one.parameters.length === other?.parameters.length && one.results.length === other.results.length;

export function problemOfReturn({ values }: Return, owner: Procedure | undefined): string | undefined {
  if (owner === undefined) return "is not within a procedure";
  if (values.length > 1) return "has more than one value";
  return values.length > 0 && owner.results.length > 0
    ? `has a value, but ${owner.name} names its results`
    : undefined;
}

export function problemOfCall(call: AnyCall, callee: Procedure | undefined): string | undefined {
  if (callee === undefined) return "calls a procedure that the program lacks";
  const { name, parameters, results } = callee;
  if (call.arguments.length !== parameters.length)
    return `should have ${count(parameters.length, "argument")}`;
  const taken = call.type === "Call" ? call.targets.length : 1;
  const fits = results.length === 0 ? taken <= 1 : taken === results.length;
  return fits
    ? undefined
    : `takes ${count(taken, "result")}, but ${name} gives ${Math.max(1, results.length)}`;
}
