import type { Statement } from "../../syntax/ast.js";
import { build } from "../../syntax/builders.js";
import { isLoop } from "../../syntax/compound.js";
import { bodiesOf, bodiesOfProgram } from "../../syntax/walk.js";
import type { Trial } from "../testing/trial.js";
import { and, equal, implies, not } from "./core/boolean-terms.js";
import { type Frame, ifGoingOn, push, run, tripOf, wholeLoop, wholeProgram } from "./core/continuation.js";
import { sameResult } from "./core/equivalence.js";
import { advance, entering, starting } from "./core/execution.js";
import type { FlatProcedure } from "./core/flatten.js";
import { both, sameBehaviour } from "./core/goal.js";
import { integer } from "./core/integer-terms.js";
import type { Side } from "./core/invariant.js";
import { hasNonlinear, satisfy, type Theory } from "./core/satisfy.js";
import { type SymbolicState, stateAtStart } from "./core/state.js";
import type { Term } from "./core/terms.js";
import type { Problem } from "./problem.js";
import { recursionDepthAt } from "./recursion-depth.js";

// Looks for a difference among the runs that make few trips and few recursive calls. What it finds is only a candidate.

/** A variable that is set to 1 where a run needs more trips or calls than were unrolled. No program can have this name. */
const TRUNCATED = "#cut";

const TRUNCATE = run([build.assign(TRUNCATED, 1)]);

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
    let rest = ifGoingOn(node, [TRUNCATE]);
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

/** The state at the end of one program. Undefined if its calls unfold to too many statements. */
function endOf({ context, flat, start }: Problem, side: Side, trips: number): SymbolicState | undefined {
  const { terms, procedures } = context;
  const state = stateAtStart(terms, start.variables[side].with(TRUNCATED, integer(terms, 0n)));
  let position = advance(context, starting(state, wholeProgram(unrolled(flat[side].body, trips))), false);
  for (let size = 0; position.call; ) {
    const callee = procedures[side].get(position.call.node.callee) as FlatProcedure;
    size += 1 + sizeOf(callee.body, trips);
    if (size > MOST_STATEMENTS) return undefined;
    const next =
      recursionDepthAt(position) < trips
        ? entering(terms, position, position.call, callee, unrolled(callee.body, trips))
        : { ...position, rest: push([TRUNCATE], position.rest) };
    position = advance(context, next, false);
  }
  return position.state;
}

export interface BoundedSearch {
  readonly trips: number;
  readonly theory: Theory;
  /** Whether the same search was made before, with a weaker theory. */
  readonly isRepeat?: boolean;
}

/** Initial states, inputs and choices on which the programs may differ, when no loop or recursion goes beyond `trips`. */
export function* candidatesWithin(
  problem: Problem,
  { trips, theory: strongest, isRepeat }: BoundedSearch,
): Generator<Trial> {
  const { context, flat, results, start, models, clues } = problem;
  const { terms } = context;
  const size = (most: number): number =>
    Math.max(...flat.map((each) => sizeOf(bodiesOfProgram(each).flat(), most)));
  const recurses = clues.callGraphs.some((graph) =>
    graph.procedures.some(({ name }) => graph.isRecursive(name)),
  );
  if (trips > 1 && (size(trips) > MOST_STATEMENTS || (size(trips) === size(1) && !recurses))) return;

  const zero = integer(terms, 0n);
  const [one, other] = both((side) => endOf(problem, side, trips));
  if (one === undefined || other === undefined) return;
  const states = [one, other] as const;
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
    if (formula === terms.false || (isRepeat && !hasNonlinear(formula))) continue;
    // With products left uninterpreted the solver is fast. Its model may then be spurious, but "unsat" is final.
    for (const theory of new Set<Theory>(["linear", hasNonlinear(formula) ? strongest : "linear"])) {
      const model = satisfy(problem.resources.solver, {
        formula,
        wanted: models.unknownsOf(formula),
        theory,
        effort: theory === "linear" ? EFFORT : EFFORT / 4,
      });
      if (model === "unsat") break;
      if (model !== "unknown") yield* models.trialsFrom(model);
    }
  }
}
