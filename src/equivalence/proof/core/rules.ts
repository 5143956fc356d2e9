import type { Arithmetic, Statement } from "../../../syntax/ast.js";
import { build } from "../../../syntax/builders.js";
import { integer } from "./arithmetic.js";
import { running, type State, where } from "./execution.js";
import {
  agreement,
  at,
  both,
  type Claim,
  firstGap,
  type Gap,
  Goal,
  isGap,
  loopOf,
  moved,
  resumed,
  runToEnd,
  type Setting,
  sameEffects,
  statesOf,
  type Tactic,
  testOf,
  variablesOf,
  wrongGuesses,
} from "./goal.js";
import { afterAnyTrips, type Both, type Guess, type Side } from "./invariant.js";
import { and, atMost, equal, iff, implies, less, not } from "./logic.js";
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
  setting: Setting,
  bodies: Both<readonly Statement[]>,
  variables: Variables,
  results: Iterable<string>,
  tactic: Tactic,
): true | Gap {
  const { terms } = setting;
  const state = { isHere: terms.true, variables, output: integer(terms, 0n), cursor: integer(terms, 0n) };
  const end = runToEnd(setting, terms.true, [state, state], bodies, tactic);
  if (isGap(end)) return end;
  const [one, other] = statesOf(end);
  const sameResults = Array.from(
    results,
    (name): Claim => [
      `both end with the same ${name}`,
      equal(terms, one.variables.get(name) as Term, other.variables.get(name) as Term),
    ],
  );
  return (
    firstGap(setting, end.given, agreement(setting, end)) ??
    firstGap(setting, and(terms, end.given, one.isHere), sameResults) ??
    true
  );
}

/** A loop that no run enters does nothing but evaluate its test. */
export function skip(setting: Setting, goal: Goal, side: Side): Goal | Gap {
  const { terms } = setting;
  const { state, rest } = goal.positions[side];
  const { value, isSafe } = testOf(setting, goal, side, state.variables);
  const gap = firstGap(setting, and(terms, goal.given, state.isHere, isSafe), [
    ["no run enters it", not(terms, value)],
  ]);
  return gap ? at(goal, side, gap) : resumed(setting, goal, side, where(terms, state, isSafe), rest);
}

/** `while b do S` is `if b then { S; while b do S }`. */
export function peel(setting: Setting, goal: Goal, side: Side): Goal {
  const { state, rest } = goal.positions[side];
  const loop = loopOf(goal, side);
  return resumed(setting, goal, side, state, running([build.if(loop.test, [...loop.body, loop])], rest));
}

/** `while b do S` is `while b do { S; if b then S }`. */
export function unroll(setting: Setting, goal: Goal, side: Side): Goal {
  const { state, rest } = goal.positions[side];
  const loop = loopOf(goal, side);
  const twice = { ...loop, body: [...loop.body, build.if(loop.test, loop.body)] };
  return resumed(setting, goal, side, state, running([twice], rest));
}

/**
 * Two loops make their trips together. If the guesses hold on entry and after each trip, and under them the
 * tests agree and a trip prints, reads and faults alike, then the loops leave together or not at all.
 * A run that never leaves them is settled, and from here on counts as one that stopped on both sides.
 *
 * This covers the runs that have come to both loops. Any others still stand before theirs.
 */
