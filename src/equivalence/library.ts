import type { Program, Statement } from "../syntax/ast.js";
import { build } from "../syntax/builders.js";
import type { Procedure } from "../syntax/extended-ast.js";
import { typesWithin } from "../syntax/variable-types.js";

// A library has no main program. So two are compared under one that calls any procedure with any arguments.
// The names of its variables have a space, so that they are no program's.

export const SELECTOR = "the procedure";

const argumentName = (at: number): string => `argument ${at + 1}`;
const resultName = (at: number): string => `result ${at + 1}`;

const argumentsOf = ({ parameters }: Procedure): string[] => parameters.map((_, at) => argumentName(at));

/** A procedure that names no results gives one value. */
const targetsOf = ({ results }: Procedure): string[] =>
  Array.from({ length: Math.max(results.length, 1) }, (_, at) => resultName(at));

export const isBooleanIn = (procedure: Procedure, name: string): boolean =>
  typesWithin(procedure, new Map()).get(name)?.kind === "boolean";

export const namesakeIn = (program: Program, { name }: { readonly name: string }): Procedure | undefined =>
  program.procedures?.find((each) => each.name === name);

/** A procedure of `library` that `other` lacks, or has with another number of parameters or results. */
export function unmatchedProcedure(library: Program, other: Program): Procedure | undefined {
  const shapeOf = ({ name, parameters, results }: Procedure): string =>
    `${name} ${parameters.length} ${results.length}`;
  const shapes = new Set(other.procedures?.map(shapeOf));
  return library.procedures?.find((procedure) => !shapes.has(shapeOf(procedure)));
}

/** Only the truth of a boolean result counts, so it is turned into 1 or 0. */
function callOf(procedure: Procedure): Statement[] {
  const targets = targetsOf(procedure);
  const flags = targets.map(
    (target, at) => isBooleanIn(procedure, procedure.results[at]) && `${target} holds`,
  );
  return [
    build.call(
      procedure.name,
      argumentsOf(procedure),
      targets.map((target, at) => flags[at] || target),
    ),
    ...flags.flatMap((flag, at) =>
      flag ? [build.assign(targets[at], build.indicator(build.booleanVariable(flag)))] : [],
    ),
  ];
}

/** `library` with a main program that calls one of `entries`: the one at the position nearest to `SELECTOR`. */
export function withCaller(library: Program, entries: readonly Procedure[]): Program {
  const byName = new Map(library.procedures?.map((procedure) => [procedure.name, procedure]));
  function dispatch(from: number, to: number): Statement[] {
    if (to - from === 1) return callOf(byName.get(entries[from].name) as Procedure);
    const middle = (from + to) >> 1;
    return [build.if(build.comparison("<", SELECTOR, middle), dispatch(from, middle), dispatch(middle, to))];
  }
  return { ...library, isLibrary: false, body: dispatch(0, entries.length) };
}

/** The variables in which that main program leaves the results. */
export const resultsOfCaller = (entries: readonly Procedure[]): string[] => entries.flatMap(targetsOf);

export interface LibraryCall {
  readonly name: string;
  readonly arguments: readonly bigint[];
}

/** The call that that main program makes from an initial state, and what the state says of the globals. */
export function callFrom(
  entries: readonly Procedure[],
  state: ReadonlyMap<string, bigint>,
): { readonly call: LibraryCall; readonly globals: Map<string, bigint> } {
  const entry = entries[Math.max(0, Math.min(entries.length - 1, Number(state.get(SELECTOR) ?? 0n)))];
  return {
    call: { name: entry.name, arguments: argumentsOf(entry).map((name) => state.get(name) ?? 0n) },
    globals: new Map([...state].filter(([name]) => !name.includes(" "))),
  };
}
