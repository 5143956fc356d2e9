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

const IDENTITY: Attempt = { solverLevel: "identity", guesses: "equations" };
const LINEAR: Attempt = { solverLevel: "linear", guesses: "equations", solverLevelForGuesses: "identity" };
const POLYNOMIAL: Attempt = { solverLevel: "polynomial", guesses: "relations", isFocused: true };
const NONLINEAR: Attempt = { solverLevel: "nonlinear", guesses: "relations" };

const WITH_ANALYSES: readonly Step[] = [
  { solverLevel: "linear", guesses: "facts" },
  { solverLevel: "linear", guesses: "cases" },
  ...bounded("polynomial", 1, 2),
];

const LINEAR_SOURCES: readonly SourceName[] = ["equalities", "comparisons", "bounds"];

const WITH_POLYNOMIALS: Attempt = { ...POLYNOMIAL, sources: ["polynomials", "comparisons", "bounds"] };
const WITH_PHASES: Attempt = {
  ...POLYNOMIAL,
  sources: [...LINEAR_SOURCES, "closed sets", "phases"],
  reshapesToEnd: true,
};
const WITH_SPACER: Attempt = { ...POLYNOMIAL, sources: [...LINEAR_SOURCES, "Spacer"] };

const FOR_INVARIANTS: readonly Step[] = [
  { ...POLYNOMIAL, guesses: "facts", sources: ["polynomials", "comparisons"] },
  WITH_POLYNOMIALS,
  "hangs",
  WITH_PHASES,
  WITH_SPACER,
];

/** For a loop that is gone. Polynomials come late, since one in place of a variable hides a linear ranking function. */
const FOR_RANKS: readonly Step[] = [
  { ...POLYNOMIAL, sources: [...LINEAR_SOURCES, "closed sets"] },
  "hangs",
  WITH_PHASES,
  WITH_POLYNOMIALS,
  WITH_SPACER,
];

/** A loop of a few fixed trips needs no invariant. */
const TRIP_BY_TRIP: Attempt = {
  ...LINEAR,
  solverLevel: "polynomial",
  unrollsFully: true,
  unrollsShared: true,
};

const RESHAPED: readonly Step[] = [
  { ...NONLINEAR, reshapes: true },
  { ...NONLINEAR, peelsFirst: true },
  { ...POLYNOMIAL, reshapes: true, reshapesMore: true },
  { ...NONLINEAR, swapsArms: true },
];

/** What to try, cheapest first. */
export type Plan = (matching: StatementMatching) => Iterable<Step>;

/** For any two programs. */
export const fullPlan: Plan = function* ({ hasCopies, isRemoval, haveAsManyLoops }) {
  yield* [IDENTITY, "tests" as const];
  yield* [{ reshapes: true }, { peelsFirst: true }, { unrollsFully: true }].map((shape) => ({
    ...IDENTITY,
    ...shape,
  }));
  if (hasCopies()) yield { ...IDENTITY, reshapes: true, reshapesMore: true };
  yield LINEAR;
  if (hasCopies()) yield { ...LINEAR, solverLevelForGuesses: "linear", reshapes: true, reshapesMore: true };
  yield* [...WITH_ANALYSES, NONLINEAR];

  const refuting: Step[] = ["hints", ...bounded("polynomial", 4), ...bounded("linear", 8)];
  const unrolled = { ...NONLINEAR, unrollsFully: true };
  if (!isRemoval()) yield* [...refuting, ...RESHAPED, unrolled, ...FOR_INVARIANTS];
  else if (haveAsManyLoops()) yield* [...refuting, ...FOR_INVARIANTS, ...RESHAPED, unrolled, TRIP_BY_TRIP];
  // Long runs of a loop that is gone are slow, and seldom show anything.
  else yield* [unrolled, ...FOR_RANKS, ...refuting, ...RESHAPED];

  // The nonlinear theory can use up all the time on these, so they come last.
  yield* bounded("nonlinear", 1, 2, 4, 8).map((search) => ({ ...search, isRepeat: true }));
  yield { ...NONLINEAR, solverLevelForGuesses: "polynomial", sources: ["polynomials", "comparisons"] };
  yield* [...bounded("nonlinear", 16, 64), "hangs" as const, ...bounded("nonlinear", 256, 1024)];
};

/** For a program and the same without some dead code. It leaves out the nonlinear theory, which no budget can limit. */
export const removalPlan: Plan = ({ haveAsManyLoops }) => [
  { ...IDENTITY, unrollsFully: true },
  "tests",
  LINEAR,
  ...WITH_ANALYSES,
  POLYNOMIAL,
  ...(haveAsManyLoops()
    ? [...bounded("linear", 4), ...FOR_INVARIANTS, TRIP_BY_TRIP]
    : [...FOR_RANKS, { ...POLYNOMIAL, unrollsFully: true }]),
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
