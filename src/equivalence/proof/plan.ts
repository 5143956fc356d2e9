import type { BoundedSearch } from "./bounded.js";
import type { Theory } from "./core/satisfy.js";
import type { StatementMatching } from "./counterparts.js";
import { SIDES } from "./guess.js";
import type { SourceName } from "./invariants/search.js";
import type { Attempt } from "./problem.js";

/**
 * "tests" runs seeded tests, "hints" makes long runs from the solver's models, and "hangs" tries harder on the runs
 * that seem never to end.
 */
export type Step = Attempt | BoundedSearch | "tests" | "hints" | "hangs";

export const isAttempt = (step: Step): step is Attempt => typeof step === "object" && "solverLevel" in step;

const bounded = (theory: Theory, ...depths: number[]): BoundedSearch[] =>
  depths.map((trips) => ({ trips, theory }));

const searching = (...sources: SourceName[]): Attempt => ({
  solverLevel: "polynomial",
  guesses: "relations",
  sources,
});

/** For a loop that is gone. A polynomial in place of a variable would hide a linear ranking function. */
const WITH_LINEAR = searching("equalities", "comparisons", "bounds");
const WITH_POLYNOMIALS = searching("polynomials", "comparisons");
const WITH_BOUNDS = searching("polynomials", "comparisons", "bounds");
const WITH_PHASES = {
  ...searching("equalities", "comparisons", "bounds", "closed sets", "phases"),
  reshapesToEnd: true,
};
const WITH_SPACER = searching("equalities", "comparisons", "bounds", "Spacer");

const WITH_MORE_SHAPES: Attempt = {
  solverLevel: "polynomial",
  guesses: "relations",
  reshapes: true,
  reshapesMore: true,
};

function reshaping(solverLevel: Theory): Record<"simple" | "peeled" | "swapped" | "unrolled", Attempt> {
  const attempt = { solverLevel, guesses: "relations" } as const;
  return {
    simple: { ...attempt, reshapes: true },
    peeled: { ...attempt, peelsFirst: true },
    swapped: { ...attempt, swapsArms: true },
    unrolled: { ...attempt, unrollsFully: true },
  };
}

const repeated = (...depths: number[]): BoundedSearch[] =>
  bounded("nonlinear", ...depths).map((search) => ({ ...search, isRepeat: true }));

const WITHOUT_SOLVER: readonly Step[] = [
  { solverLevel: "identity", guesses: "equations" },
  "tests",
  { solverLevel: "identity", guesses: "equations", reshapes: true },
  { solverLevel: "identity", guesses: "equations", peelsFirst: true },
  { solverLevel: "identity", guesses: "equations", unrollsFully: true },
];

const WITH_ANALYSES: readonly Step[] = [
  { solverLevel: "linear", guesses: "equations", solverLevelForGuesses: "identity" },
  { solverLevel: "linear", guesses: "facts" },
  { solverLevel: "linear", guesses: "cases" },
  ...bounded("polynomial", 1, 2),
  { solverLevel: "polynomial", guesses: "relations" },
];

const SEARCHES: readonly Step[] = [
  WITH_POLYNOMIALS,
  ...bounded("polynomial", 4),
  WITH_BOUNDS,
  "hangs",
  WITH_PHASES,
  { solverLevel: "nonlinear", guesses: "relations" },
  WITH_SPACER,
];

const LAST: readonly Step[] = [
  { ...WITH_POLYNOMIALS, solverLevel: "nonlinear", solverLevelForGuesses: "polynomial" },
  ...repeated(1, 2, 4),
  ...bounded("nonlinear", 8),
  ...Object.values(reshaping("nonlinear")),
  ...bounded("nonlinear", 16, 64),
  "hangs",
  ...bounded("nonlinear", 256, 1024),
];

/** What to try, cheapest first. */
export type Plan = (matching: StatementMatching) => Iterable<Step>;

export const fullPlan: Plan = function* ({ hasCopies, isRemoval, haveAsManyLoops }) {
  yield* WITHOUT_SOLVER;
  if (hasCopies()) yield { ...WITH_MORE_SHAPES, solverLevel: "identity", guesses: "equations" };
  yield* WITH_ANALYSES;
  const { simple, peeled, swapped, unrolled } = reshaping("polynomial");
  const reshaped = [simple, peeled, WITH_MORE_SHAPES, swapped];
  if (!isRemoval()) yield* ["hints" as const, ...reshaped, unrolled, ...SEARCHES];
  else if (haveAsManyLoops()) yield* ["hints" as const, ...SEARCHES, ...reshaped, unrolled];
  // Long runs of a loop that is gone are slow, and seldom show anything.
  else yield* [unrolled, WITH_LINEAR, ...SEARCHES, "hints" as const, ...reshaped];
  yield* LAST;
};

/** For a program and the same without some dead code. It leaves out what may take longer than its effort suggests. */
export const removalPlan: Plan = ({ haveAsManyLoops }) => [
  { solverLevel: "identity", guesses: "equations", unrollsFully: true },
  "tests",
  ...WITH_ANALYSES,
  ...(haveAsManyLoops() ? [] : [WITH_LINEAR]),
  ...SEARCHES.filter((step) => !isAttempt(step) || step.solverLevel !== "nonlinear"),
  reshaping("polynomial").unrolled,
];

/** Whether it takes both programs as they are, so that what it leaves open is worth telling. */
export const isPlain = ({
  reshapes,
  peelsFirst,
  unrollsFully,
  swapsArms,
  unfoldsRecursionOf,
}: Attempt): boolean =>
  !reshapes && !peelsFirst && !unrollsFully && !swapsArms && unfoldsRecursionOf === undefined;

/** Contracts prove each procedure once, however often it is called. Unfolding knows more of each call. */
export function* withCalls(plan: Iterable<Step>): Generator<Step> {
  for (const step of plan) {
    if (!isAttempt(step) || isPlain(step)) yield step;
    if (!isAttempt(step)) continue;
    const unfolding = { ...step, unfolds: true };
    yield unfolding;
    if (step.reshapes && !step.reshapesMore)
      for (const side of SIDES) yield { ...unfolding, reshapes: false, unfoldsRecursionOf: side };
  }
}
