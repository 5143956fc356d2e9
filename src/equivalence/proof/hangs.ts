import { clamped } from "../../interpreter/choices.js";
import type { Program, Statement } from "../../syntax/ast.js";
import { build } from "../../syntax/builders.js";
import { callGraphOf } from "../../syntax/call-graph.js";
import { isWithin } from "../../syntax/cells.js";
import type { VariableType } from "../../syntax/origin.js";
import { rewrite } from "../../syntax/rewrite.js";
import { ownVariablesOf } from "../../syntax/scope.js";
import { typesOf, typesWithin } from "../../syntax/variable-types.js";
import { bodiesOfProgram } from "../../syntax/walk.js";
import type { Hang, Valuation } from "../testing/hang.js";
import type { Resources } from "./allowance.js";
import { takesAny } from "./core/consumption.js";
import { goingOn } from "./core/continuation.js";
import { flattened } from "./core/flatten.js";
import { type Attempt, Problem } from "./problem.js";

// The interpreter cannot tell that a run will never stop, so that is proved.

const ENDLESS_LOOP = build.program([build.while(build.truth(true), [])]);

/** No program has a procedure of this name. */
const SPARE_NAME = "the rest";
const ENDLESS_RECURSION: Program = {
  ...build.program([build.call(SPARE_NAME)]),
  procedures: [build.procedure(SPARE_NAME, {}, [build.call(SPARE_NAME)])],
};

const QUICK_ATTEMPTS: readonly Attempt[] = [
  { solverLevel: "identity", guesses: "equations", unfolds: true },
  { solverLevel: "nonlinear", guesses: "relations", unfolds: true },
];

/** It looks for a set of states that the loop never leaves. */
const THOROUGH_ATTEMPT: Attempt = {
  solverLevel: "polynomial",
  guesses: "relations",
  unfolds: true,
  sources: ["equalities", "comparisons", "bounds", "closed sets"],
};

/** Whether a loop from this state at its test, or a call from this state, goes on for ever and prints nothing. */
export function isEndless(hang: Hang, resources: Resources, isThorough: boolean): boolean {
  const rest = restOf(hang);
  const { isReached } = callGraphOf(rest);
  const reached = { ...rest, procedures: rest.procedures?.filter(({ name }) => isReached(name)) };
  const mayChoose = takesAny(bodiesOfProgram(flattened(reached)).flat(), ["choice"]);
  if (mayChoose && hang.choices.some((choice) => choice !== 0n)) return false;
  const chosen = rewrite(reached, {
    Choice: ({ least, most }) => build.integer(clamped(0n, least, most)),
    Nondet: () => build.truth(false),
  });
  const types = new Map([...(hang.program.procedures ? typesOf(hang.program) : []), ...typesOf(rest)]);
  const program = { ...chosen, body: [...settingUp(hang.globals, types), ...chosen.body] };
  const forEver = hang.place.kind === "loop" ? ENDLESS_LOOP : ENDLESS_RECURSION;
  const problem = new Problem([program, forEver], new Set(), resources, { arraysStartAtZero: true });
  return [...QUICK_ATTEMPTS, ...(isThorough ? [THOROUGH_ATTEMPT] : [])].some(
    (attempt) => problem.attempt(attempt) === true,
  );
}

/** A program that starts at the loop or the call, and ends if that does. */
function restOf({ program, place }: Hang): Program {
  const { procedures } = program;
  if (place.kind === "call")
    return { ...build.program([build.call(place.call.callee, place.call.values)]), procedures };
  const { loop, within } = place;
  const fromTest = loop.type === "Repeat" ? build.while(goingOn(loop), loop.body) : loop;
  if (within === undefined) return { ...build.program([fromTest]), procedures };
  const body = [...settingUp(within.locals, typesWithin(within.procedure, typesOf(program))), fromTest];
  const holder = build.procedure(SPARE_NAME, { locals: ownVariablesOf(within.procedure) }, body);
  return { ...build.program([build.call(SPARE_NAME)]), procedures: [...(procedures ?? []), holder] };
}

/** Statements that give the variables and the cells their values. */
function settingUp({ state, arrays }: Valuation, types: ReadonlyMap<string, VariableType>): Statement[] {
  const variables = Array.from(state, ([name, value]) =>
    build.assign(name, types.get(name)?.kind === "boolean" ? build.truth(value !== 0n) : value),
  );
  const cells = [...arrays].flatMap(([name, contents]) => {
    const type = types.get(name);
    if (type?.kind !== "array") return [];
    return [...contents]
      .filter(([index]) => isWithin(type.size, index))
      .map(([index, value]) => build.store(build.cell(name, index, type.size), value));
  });
  return [...variables, ...cells];
}
