import type { Statement } from "../../syntax/ast.js";
import { build } from "../../syntax/builders.js";
import { bodiesOf, mapBodies } from "../../syntax/walk.js";
import type { Trial } from "../testing/trials.js";
import type { Problem } from "./attempts.js";
import { integer } from "./core/arithmetic.js";
import { advance, running } from "./core/execution.js";
import { and, equal, iff, implies, not } from "./core/logic.js";
import { hasNonlinear, satisfy } from "./core/solver.js";
import type { Term } from "./core/terms.js";

// Looks for a difference among the runs that make few trips. What it finds is only a candidate.

/** Set where a run would make more trips. No program can have this name. */
const CUT = "#cut";

const MOST_STATEMENTS = 3000;
const EFFORT = 3_000_000;

function unrolled(body: readonly Statement[], trips: number): Statement[] {
  return body.map((node) => {
    if (node.type !== "While") return mapBodies(node, (inner) => unrolled(inner, trips));
    const trip = unrolled(node.body, trips);
    let rest = build.if(node.test, [build.assign(CUT, 1)]);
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

/** Starts from which the programs may differ when no loop makes more than so many trips. */
export function* candidatesWithin(problem: Problem, trips: number): Generator<Trial> {
  const { world, programs, results } = problem;
  const { terms } = world;
  const size = (most: number): number => Math.max(...programs.map(({ body }) => sizeOf(body, most)));
  if (trips > 1 && (size(trips) > MOST_STATEMENTS || size(trips) === size(1))) return;

  const zero = integer(terms, 0n);
  const start = {
    isHere: terms.true,
    variables: problem.variables.with(CUT, zero),
    output: zero,
    cursor: zero,
  };
  const [one, other] = programs.map(
    ({ body }) => advance(world, start, running(unrolled(body, trips), undefined), false).state,
  );
  const sameIn = (name: string): Term =>
    equal(terms, one.variables.get(name) as Term, other.variables.get(name) as Term);
  const samePrints = equal(terms, one.output, other.output);
  const alike = and(
    terms,
    samePrints,
    equal(terms, one.cursor, other.cursor),
    iff(terms, one.isHere, other.isHere),
    implies(terms, one.isHere, and(terms, ...Array.from(results, sameIn))),
  );
  const isWhole = equal(terms, one.variables.get(CUT) as Term, zero);
  const suspicions = [
    and(terms, sameIn(CUT), isWhole, not(terms, alike)),
    and(terms, sameIn(CUT), not(terms, isWhole), not(terms, samePrints)),
    not(terms, sameIn(CUT)),
  ];
  for (const formula of suspicions) {
    if (formula === terms.false) continue;
    // Without the meaning of products, the answer comes fast. It may be a false lead, but "never" is final.
    for (const isExact of hasNonlinear(formula) ? [false, true] : [false]) {
      const model = satisfy(problem.means.solver, {
        formula,
        wanted: problem.unknowns,
        isExact,
        effort: isExact ? EFFORT / 4 : EFFORT,
      });
      if (model === "never") break;
      if (model !== "unknown") yield* problem.trialsFrom(model);
    }
  }
}
