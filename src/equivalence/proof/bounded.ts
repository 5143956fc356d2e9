import type { Statement } from "../../syntax/ast.js";
import { build } from "../../syntax/builders.js";
import { bodiesOf, mapBodies } from "../../syntax/walk.js";
import type { Trial } from "../testing/trials.js";
import { and, equal, iff, implies, not } from "./core/boolean-terms.js";
import { advance, pushBody } from "./core/execution.js";
import { integer } from "./core/integer-terms.js";
import { hasNonlinear, satisfy } from "./core/satisfy.js";
import type { Term } from "./core/terms.js";
import type { Problem } from "./problem.js";

// Looks for a difference among the runs that make few trips. What it finds is only a candidate.

/** A variable that is set to 1 where a run needs more trips than were unrolled. No program can have this name. */
const TRUNCATED = "#cut";

const MOST_STATEMENTS = 3000;
const EFFORT = 3_000_000;

function unrolled(body: readonly Statement[], trips: number): Statement[] {
  return body.map((node) => {
    if (node.type !== "While") return mapBodies(node, (inner) => unrolled(inner, trips));
    const trip = unrolled(node.body, trips);
    let rest = build.if(node.test, [build.assign(TRUNCATED, 1)]);
    for (let left = trips; left > 0; left--) rest = build.if(node.test, [...trip, rest]);
    return rest;
  });
}

function sizeOf(body: readonly Statement[], trips: number): number {
  return body.reduce((size, node) => {
    const own = bodiesOf(node).reduce((sum, inner) => sum + sizeOf(inner, trips), 1);
    return size + (node.type === "While" ? trips * own : own);
  }, 0);
}

/** Initial states and inputs on which the programs may differ, when no loop makes more than `trips` trips. */
export function* candidatesWithin(problem: Problem, trips: number): Generator<Trial> {
  const { context, programs, results } = problem;
  const { terms } = context;
  const size = (most: number): number => Math.max(...programs.map(({ body }) => sizeOf(body, most)));
  if (trips > 1 && (size(trips) > MOST_STATEMENTS || size(trips) === size(1))) return;

  const zero = integer(terms, 0n);
  const start = {
    pathCondition: terms.true,
    variables: problem.variables.with(TRUNCATED, zero),
    output: zero,
    inputsRead: zero,
  };
  const [one, other] = programs.map(
    ({ body }) => advance(context, start, pushBody(unrolled(body, trips), undefined), false).state,
  );
  const sameIn = (name: string): Term =>
    equal(terms, one.variables.get(name) as Term, other.variables.get(name) as Term);
  const samePrints = equal(terms, one.output, other.output);
  const alike = and(
    terms,
    samePrints,
    equal(terms, one.inputsRead, other.inputsRead),
    iff(terms, one.pathCondition, other.pathCondition),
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
        wanted: problem.unknowns,
        isExact,
        effort: isExact ? EFFORT / 4 : EFFORT,
      });
      if (model === "unsat") break;
      if (model !== "unknown") yield* problem.trialsFrom(model);
    }
  }
}
