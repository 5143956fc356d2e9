import type { Program } from "./ast.js";
import type { Procedure } from "./extended-ast.js";
import { variablesUsedIn } from "./walk.js";

// Which variable a name stands for. Where `procedure` may be undefined, that is the main program.

export const ownVariablesOf = ({ parameters, results, locals }: Procedure): string[] => [
  ...parameters,
  ...results,
  ...locals,
];

export const isLocal = (name: string, procedure: Procedure | undefined): boolean =>
  procedure !== undefined &&
  (procedure.parameters.includes(name) ||
    procedure.results.includes(name) ||
    procedure.locals.includes(name));

/** The locals that its body names, in the order of their first use. */
export function usedLocalsOf({ body, locals }: Procedure): string[] {
  const own = new Set(locals);
  return [...variablesUsedIn(body)].filter((name) => own.has(name));
}

/** No variable's name starts with this. */
const GLOBAL_PREFIX = "::";

/** What analyses call a global within a procedure: `g`, or as in C++ `::g` if a local hides it. */
export const nameOfGlobal = (global: string, procedure: Procedure | undefined): string =>
  isLocal(global, procedure) ? GLOBAL_PREFIX + global : global;

/** The opposite, for a name that is no local. */
export const globalNamed = (name: string): string =>
  name.startsWith(GLOBAL_PREFIX) ? name.slice(GLOBAL_PREFIX.length) : name;

/** The globals that these names stand for within a procedure. Its own variables are left out. */
export function globalsAmong(names: Iterable<string>, procedure: Procedure | undefined): string[] {
  const own = new Set(procedure && ownVariablesOf(procedure));
  return Array.from(names)
    .filter((name) => !own.has(name))
    .map(globalNamed);
}

/** The variables that some procedure shares with the main program. */
export const globalsOf = (program: Program): Set<string> =>
  new Set(
    program.procedures?.flatMap((procedure) => globalsAmong(variablesUsedIn(procedure.body), procedure)),
  );

/** The variables of a program's state: those of the main program, and the globals. */
export function variablesOf(program: Program): Set<string> {
  const names = variablesUsedIn(program.body);
  for (const name of globalsOf(program)) names.add(name);
  return names;
}
