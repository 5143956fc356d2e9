import { stronglyConnectedComponents } from "../collections/components.js";
import { Multimap } from "../collections/multimap.js";
import { WhilecError } from "../error.js";
import { didYouMean } from "../wording.js";
import type { Program } from "./ast.js";
import { callsIn } from "./calls.js";
import type { Procedure } from "./extended-ast.js";
import { hasPrint } from "./walk.js";

/** Who calls whom. Procedures go by name, and `undefined` is the main program. */
export interface CallGraph {
  /** In source order. */
  readonly procedures: readonly Procedure[];
  /** There is no main program, so anyone may call any of them. */
  readonly isLibrary: boolean;
  /** Throws if there is none of that name. */
  procedure(name: string): Procedure;
  /** Each once, in the order of their first calls. */
  calleesOf(name: string | undefined): readonly string[];
  callersOf(name: string): readonly (string | undefined)[];
  /** Whether a call of it may lead to another call of it. */
  isRecursive(name: string): boolean;
  /** Whether some chain of calls leads to it from the main program. In a library, every procedure is reached. */
  isReached(name: string): boolean;
  /** The groups of procedures that call each other, with callees before their callers. */
  readonly components: readonly (readonly string[])[];
}

export const noSuchProcedure = (name: string, known: Iterable<string> = []): WhilecError =>
  new WhilecError("usage", `there is no procedure "${name}".${didYouMean(`${name}`, known)}`);

export function callGraphOf(program: Program): CallGraph {
  const { body, procedures = [], isLibrary = false } = program;
  const byName = new Map(procedures.map((procedure) => [procedure.name, procedure]));
  const callees = new Map<string | undefined, string[]>();
  const callers = new Multimap<string, string | undefined>();
  for (const caller of [...procedures, { name: undefined, body }]) {
    const names = [...new Set(callsIn(caller.body).map(({ callee }) => callee))];
    callees.set(caller.name, names);
    for (const name of names) callers.add(name, caller.name);
  }
  const calleesOf = (name: string | undefined): readonly string[] => callees.get(name) ?? [];

  const reached = withCallees({ calleesOf }, isLibrary ? byName.keys() : calleesOf(undefined));

  const components = stronglyConnectedComponents([...calleesOf(undefined), ...byName.keys()], calleesOf);
  const isCycle = (names: readonly string[]): boolean =>
    names.length > 1 || calleesOf(names[0]).includes(names[0]);
  const recursive = new Set(components.filter(isCycle).flat());

  return {
    procedures,
    isLibrary,
    procedure(name) {
      const procedure = byName.get(name);
      if (procedure) return procedure;
      throw noSuchProcedure(name, byName.keys());
    },
    calleesOf,
    callersOf: (name) => callers.get(name),
    isRecursive: (name) => recursive.has(name),
    isReached: (name) => reached.has(name),
    components,
  };
}

/** These procedures, and all that their calls lead to. */
export function withCallees(
  { calleesOf }: Pick<CallGraph, "calleesOf">,
  names: Iterable<string>,
): Set<string> {
  const found = new Set(names);
  // A set's iteration goes on to what is added meanwhile.
  for (const name of found) for (const callee of calleesOf(name)) found.add(callee);
  return found;
}

/** Whether nothing can be assumed of a procedure's calls: it is in a library, or nothing leads to it. */
export const mayBeCalledAnyhow = (callGraph: CallGraph, name: string): boolean =>
  callGraph.isLibrary || !callGraph.isReached(name);

/** Whether a program has a `print`, in its main program or in a procedure that this leads to. */
export function prints(program: Program): boolean {
  if (hasPrint(program.body)) return true;
  if (program.procedures === undefined) return false;
  const { isReached } = callGraphOf(program);
  return program.procedures.some(({ name, body }) => isReached(name) && hasPrint(body));
}
