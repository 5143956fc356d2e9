import type { Arithmetic, Statement } from "../../../syntax/ast.js";
import { build } from "../../../syntax/builders.js";
import { and, atMost, equal, iff, implies, less, not } from "./boolean-terms.js";
import { pushBody, restrictedTo, type SymbolicState } from "./execution.js";
import {
  advanceSide,
  atLoop,
  both,
  firstGap,
  type Gap,
  Goal,
  isGap,
  loopOf,
  loopTestOf,
  type Obligation,
  type ProofContext,
  resumeSide,
  runToEnd,
  sameBehaviour,
  sameEffects,
  statesOf,
  type Tactic,
  variablesOfBoth,
  wrongGuesses,
} from "./goal.js";
import { integer } from "./integer-terms.js";
import { afterAnyTrips, type Both, type Guess, type Side } from "./invariant.js";
import { meaningOf, type Variables } from "./meaning.js";
import type { Term } from "./terms.js";

// The proof rules. Each takes two programs a step further, or says what it could not show. Whatever
// order a search applies them in, and whatever it guesses, `areEquivalent` is true only if that is so.

/** An expression that every trip makes smaller, and that is at least `least` whenever a trip starts. */
export interface Rank {
  readonly expression: Arithmetic;
  readonly least: bigint;
}

/** From equal states, both programs print and read the same, fault alike, and end with the same results. */
export function areEquivalent(
  context: ProofContext,
  bodies: Both<readonly Statement[]>,
  variables: Variables,
  results: Iterable<string>,
  tactic: Tactic,
): true | Gap {
  const { terms } = context;
  const state = {
    pathCondition: terms.true,
    variables,
    output: integer(terms, 0n),
    inputsRead: integer(terms, 0n),
  };
  const end = runToEnd(context, terms.true, [state, state], bodies, tactic);
  if (isGap(end)) return end;
  const [one, other] = statesOf(end);
  const sameResults = Array.from(
    results,
    (name): Obligation => [
      `both end with the same ${name}`,
      equal(terms, one.variables.get(name) as Term, other.variables.get(name) as Term),
    ],
  );
  return (
    firstGap(context, end.given, sameBehaviour(context, end)) ??
    firstGap(context, and(terms, end.given, one.pathCondition), sameResults) ??
    true
  );
}

/** A loop that no run enters does nothing but evaluate its test. */
export function skip(context: ProofContext, goal: Goal, side: Side): Goal | Gap {
  const { terms } = context;
  const { state, rest } = goal.positions[side];
  const { value, isSafe } = loopTestOf(context, goal, side, state.variables);
  const gap = firstGap(context, and(terms, goal.given, state.pathCondition, isSafe), [
    ["no run enters it", not(terms, value)],
  ]);
  return gap
    ? atLoop(goal, side, gap)
    : resumeSide(context, goal, side, restrictedTo(terms, state, isSafe), rest);
}

/** `while b do S` is `if b then { S; while b do S }`. */
export function peel(context: ProofContext, goal: Goal, side: Side): Goal {
  const { state, rest } = goal.positions[side];
  const loop = loopOf(goal, side);
  return resumeSide(context, goal, side, state, pushBody([build.if(loop.test, [...loop.body, loop])], rest));
}

/** `while b do S` is `while b do { S; if b then S }`. */
export function unroll(context: ProofContext, goal: Goal, side: Side): Goal {
  const { state, rest } = goal.positions[side];
  const loop = loopOf(goal, side);
  const twice = { ...loop, body: [...loop.body, build.if(loop.test, loop.body)] };
  return resumeSide(context, goal, side, state, pushBody([twice], rest));
}

/**
 * Two loops make their trips together. If the guesses hold on entry and after each trip, and under them the
 * tests agree and a trip prints, reads and faults alike, then the loops leave together or not at all.
 * A run that never leaves them is proved alike, and from here on counts as one that stopped on both sides.
 *
 * This covers the runs that have reached both loops. A run that has reached only one is still before that loop.
 */
