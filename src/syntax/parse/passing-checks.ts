import type { Program } from "../ast.js";
import { callsIn } from "../calls.js";
import type { Procedure } from "../extended-ast.js";
import { originOf } from "../origin.js";
import { calleesWithValueTaken, returnsValue } from "../procedures/definitions.js";
import { readBeforeWritten } from "../procedures/unassigned.js";
import { globalsAmong, isLocal } from "../scope.js";
import { assignedIn, readIn, someStatement } from "../walk.js";
import type { Warn } from "./parser-state.js";

/** Warns of procedures that seem to count on another course's way of passing values in and out. */
export function checkPassing(program: Program, warn: Warn): void {
  const valuesTaken = calleesWithValueTaken(program);
  for (const procedure of program.procedures ?? []) {
    checkAssumedResults(procedure, warn);
    if (procedure.results.length > 0 || returnsValue(procedure.body)) continue;
    if (valuesTaken.has(procedure.name)) checkValue(procedure, warn);
    else checkAssignedParameters(procedure, warn);
  }
}

/** Some courses take a function's value from a variable such as `result`, with no `return`. */
function checkValue(procedure: Procedure, warn: Warn): void {
  const { name, body, origin } = procedure;
  const read = readIn(body);
  const unread = [...assignedIn(body)].find((each) => !read.has(each) && isLocal(each, procedure));
  if (unread === undefined) return;
  warn(
    `"${name}" has no "return" with a value, so it gives 0: if it is to give "${unread}", write "return ${unread}"`,
    origin?.start ?? 0,
  );
}

/** Some pass every argument by reference. That is likely meant if a procedure has nothing else to show for its work. */
function checkAssignedParameters(procedure: Procedure, warn: Warn): void {
  const { name, parameters, body, origin } = procedure;
  const assigned = assignedIn(body);
  const parameter = parameters.find((each) => assigned.has(each));
  if (parameter === undefined || globalsAmong(assigned, procedure).length > 0) return;
  const hasOtherUse =
    callsIn(body).some(({ callee }) => callee !== name) ||
    someStatement(body, ({ type }) => type === "Print" || type === "Assert" || type === "Halt");
  if (hasOtherUse) return;
  warn(
    `"${name}" assigns "${parameter}", but arguments pass by value, so no caller sees that: to give a value back, name a result, as in "(val a, res r)"`,
    origin?.start ?? 0,
  );
}

/** In Interproc a result starts at any value, so an `assume` can define it. */
function checkAssumedResults({ results, body }: Procedure, warn: Warn): void {
  for (const [name, node] of readBeforeWritten(body, results))
    if (node.type === "Assume")
      warn(
        `the result "${name}" starts at 0, so this "assume" does not choose it: for any value, write "havoc ${name}" first`,
        originOf(node).start,
      );
}
