import type { Statement } from "../../syntax/ast.js";
import { build } from "../../syntax/builders.js";
import { isLoop } from "../../syntax/compound.js";
import { bodiesOf } from "../../syntax/walk.js";
import type { Trial } from "../testing/trial.js";
import { and, equal, implies, not } from "./core/boolean-terms.js";
import { type Frame, ifGoingOn, run, tripOf, wholeLoop, wholeProgram } from "./core/continuation.js";
import { sameResult } from "./core/equivalence.js";
import { advance, starting } from "./core/execution.js";
import { both, sameBehaviour } from "./core/goal.js";
import { integer } from "./core/integer-terms.js";
import { hasNonlinear, satisfy } from "./core/satisfy.js";
import { stateAtStart } from "./core/state.js";
import type { Term } from "./core/terms.js";
import type { Problem } from "./problem.js";

// Looks for a difference among the runs that make few trips. What it finds is only a candidate.

/** A variable that is set to 1 where a run needs more trips than were unrolled. No program can have this name. */
const TRUNCATED = "#cut";

const MOST_STATEMENTS = 3000;
const EFFORT = 3_000_000;

function unrolled(body: readonly Statement[], trips: number): Frame[] {
  return body.flatMap((node): Frame[] => {
    if (node.type === "If") {
      const arms = [unrolled(node.consequent, trips), unrolled(node.alternate, trips)] as const;
      return [{ kind: "branch", test: node.test, arms }];
    }
    if (!isLoop(node)) return [run([node])];
    const trip = tripOf(node, unrolled(node.body, trips));
    let rest = ifGoingOn(node, [run([build.assign(TRUNCATED, 1)])]);
    for (let left = trips; left > 0; left--) rest = ifGoingOn(node, [...trip, rest]);
    return wholeLoop(node, trip, rest);
  });
}

function sizeOf(body: readonly Statement[], trips: number): number {
  return body.reduce((size, node) => {
    const own = bodiesOf(node).reduce((sum, inner) => sum + sizeOf(inner, trips), 1);
    return size + (isLoop(node) ? (trips + Number(node.type === "Repeat")) * own : own);
  }, 0);
}

/** Initial states, inputs and choices on which the programs may differ, when no loop makes more than `trips` trips. */
export function* candidatesWithin(problem: Problem, trips: number): Generator<Trial> {
  const { context, programs, results, start, models } = problem;
  const { terms } = context;
  const size = (most: number): number => Math.max(...programs.map(({ body }) => sizeOf(body, most)));
  if (trips > 1 && (size(trips) > MOST_STATEMENTS || size(trips) === size(1))) return;

  const zero = integer(terms, 0n);
  const states = both((side) => {
    const state = stateAtStart(terms, start.variables[side].with(TRUNCATED, zero));
    return advance(context, starting(state, wholeProgram(unrolled(programs[side].body, trips))), false).state;
  });
  const [one, other] = states;
  const sameIn = (name: string): Term => sameResult(terms, start, states, name)[1];
  const samePrints = equal(terms, one.output, other.output);
  const alike = and(
    terms,
    ...sameBehaviour(context, states).map(([, claim]) => claim),
    implies(terms, one.pathCondition, and(terms, ...Array.from(results, sameIn))),
  );
  const isComplete = equal(terms, one.variables.get(TRUNCATED) as Term, zero);
  const differences = [
    and(terms, sameIn(TRUNCATED), isComplete, not(terms, alike)),
    and(terms, sameIn(TRUNCATED), not(terms, isComplete), not(terms, samePrints)),
    not(terms, sameIn(TRUNCATED)),
  ];
  for (const formula of differences) {
    if (formula === terms.false) continue;
    // With products left uninterpreted the solver is fast. Its model may then be spurious, but "unsat" is final.
    for (const isExact of hasNonlinear(formula) ? [false, true] : [false]) {
      const model = satisfy(problem.resources.solver, {
        formula,
        wanted: models.unknownsOf(formula),
        isExact,
        effort: isExact ? EFFORT / 4 : EFFORT,
      });
      if (model === "unsat") break;
      if (model !== "unknown") yield* models.trialsFrom(model);
    }
  }
}