export function lockstep(
  setting: Setting,
  goal: Goal,
  guesses: readonly Guess[],
  tactic: Tactic,
): Goal | Gap {
  const { terms } = setting;
  const loops = [loopOf(goal, 0), loopOf(goal, 1)] as const;
  const entry = statesOf(goal);
  const atBoth = and(terms, entry[0].isHere, entry[1].isHere);
  const onEntry =
    firstGap(setting, and(terms, goal.given, atBoth), sameEffects(setting, entry, "before it")) ??
    wrongGuesses(setting, and(terms, goal.given, atBoth), guesses, entry);
  if (onEntry) return at(goal, 0, onEntry);

  const { variables, invariant } = afterAnyTrips(terms, variablesOf(entry), loops, guesses);
  const tests = both((side) => testOf(setting, goal, side, variables[side]));
  const atHead = and(terms, atBoth, invariant);
  const effects = { output: terms.symbol(), cursor: terms.symbol() };
  const past = (outcome: Term): Both<State> =>
    both((side) => ({
      ...effects,
      variables: variables[side],
      isHere: and(terms, atHead, tests[0].isSafe, outcome),
    }));
  const onTests = firstGap(setting, and(terms, goal.given, atHead), [
    ["its test faults alike in both", iff(terms, tests[0].isSafe, tests[1].isSafe)],
    [
      "both make the same number of trips",
      implies(terms, tests[0].isSafe, iff(terms, tests[0].value, tests[1].value)),
    ],
  ]);
  if (onTests) return at(goal, 0, onTests);

  const trip = runToEnd(setting, goal.given, past(tests[0].value), [loops[0].body, loops[1].body], tactic);
  if (isGap(trip)) return at(goal, 0, trip);
  const onTrip =
    firstGap(setting, trip.given, agreement(setting, trip, "in a trip")) ??
    wrongGuesses(setting, and(terms, trip.given, statesOf(trip)[0].isHere), guesses, statesOf(trip));
  if (onTrip) return at(goal, 0, onTrip);

  const left = past(not(terms, tests[0].value));
  const positions = both((side) => {
    const { state, rest } = goal.positions[side];
    const others = running([loops[side]], {
      frame: { kind: "merge", test: atBoth, state: left[side] },
      below: rest,
    });
    const isCovered = firstGap(setting, and(terms, goal.given, state.isHere), [["", atBoth]]) === undefined;
    return moved(setting, side, where(terms, state, isCovered ? terms.false : not(terms, atBoth)), others);
  });
  return new Goal(goal.start, goal.given, positions);
}

/**
 * One loop runs by itself. If it has an invariant under which it neither prints, reads nor faults, and a
 * rank, then every run leaves it, with the invariant true and the test false.
 */
export function alone(
  setting: Setting,
  goal: Goal,
  side: Side,
  { guesses, ranks }: { readonly guesses: readonly Guess[]; readonly ranks: readonly Rank[] },
  tactic: Tactic,
): Goal | Gap {
  const { terms } = setting;
  const loop = loopOf(goal, side);
  const entry = statesOf(goal);
  const { state, rest } = goal.positions[side];
  const onEntry = wrongGuesses(setting, and(terms, goal.given, state.isHere), guesses, entry);
  if (onEntry) return at(goal, side, onEntry);

  const loops = both((each) => (each === side ? loop : undefined));
  const { variables, invariant } = afterAnyTrips(terms, variablesOf(entry), loops, guesses);
  const { value, isSafe } = testOf(setting, goal, side, variables[side]);
  const started = both((each) => ({ ...where(terms, state, invariant, value), variables: variables[each] }));
  const trip = runToEnd(
    setting,
    goal.given,
    started,
    both((each) => loops[each]?.body ?? []),
    tactic,
  );
  if (isGap(trip)) return at(goal, side, trip);

  const ended = statesOf(trip);
  const inTrip = and(terms, trip.given, started[side].isHere);
  const falls = ({ expression, least }: Rank): Term => {
    const [before, after] = [started, ended].map(
      (states) => meaningOf(terms, expression, states[side].variables).value,
    );
    return and(terms, atMost(terms, integer(terms, least), before), less(terms, after, before));
  };
  const gap =
    firstGap(setting, and(terms, goal.given, state.isHere, invariant), [["its test cannot fault", isSafe]]) ??
    firstGap(setting, inTrip, [
      ["it cannot fault", ended[side].isHere],
      ["it prints nothing", equal(terms, ended[side].output, state.output)],
      ["it reads nothing", equal(terms, ended[side].cursor, state.cursor)],
    ]) ??
    wrongGuesses(setting, inTrip, guesses, ended) ??
    ([undefined, ...ranks].some(
      (rank) => !firstGap(setting, inTrip, [["", rank ? falls(rank) : terms.false]]),
    )
      ? undefined
      : { claim: "it ends" });
  if (gap) return at(goal, side, gap);

  const given = and(
    terms,
    goal.given,
    implies(terms, state.isHere, and(terms, invariant, not(terms, value))),
  );
  return resumed(
    setting,
    new Goal(goal.start, given, goal.positions),
    side,
    { ...state, variables: variables[side] },
    rest,
  );
}
