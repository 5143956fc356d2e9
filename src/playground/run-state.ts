import type { TraceStep } from "../report/run-trace.js";
import { compareRows, variableOf } from "./state-rows.js";
import type { StateRows, Views } from "./views.js";

/** A procedure that is running. */
interface Frame {
  readonly procedure: string;
  /** With its arguments, as `f(3, 4)`. */
  readonly call: string;
  readonly own: ReadonlySet<string>;
  readonly values: Map<string, string>;
}

export interface RunState {
  /** The calls that the run is in, outermost first. */
  readonly calls: readonly string[];
  /** The variables of the innermost call. */
  readonly own: StateRows;
  /** Within a call, the globals that it does not hide. Otherwise all of the main program's variables. */
  readonly shared: StateRows;
  readonly live: readonly string[];
  /** The rows, of those above, that the last step wrote. */
  readonly changed: readonly string[];
}

/** Replays the first `count` steps of a run. */
export function stateAfter(run: Views["run"], count: number): RunState {
  const locals = new Map(run.locals);
  const main = new Map(run.start);
  const frames: Frame[] = [];

  function enter(procedure: string, parameters: TraceStep["changes"]): void {
    const values = new Map(locals.get(procedure));
    for (const { name, value } of parameters) values.set(name, value);
    const call = `${procedure}(${parameters.map(({ value }) => value).join(", ")})`;
    frames.push({ procedure, call, own: new Set(Array.from(values.keys(), variableOf)), values });
  }
  function valuesFor(row: string): Map<string, string> {
    const frame = frames.at(-1);
    return frame?.own.has(variableOf(row)) ? frame.values : main;
  }

  if (run.call?.callee !== undefined) enter(run.call.callee, run.call.changes);
  for (const { callee, changes, depth } of run.steps.slice(0, count)) {
    frames.length = depth;
    if (callee !== undefined) enter(callee, changes);
    else for (const { name, value } of changes) valuesFor(name).set(name, value);
  }
  const [done, next] = [run.steps[count - 1], run.steps[count]] as (TraceStep | undefined)[];
  const written = (done?.changes ?? []).map(({ name }) => ({ name, values: valuesFor(name) }));

  const hasReturned = next !== undefined && next.depth < frames.length;
  if (next) frames.length = next.depth;
  else frames.length = frames.findLastIndex(({ procedure }) => procedure === run.stoppedIn) + 1;

  const frame = frames.at(-1);
  const globals = new Set(run.globals);
  const isVisible = ([row]: StateRows[number]): boolean =>
    (frame === undefined && run.call === undefined) ||
    (globals.has(variableOf(row)) && valuesFor(row) === main);
  const row = next && run.rows[next.block];
  return {
    calls: frames.map(({ call }) => call),
    own: sorted([...(frame?.values ?? [])]),
    shared: sorted([...main].filter(isVisible)),
    live: row ? (hasReturned && next.callee === undefined ? row.liveOnReturn : row.live) : run.liveAtEnd,
    changed: written.filter(({ name, values }) => valuesFor(name) === values).map(({ name }) => name),
  };
}

const sorted = (rows: StateRows): StateRows => rows.toSorted(([one], [other]) => compareRows(one, other));
