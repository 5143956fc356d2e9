import { loopEnds } from "../../analyses/termination.js";
import { values } from "../../analyses/values.js";
import { analyzeProgram, type Facts } from "../../dataflow/analyze.js";
import type { Values } from "../../domains/values.js";
import type { Loop, Machine } from "../../interpreter/machine.js";
import type { Program, Statement } from "../../syntax/ast.js";

const facts = new WeakMap<Program, Facts<Values, Statement>>();

/** The innermost loop that took most of a stopped run's steps, or else the outermost that it is in. */
export function busyLoop({ loops, steps }: Machine): Loop | undefined {
  return loops.findLast(({ since }) => since <= steps / 2) ?? loops.at(0);
}

/**
 * Whether a run that hit its limit is only slow: its busy loop is known to end.
 * A pass may remove such a loop, so the other side getting further is then no difference.
 */
export function isOnlySlow(program: Program, machine: Machine): boolean {
  const busy = busyLoop(machine);
  if (busy === undefined) return true;
  const known = facts.get(program) ?? analyzeProgram(program, values);
  facts.set(program, known);
  return loopEnds(busy.node, known);
}