export function lockstep(
  context: ProofContext,
  goal: Goal,
  guesses: readonly Guess[],
  tactic: Tactic,
): Goal | Gap {
  const { terms } = context;
  const loops = [loopOf(goal, 0), loopOf(goal, 1)] as const;
  const entry = statesOf(goal);
  const atBoth = and(terms, entry[0].pathCondition, entry[1].pathCondition);
  const onEntry =
    firstGap(context, and(terms, goal.given, atBoth), sameEffects(context, entry, "before it")) ??
    wrongGuesses(context, and(terms, goal.given, atBoth), guesses, entry);
  if (onEntry) return atLoop(goal, 0, onEntry);

  const { variables, invariant } = afterAnyTrips(terms, variablesOfBoth(entry), loops, guesses);
  const tests = both((side) => loopTestOf(context, goal, side, variables[side]));
  const atHead = and(terms, atBoth, invariant);
  const effects = { output: terms.symbol(), inputsRead: terms.symbol() };
  const afterTest = (outcome: Term): Both<SymbolicState> =>
    both((side) => ({
      ...effects,
      variables: variables[side],
      pathCondition: and(terms, atHead, tests[0].isSafe, outcome),
    }));
  const onTests = firstGap(context, and(terms, goal.given, atHead), [
    ["its test faults alike in both", iff(terms, tests[0].isSafe, tests[1].isSafe)],
    [
      "both make the same number of trips",
      implies(terms, tests[0].isSafe, iff(terms, tests[0].value, tests[1].value)),
    ],
  ]);
  if (onTests) return atLoop(goal, 0, onTests);

  const trip = runToEnd(
    context,
    goal.given,
    afterTest(tests[0].value),
    [loops[0].body, loops[1].body],
    tactic,
  );
  if (isGap(trip)) return atLoop(goal, 0, trip);
  const onTrip =
    firstGap(context, trip.given, sameBehaviour(context, trip, "in a trip")) ??
    wrongGuesses(context, and(terms, trip.given, statesOf(trip)[0].pathCondition), guesses, statesOf(trip));
  if (onTrip) return atLoop(goal, 0, onTrip);

  const exited = afterTest(not(terms, tests[0].value));
  const positions = both((side) => {
    const { state, rest } = goal.positions[side];
    const others = pushBody([loops[side]], {
      frame: { kind: "merge", test: atBoth, state: exited[side] },
      below: rest,
    });
    const isCovered =
      firstGap(context, and(terms, goal.given, state.pathCondition), [["", atBoth]]) === undefined;
    return advanceSide(
      context,
      side,
      restrictedTo(terms, state, isCovered ? terms.false : not(terms, atBoth)),
      others,
    );
  });
  return new Goal(goal.start, goal.given, positions);
}

/**
 * One loop runs by itself. If it has an invariant under which it neither prints, reads nor faults, and a
 * rank, then every run leaves it, with the invariant true and the test false.
 */
export function alone(
  context: ProofContext,
  goal: Goal,
  side: Side,
  { guesses, ranks }: { readonly guesses: readonly Guess[]; readonly ranks: readonly Rank[] },
  tactic: Tactic,
): Goal | Gap {
  const { terms } = context;
  const loop = loopOf(goal, side);
  const entry = statesOf(goal);
  const { state, rest } = goal.positions[side];
  const onEntry = wrongGuesses(context, and(terms, goal.given, state.pathCondition), guesses, entry);
  if (onEntry) return atLoop(goal, side, onEntry);

  const loops = both((each) => (each === side ? loop : undefined));
  const { variables, invariant } = afterAnyTrips(terms, variablesOfBoth(entry), loops, guesses);
  const { value, isSafe } = loopTestOf(context, goal, side, variables[side]);
  const started = both((each) => ({
    ...restrictedTo(terms, state, invariant, value),
    variables: variables[each],
  }));
  const trip = runToEnd(
    context,
    goal.given,
    started,
    both((each) => loops[each]?.body ?? []),
    tactic,
  );
  if (isGap(trip)) return atLoop(goal, side, trip);

  const ended = statesOf(trip);
  const inTrip = and(terms, trip.given, started[side].pathCondition);
  const falls = ({ expression, least }: Rank): Term => {
    const [before, after] = [started, ended].map(
      (states) => meaningOf(terms, expression, states[side].variables).value,
    );
    return and(terms, atMost(terms, integer(terms, least), before), less(terms, after, before));
  };
  const gap =
    firstGap(context, and(terms, goal.given, state.pathCondition, invariant), [
      ["its test cannot fault", isSafe],
    ]) ??
    firstGap(context, inTrip, [
      ["it cannot fault", ended[side].pathCondition],
      ["it prints nothing", equal(terms, ended[side].output, state.output)],
      ["it reads nothing", equal(terms, ended[side].inputsRead, state.inputsRead)],
    ]) ??
    wrongGuesses(context, inTrip, guesses, ended) ??
    ([undefined, ...ranks].some(
      (rank) => !firstGap(context, inTrip, [["", rank ? falls(rank) : terms.false]]),
    )
      ? undefined
      : { claim: "it ends" });
  if (gap) return atLoop(goal, side, gap);

  const given = and(
    terms,
    goal.given,
    implies(terms, state.pathCondition, and(terms, invariant, not(terms, value))),
  );
  return resumeSide(
    context,
    new Goal(goal.start, given, goal.positions),
    side,
    { ...state, variables: variables[side] },
    rest,
  );
}
