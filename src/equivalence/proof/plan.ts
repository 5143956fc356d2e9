import type { BoundedSearch } from "./bounded.js";
import type { Theory } from "./core/satisfy.js";
import { SIDES } from "./guess.js";
import type { SourceName } from "./invariants/search.js";
import type { Attempt } from "./problem.js";

/** "tests" runs seeded tests, and "hints" makes long runs from the solver's models. */
export type Step = Attempt | BoundedSearch | "tests" | "hints";

export const isAttempt = (step: Step): step is Attempt => typeof step === "object" && "solverLevel" in step;

const bounded = (theory: Theory, ...depths: number[]): BoundedSearch[] =>
  depths.map((trips) => ({ trips, theory }));

const searching = (...sources: SourceName[]): Attempt => ({
  solverLevel: "polynomial",
  guesses: "relations",
  sources,
});

const WITH_POLYNOMIALS = searching("polynomials", "comparisons");
const WITH_BOUNDS = searching("polynomials", "comparisons", "bounds");
const WITH_PHASES = {
  ...searching("polynomials", "comparisons", "bounds", "closed sets", "phases"),
  reshapesToEnd: true,
};
const WITH_SPACER = searching("equalities", "comparisons", "bounds", "Spacer");

const reshaping = (solverLevel: Theory): Attempt[] =>
  [{ reshapes: true }, { peelsFirst: true }, { swapsArms: true }, { unrollsFully: true }].map((shape) => ({
    solverLevel,
    guesses: "relations",
    ...shape,
  }));

const repeated = (...depths: number[]): BoundedSearch[] =>
  bounded("nonlinear", ...depths).map((search) => ({ ...search, isRepeat: true }));

const FIRST: readonly Step[] = [
  { solverLevel: "identity", guesses: "equations" },
  "tests",
  { solverLevel: "identity", guesses: "equations", reshapes: true },
  { solverLevel: "identity", guesses: "equations", peelsFirst: true },
  { solverLevel: "identity", guesses: "equations", unrollsFully: true },
  { solverLevel: "linear", guesses: "equations", solverLevelForGuesses: "identity" },
  { solverLevel: "linear", guesses: "facts" },
  { solverLevel: "linear", guesses: "cases" },
  ...bounded("polynomial", 1, 2),
  { solverLevel: "polynomial", guesses: "relations" },
  "hints",
];

const SEARCHES: readonly Step[] = [
  WITH_POLYNOMIALS,
  ...bounded("polynomial", 4),
  WITH_BOUNDS,
  WITH_PHASES,
  { solverLevel: "nonlinear", guesses: "relations" },
  WITH_SPACER,
];

const LAST: readonly Step[] = [
  { ...WITH_POLYNOMIALS, solverLevel: "nonlinear", solverLevelForGuesses: "polynomial" },
  ...repeated(1, 2, 4),
  ...bounded("nonlinear", 8),
  ...reshaping("nonlinear"),
  ...bounded("nonlinear", 16, 64, 256, 1024),
];

/** What to try, cheapest first. If one program only lacks some statements of the other, its loops need no reshaping. */
export function fullPlan(isRemoval: boolean): readonly Step[] {
  const [early, late] = isRemoval ? [[], reshaping("polynomial")] : [reshaping("polynomial"), []];
  return [...FIRST, ...early, ...SEARCHES, ...late, ...LAST];
}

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
export const withCalls = (plan: readonly Step[]): Step[] =>
  plan.flatMap((step): Step[] => {
    if (!isAttempt(step)) return [step];
    const unfolding = { ...step, unfolds: true };
    if (isPlain(step)) return [step, unfolding];
    if (!step.reshapes) return [unfolding];
    return [unfolding, ...SIDES.map((side) => ({ ...unfolding, reshapes: false, unfoldsRecursionOf: side }))];
  });
