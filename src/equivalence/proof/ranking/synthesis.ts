import { combination, expressionFor, type Linear, linearOf } from "../../../algebra/linear.js";
import { build } from "../../../syntax/builders.js";
import { arithmeticFacts } from "../arithmetic-facts.js";
import { and, not } from "../core/boolean-terms.js";
import { fallsIn, measureOf, type Rank, type Transition } from "../core/ranking.js";
import { type SmtSolver, satisfy } from "../core/satisfy.js";
import { closureOf } from "../core/smt.js";
import { sortOfTerm, type TermTable } from "../core/terms.js";
import { type RankedPath, solveForRanks } from "./farkas.js";
import { Path } from "./paths.js";

// Synthesizes a ranking function for the paths that are known, asks for a path on which it fails, and starts again
// with that one too. So of the many paths through a trip, only those that matter are ever written out.

const MOST_PATHS = 20;
const EFFORT = 400_000;

export interface SynthesisTools {
  readonly terms: TermTable;
  readonly solver: SmtSolver;
}

const ONE: Rank = { expression: build.integer(1), least: 0n };

/** A ranking function of up to `mostParts` parts, each a linear combination of the features. It is not trusted. */
export function synthesize(
  { terms, solver }: SynthesisTools,
  transition: Transition,
  given: readonly Rank[],
  mostParts: number,
): Rank[] | undefined {
  const features = [ONE, ...given];
  const [before, after] = [transition.before, transition.after].map((now) => measureOf(terms, features, now));
  const roots = [transition.premise, ...before, ...after];
  const premise = and(terms, transition.premise, arithmeticFacts(terms, roots));
  const wanted = closureOf([premise, ...roots]).filter((term) => sortOfTerm(term) !== "array");

  const paths: RankedPath[] = [];
  let ranks: Rank[] = [];
  for (;;) {
    const formula = and(terms, premise, not(terms, fallsIn(terms, ranks, transition)));
    const model = satisfy(solver, { formula, wanted, theory: "linear", effort: EFFORT });
    if (model === "unsat") return ranks;
    if (model === "unknown" || paths.length === MOST_PATHS || !wanted.every((term) => model.has(term)))
      return undefined;

    const path = new Path(model);
    const [formsBefore, formsAfter] = [before, after].map((all) => all.map((term) => path.formOf(term)));
    path.follow(premise);
    paths.push({ constraints: path.constraints, before: formsBefore, after: formsAfter });

    let factors: bigint[][] | undefined;
    for (let parts = Math.max(1, ranks.length); parts <= mostParts && !factors; parts++)
      factors = solveForRanks(solver, paths, parts);
    if (factors === undefined) return undefined;
    ranks = factors.map((each) => combined(features, each));
  }
}

function combined(features: readonly Rank[], factors: readonly bigint[]): Rank {
  const sum = features.reduce(
    (all: Linear, { expression }, at) => combination(1n, all, factors[at], linearOf(expression)),
    { terms: [], constant: 0n },
  );
  return {
    expression: expressionFor({ ...sum, constant: 0n }),
    least: -sum.constant,
    magnitudes: features.flatMap(({ magnitudes = [] }, at) =>
      factors[at] === 0n
        ? []
        : magnitudes.map(({ factor, operand }) => ({ factor: factor * factors[at], operand })),
    ),
  };
}
