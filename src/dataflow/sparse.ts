import { type Ssa, ssaOf } from "../cfg/ssa.js";
import type { Analysis, AnalysisScope } from "./analysis.js";
import { Equations, type Solution } from "./equations.js";
import { solveByWorklist } from "./worklist.js";

// Where one variable's fact depends on another's, the equations need a trip round a loop for each link of a
// chain such as `a := b; b := c; c := d`. Along SSA's edges a link is one step. So an analysis may have a sparse
// form, which settles those dependences first. What is left are equations that need only a few trips.

/** Gives functions with the same least solution as the analysis's own, in which no variable depends on another. */
export type SparseForm<Fact> = (ssa: Ssa, scope: AnalysisScope) => Pick<Analysis<Fact>, "transfer" | "edge">;

const SPARSE_FORM = Symbol("sparse form");

/** The property is not enumerable: a copy such as `{ ...analysis, transfer }` is another analysis, and must not have it. */
export function withSparseForm<Fact>(analysis: Analysis<Fact>, form: SparseForm<Fact>): Analysis<Fact> {
  return Object.defineProperty(analysis, SPARSE_FORM, { value: form });
}

export function sparseFormOf<Fact>(analysis: Analysis<Fact>): SparseForm<Fact> | undefined {
  return Reflect.get(analysis, SPARSE_FORM);
}

/** Ordinary programs take one or two transfers for each block. */
const mostTransfers = (blocks: number): number => 5000 + 3 * blocks;

/** Solves the equations as they are, and turns to the sparse form only if they prove slow to settle. */
export function solveWithSparseForm<Fact>(
  equations: Equations<Fact>,
  form: SparseForm<Fact>,
): Solution<Fact> {
  return solveByWorklist(equations, mostTransfers(equations.size)) ?? solveSparsely(equations, form);
}

export function solveSparsely<Fact>(equations: Equations<Fact>, form: SparseForm<Fact>): Solution<Fact> {
  const { analysis, scope } = equations;
  const ssa = ssaOf(scope.cfg, scope.liveOut);
  if (ssa === undefined) return solveByWorklist(equations);
  return { ...solveByWorklist(new Equations({ ...analysis, ...form(ssa, scope) }, scope)), usedSsa: true };
}
