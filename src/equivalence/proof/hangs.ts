import { clamped } from "../../interpreter/choices.js";
import type { Program, Statement } from "../../syntax/ast.js";
import { build } from "../../syntax/builders.js";
import { isWithin } from "../../syntax/cells.js";
import type { VariableType } from "../../syntax/origin.js";
import { rewrite } from "../../syntax/rewrite.js";
import { typesOf } from "../../syntax/variable-types.js";
import type { Hang, Valuation } from "../testing/hang.js";
import { takesAny } from "./core/consumption.js";
import { goingOn } from "./core/continuation.js";
import { type Attempt, Problem, type Resources } from "./problem.js";

// The interpreter cannot tell that a run will never stop, so that is proved.

const FOR_EVER = build.program([build.while(build.truth(true), [])]);
const ATTEMPTS: readonly Attempt[] = [
  { solverLevel: "identity", guesses: "equations" },
  { solverLevel: "nonlinear", guesses: "relations" },
];

/** Whether a loop, from this state at its test, goes on for ever and prints nothing. */
export function isEndless(hang: Hang, resources: Resources): boolean {
  const { place, choices } = hang;
  if (place.kind === "call" || place.within) return false;
  const { loop } = place;
  if (choices.some((choice) => choice !== 0n) && takesAny([loop], ["choice"])) return false;
  const fromTest = build.program([loop.type === "Repeat" ? build.while(goingOn(loop), loop.body) : loop]);
  const { body } = rewrite(fromTest, {
    Choice: ({ least, most }) => build.integer(clamped(0n, least, most)),
    Nondet: () => build.truth(false),
  });
  const program: Program = build.program([...settingUp(hang.globals, typesOf(fromTest)), ...body]);
  const problem = new Problem([program, FOR_EVER], new Set(), resources, { arraysStartAtZero: true });
  return ATTEMPTS.some((attempt) => problem.attempt(attempt) === true);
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
