import type { Invocation } from "../../interpreter/evaluator.js";
import type { Machine } from "../../interpreter/machine.js";
import type { Memory } from "../../interpreter/memory.js";
import type { Program } from "../../syntax/ast.js";
import type { Loop } from "../../syntax/compound.js";
import type { Procedure } from "../../syntax/extended-ast.js";
import type { VariableType } from "../../syntax/origin.js";
import { ownVariablesOf, variablesOf } from "../../syntax/scope.js";
import { typesOf, typesWithin } from "../../syntax/variable-types.js";
import type { Culprit } from "./stuck-runs.js";
import { type Arrays, mergedArrays, type Trial, withoutDraws } from "./trial.js";

/** The values of some variables. */
export interface Valuation {
  /** The numbers and the booleans. */
  readonly state: ReadonlyMap<string, bigint>;
  /** Every array among them. Any other cell is 0. */
  readonly arrays: Arrays;
}

/** A loop that a run seems never to leave, or a call that seems never to return, and a state in which the run came there. */
export interface Hang {
  readonly program: Program;
  readonly place:
    | { readonly kind: "call"; readonly call: Invocation }
    | {
        readonly kind: "loop";
        /** The run is at its test. */
        readonly loop: Loop;
        /** Absent in the main program. */
        readonly within?: { readonly procedure: Procedure; readonly locals: Valuation } | undefined;
      };
  readonly globals: Valuation;
  /** The choices that are still to come. All after these are 0. */
  readonly choices: readonly bigint[];
}

/** `runFor` makes the run again, up to so many steps. */
export function hangOf(
  program: Program,
  trial: Trial,
  culprit: Culprit,
  runFor: (steps: number) => Machine,
): Hang {
  const machine = runFor(culprit.kind === "loop" ? culprit.loop.testedAt - 1 : culprit.call.enteredAt);
  const { arrays, choices = [] } = withoutDraws(trial);
  const types = typesOf(program);
  const common = {
    program,
    globals: valuationOf([...variablesOf(program)], types, () => machine.memory, arrays),
    choices: choices.slice(machine.choicesMade),
  };
  if (culprit.kind === "recursion") {
    const { procedure, values } = culprit.call;
    return { ...common, place: { kind: "call", call: { callee: procedure.name, values } } };
  }
  const procedure = culprit.callers.at(-1)?.procedure;
  const within = procedure && {
    procedure,
    locals: valuationOf(ownVariablesOf(procedure), typesWithin(procedure, types), (name) =>
      machine.memoryOf(name),
    ),
  };
  return { ...common, place: { kind: "loop", loop: culprit.loop.node, within } };
}

function valuationOf(
  names: readonly string[],
  types: ReadonlyMap<string, VariableType>,
  memoryOf: (name: string) => Memory,
  atStart?: Arrays,
): Valuation {
  const isArray = (name: string): boolean => types.get(name)?.kind === "array";
  const written = new Map(names.filter(isArray).map((name) => [name, memoryOf(name).array(name).written]));
  return {
    state: new Map(
      names.filter((name) => !isArray(name)).map((name) => [name, memoryOf(name).variables.get(name) ?? 0n]),
    ),
    arrays: new Map([...mergedArrays(atStart, written)].filter(([name]) => written.has(name))),
  };
}
