import type { Arithmetic } from "../syntax/ast.js";
import { build } from "../syntax/builders.js";
import { BOOLEANS } from "./features.js";
import type { Setting } from "./productions.js";

// What is settled about each generated procedure before any body is made, so that calls can be valid.

/** The parameter that a recursion counts down. No body assigns it. */
export const COUNTDOWN = "n";

/** A parameter that is read only to be passed on. */
export const SPARE = "u";

export interface Parameter {
  readonly name: string;
  /** What nearly all calls choose their argument from. If it is empty, they pass anything. */
  readonly usual: readonly Arithmetic[];
}

export interface Signature {
  readonly name: string;
  readonly parameters: readonly Parameter[];
  readonly results: readonly string[];
  /** The sort of the value of its `return`, if that has one. */
  readonly returns: "number" | "condition" | undefined;
  /** If so, it cannot be called within an expression, nor by a procedure that can. */
  readonly assignsGlobals: boolean;
  /** It is in the program's one group of procedures that may call themselves and each other. */
  readonly isRecursive: boolean;
}

/** One to four signatures. Parameters and results have the names of the main program's variables, and so hide them. */
export function signaturesFor(setting: Setting, hasBooleans: boolean): Signature[] {
  const { below, pick, chance, names } = setting;
  const total = pick([1, 2, 2, 3, 3, 4]);
  const cycleStart = below(total);
  const cycleEnd = cycleStart + pick([0, 0, 0, 1, 1, 2, 3]);
  const cycleAssignsGlobals = chance(40);

  function usualArguments(): Arithmetic[] {
    const roll = below(10);
    if (roll < 2) return [build.integer(below(4))];
    if (roll < 4) return [build.integer(below(3)), build.integer(1 + below(5))];
    if (roll < 5) return [build.binary(pick(["%", "*"] as const), pick(names), pick([2, 3]))];
    return [];
  }

  return Array.from({ length: total }, (_, at) => {
    const isRecursive = cycleStart <= at && at < cycleEnd;
    const unused = [...names, "r", ...(hasBooleans ? BOOLEANS.slice(0, 2) : [])];
    const some = (count: number): string[] =>
      Array.from({ length: count }).flatMap(() => unused.splice(below(unused.length), 1));
    const parameters = [
      ...(isRecursive ? [COUNTDOWN] : []),
      ...some(below(3)),
      ...(chance(isRecursive ? 40 : 10) ? [SPARE] : []),
    ].map((name) => ({ name, usual: usualArguments() }));
    const results = chance(35) ? some(1 + below(2)) : [];
    const sort = hasBooleans && chance(30) ? "condition" : "number";
    const returns = results.length === 0 && chance(75) ? sort : undefined;
    const assignsGlobals = isRecursive ? cycleAssignsGlobals : chance(returns ? 25 : 70);
    return { name: `f${at + 1}`, parameters, results, returns, assignsGlobals, isRecursive };
  });
}

export const sortOfName = (name: string): "number" | "condition" =>
  BOOLEANS.includes(name) ? "condition" : "number";

/** The sorts of the values that a call gives. */
export const sortsGivenBy = ({ results, returns }: Signature): ("number" | "condition")[] =>
  returns ? [returns] : results.map(sortOfName);

/** Those that a procedure may call, or the main program. Only the recursive ones call any that is not later in the list. */
export function calleesFor(caller: Signature | undefined, all: readonly Signature[]): readonly Signature[] {
  if (caller === undefined) return all;
  return all.filter(
    (callee, at) =>
      (at > all.indexOf(caller) || (caller.isRecursive && callee.isRecursive)) &&
      (caller.assignsGlobals || !callee.assignsGlobals),
  );
}
