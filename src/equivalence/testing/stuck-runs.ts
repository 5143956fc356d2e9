import type { ActiveCall, ActiveLoop, Machine } from "../../interpreter/machine.js";
import type { Memory } from "../../interpreter/memory.js";
import type { Program } from "../../syntax/ast.js";
import { callGraphOf } from "../../syntax/call-graph.js";
import { callsIn } from "../../syntax/calls.js";
import { isCellAccess } from "../../syntax/cells.js";
import type { Procedure } from "../../syntax/extended-ast.js";
import { globalsAmong } from "../../syntax/scope.js";
import { assignedIn, writesOf } from "../../syntax/walk.js";
import { LoopTrends } from "./loop-trends.js";

// Finds what kept a run from ending before its limit, and whether that shows any sign of an end.

/** A loop or a recursion that a stopped run had been in since step `since`. */
export type Culprit = { readonly since: number } & (
  | {
      readonly kind: "loop";
      readonly loop: ActiveLoop;
      /** The calls that the loop is in. */
      readonly callers: readonly ActiveCall[];
    }
  | { readonly kind: "recursion"; readonly call: ActiveCall }
);

/** With fewer recursive calls than this, a stack does not count as growing. */
const LEAST_GROWTH = 8;

export const culpritOf = (machine: Machine): Culprit | undefined =>
  growingRecursion(machine) ?? busyLoop(machine);

/** A recursion that branches, as Fibonacci's does, takes long too. But few of its late calls last. */
function growingRecursion({ calls, steps }: Machine): Culprit | undefined {
  const since = Math.max(steps / 2, calls[calls.length >> 1]?.enteredAt ?? 0);
  const lasting = calls.filter(({ enteredAt }) => since < enteredAt && enteredAt <= (since + steps) / 2);
  const growth = lasting.length - new Set(lasting.map(({ procedure }) => procedure)).size;
  return growth < LEAST_GROWTH ? undefined : { kind: "recursion", since, call: lasting[lasting.length - 1] };
}

/** The innermost loop that took most of a stopped run's steps, or else the outermost that it is in. */
function busyLoop({ loops, calls, steps }: Machine): Culprit | undefined {
  const since = steps / 2;
  const loop = loops.findLast(({ enteredAt }) => enteredAt <= since) ?? loops.at(0);
  // Nothing is known of a loop that has not yet come to its test.
  if (loop === undefined || (loop.node.type === "Repeat" && loop.testedAt === loop.enteredAt))
    return undefined;
  const callers = calls.filter(({ enteredAt }) => enteredAt < loop.enteredAt);
  // A loop that began late may be one of many that calls have run. One whose trip began early waits for a call.
  const isBystander =
    (callers.length > 0 && loop.enteredAt > since) ||
    (calls.length > callers.length && loop.testedAt <= since);
  return isBystander ? undefined : { kind: "loop", since, loop, callers };
}

/** Whether the run that stopped as `stopped` could get out. `fresh` is ready to make that run again. */
export function mayGetOut(program: Program, culprit: Culprit, stopped: Machine, fresh: Machine): boolean {
  if (culprit.kind === "recursion") {
    const lasting = new Set(stopped.calls.map(({ enteredAt }) => enteredAt));
    const trends = watch(program, fresh, culprit.since, ({ calls }) =>
      lasting.has(calls.at(-1)?.enteredAt ?? 0),
    );
    const code = reachedFrom(program, [culprit.call.procedure.name]).flatMap(({ body }) => body);
    return trends.some((each) => each.mayTurn(code));
  }
  const { loop, callers, since } = culprit;
  const [own, inCallees] = watch(program, fresh, since, ({ calls }) => calls.length === callers.length);
  const state = { get: (name: string) => memoryAtDepth(stopped, callers.length, name).variables.get(name) };
  const callees = reachedFrom(
    program,
    callsIn([loop.node]).map(({ callee }) => callee),
  );
  const code = callees.flatMap(({ body }) => body);
  return own.mayLeave(loop.node, state, {
    code,
    written: callees.flatMap((callee) => globalsAmong(assignedIn(callee.body), callee)),
    mayTurn: inCallees.mayTurn(code),
  });
}

/** Where a variable is kept for the code that runs within so many calls. */
function memoryAtDepth(machine: Machine, depth: number, name: string): Memory {
  if (depth === machine.calls.length) return machine.memoryOf(name);
  const scope = machine.calls[depth].callerScope;
  return scope?.names.has(name) ? scope.memory : machine.memory;
}

/** These procedures, and all that they may call. */
export function reachedFrom(program: Program, callees: readonly string[]): Procedure[] {
  if (callees.length === 0) return [];
  const graph = callGraphOf(program);
  const names = new Set(callees);
  for (const name of names) for (const callee of graph.calleesOf(name)) names.add(callee);
  return Array.from(names, graph.procedure);
}

/**
 * Makes a run, and watches its steps after `since`. The trends of the calls that come and go are kept apart from
 * those for which `isLasting`, since the same test may stand in both.
 */
function watch(
  program: Program,
  machine: Machine,
  since: number,
  isLasting: (machine: Machine) => boolean,
): LoopTrends[] {
  const [lasting, passing] = [new LoopTrends(), new LoopTrends()];
  const recordWrites = (names: readonly string[]): void => {
    const trends = isLasting(machine) ? lasting : passing;
    for (const name of names) trends.recordWrite(name, machine.memoryOf(name).variables.get(name));
  };
  machine.onComparison = (node, left, right) => {
    if (machine.steps > since) (isLasting(machine) ? lasting : passing).record(node, left - right);
  };
  machine.onCall = ({ procedure }) => machine.steps > since && recordWrites(procedure.parameters);
  machine.onStep = (node, outcome) => {
    if (machine.steps <= since) return;
    if (outcome !== undefined && isLasting(machine)) lasting.recordTest(node);
    if (isCellAccess(node))
      lasting.recordWrite(
        node.array,
        machine.memoryOf(node.array).array(node.array).get(machine.writtenIndex),
      );
    else recordWrites(writesOf(node));
  };
  machine.run(program);
  return [lasting, passing];
}
