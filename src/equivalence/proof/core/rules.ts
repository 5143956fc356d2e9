import type { Statement } from "../../../syntax/ast.js";
import { build } from "../../../syntax/builders.js";
import { hasEffect } from "../../../syntax/walk.js";
import { and, iff, implies, not, or } from "./boolean-terms.js";
import { takesAny } from "./consumption.js";
import { goingOn, head, ifGoingOn, type Jump, push, stepOf, tripOf } from "./continuation.js";
import { type Jumped, withJump } from "./execution.js";
import {
  atLoop,
  both,
  firstGap,
  type Gap,
  Goal,
  hasNoEffect,
  isGap,
  loopOf,
  loopTestOf,
  type ProofContext,
  resumeSide,
  resumeTogether,
  runToEnd,
  sameBehaviour,
  sameEffects,
  statesOf,
  type Tactic,
  variablesOfBoth,
  wrongGuesses,
} from "./goal.js";
import { type Guess, type Side, withAnyValues, writtenIn } from "./invariant.js";
import { fallsIn, type Rank, type Transition } from "./ranking.js";
import { restrictedTo, type SymbolicState } from "./state.js";
import type { TermTable } from "./terms.js";

// The proof rules for loops. Each takes two programs a step further, or says what it could not show. A program is at a
// loop when it is about to evaluate its test, so every kind of loop is a `while` here.

/** A loop that no run enters does nothing but evaluate its test. */
export function skip(context: ProofContext, goal: Goal, side: Side): Goal | Gap {
  const { terms } = context;
  const { state, value } = loopTestOf(context, goal, side);
  const gap = firstGap(context, and(terms, goal.given, state.pathCondition), [
    ["no run enters it", not(terms, value)],
  ]);
  return gap ? atLoop(goal, side, gap) : resumeSide(context, goal, side, { state });
}

/** `while b do S` is `if b then { S; while b do S }`, where a jump in the first `S` keeps its target. */
export function peel(context: ProofContext, goal: Goal, side: Side): Goal {
  const loop = loopOf(goal, side);
  const peeled = ifGoingOn(loop, [...tripOf(loop), head(loop)]);
  return resumeSide(context, goal, side, { rest: push([peeled], goal.positions[side].rest) });
}

/**
 * `while b do S` is `while b do { S; if b then S else break }`, and so on for more `copies` of `S`. A `continue` in one
 * of them only starts the next group of trips early.
 *
 * If the loop has no step and `b` can be evaluated twice, the `break` is needless, and is left out unless `breaks`. With
 * one copy, such a loop becomes `while b do { S; if b then skip else break }`, and any other stays as it is.
 */
export function unroll(
  context: ProofContext,
  goal: Goal,
  side: Side,
  { copies = 2, breaks = false } = {},
): Goal {
  const loop = loopOf(goal, side);
  const step = stepOf(loop);
  const mayTestAgain = step.length === 0 && !takesAny([build.assert(loop.test)], ["input", "choice"]);
  const otherwise = mayTestAgain && !breaks ? [] : [build.break()];
  const followedBy = (next: readonly Statement[]): Statement[] => [
    ...loop.body,
    ...step,
    build.if(goingOn(loop), next, otherwise),
  ];
  let body = copies === 1 && mayTestAgain ? followedBy([]) : loop.body;
  for (let made = 1; made < copies; made++) body = followedBy(body);
  return resumeSide(context, goal, side, {
    rest: push([head({ ...loop, body })], goal.positions[side].rest),
  });
}

/**
 * Two loops make their trips together. If the guesses hold on entry and after each trip, and under them one loop
 * comes back to its test just when the other does, with the same effects, then they leave together or not at all.
 * A run that never leaves them is proved alike, and from here on counts as one that stopped on both sides.
 *
 * If the tests agree and no run jumps out, a trip must also fault alike, and nothing of it is needed afterwards.
 * Otherwise the trip stands for the last one too, and the runs that it ends go on from where it ends them.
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
    wrongGuesses(context, and(terms, goal.given, atBoth), guesses, variablesOfBoth(entry));
  if (onEntry) return atLoop(goal, 0, onEntry);

  const written = both((side) => writtenIn(loops[side]));
  const { variables, claim: invariant } = withAnyValues(terms, variablesOfBoth(entry), written, guesses);
  const atHead = {
    pathCondition: and(terms, atBoth, invariant),
    output: terms.symbol(),
    inputsRead: terms.symbol(),
    choicesMade: takesAny(loops, ["choice"]) ? terms.symbol() : entry[0].choicesMade,
  };
  const tests = both((side) => loopTestOf(context, goal, side, { ...atHead, variables: variables[side] }));
  const onTests = firstGap(context, and(terms, goal.given, atHead.pathCondition), [
    ["its test faults alike in both", iff(terms, tests[0].isSafe, tests[1].isSafe)],
    [
      "both make the same number of trips",
      implies(terms, tests[0].isSafe, iff(terms, tests[0].value, tests[1].value)),
    ],
    ...sameEffects(context, [tests[0].state, tests[1].state], "in its test"),
  ]);
  if (onTests && !hasEffect(loops, "jump")) return atLoop(goal, 0, onTests);
  const afterTest = (side: Side, goesOn: boolean): SymbolicState => {
    // Where the tests agree, the first stands for both, so that more terms are the same.
    const { state, value } = tests[onTests ? side : 0];
    return { ...restrictedTo(terms, state, goesOn ? value : not(terms, value)), variables: variables[side] };
  };

  const trip = runToEnd(
    context,
    goal.given,
    both((side) => afterTest(side, true)),
    both((side) => tripOf(loops[side])),
    tactic,
  );
  if (isGap(trip)) return atLoop(goal, 0, trip);
  const ended = statesOf(trip);
  const comesBack = and(terms, trip.given, ended[0].pathCondition);
  const mayBeLast = onTests !== undefined || trip.positions.some(({ jumped }) => jumped.size > 0);
  const onTrip =
    (mayBeLast
      ? (firstGap(context, trip.given, [
          ["both leave it in the same trip", iff(terms, ended[0].pathCondition, ended[1].pathCondition)],
        ]) ?? firstGap(context, comesBack, sameEffects(context, ended, "in a trip")))
      : firstGap(context, trip.given, sameBehaviour(context, ended, "in a trip"))) ??
    wrongGuesses(context, comesBack, guesses, variablesOfBoth(ended));
  if (onTrip) return atLoop(goal, 0, onTrip);

  const positions = both((side) => {
    const byTest = afterTest(side, false);
    const exited = mayBeLast
      ? { ...ended[side], pathCondition: byTest.pathCondition, variables: byTest.variables }
      : byTest;
    const jumped = withJumpsOut(terms, goal, trip, side);
    return resumeTogether(context, goal, side, { atBoth, after: exited, jumped, again: head(loops[side]) });
  });
  return new Goal(goal.start, mayBeLast ? trip.given : goal.given, positions);
}

export const LOOP_ENDS = "it ends";

/** What a search proposes for a loop that runs by itself. */
export interface LoopProposal {
  readonly guesses: readonly Guess[];
  /** Ranking functions to try, in turn. The rule asks for no more once one falls. */
  rankings(transition: Transition): Iterable<readonly Rank[]>;
}

/**
 * One loop runs by itself. If it has an invariant under which it has no effect and cannot fault, and a ranking function
 * that falls on each trip after which it makes another, then every run leaves it from a state in which the invariant
 * holds: by its test, or by a jump in one more trip.
 */
export function alone(
  context: ProofContext,
  goal: Goal,
  side: Side,
  { guesses, rankings }: LoopProposal,
  tactic: Tactic,
): Goal | Gap {
  const { terms } = context;
  const loop = loopOf(goal, side);
  const entry = statesOf(goal);
  const state = entry[side];
  const onEntry = wrongGuesses(
    context,
    and(terms, goal.given, state.pathCondition),
    guesses,
    variablesOfBoth(entry),
  );
  if (onEntry) return atLoop(goal, side, onEntry);

  const written = both((each) => (each === side ? writtenIn(loop) : []));
  const { variables, claim: invariant } = withAnyValues(terms, variablesOfBoth(entry), written, guesses);
  const test = loopTestOf(context, goal, side, { ...state, variables: variables[side] });
  const started = both((each) => ({
    ...restrictedTo(terms, state, invariant, test.value),
    variables: variables[each],
  }));
  const trip = runToEnd(
    context,
    goal.given,
    started,
    both((each) => (each === side ? tripOf(loop) : [])),
    tactic,
  );
  if (isGap(trip)) return atLoop(goal, side, trip);

  const ended = statesOf(trip);
  const jumps = [...trip.positions[side].jumped.values()];
  const jumpsOut = jumps.reduce((any, { pathCondition }) => or(terms, any, pathCondition), terms.false);
  const inTrip = and(terms, trip.given, started[side].pathCondition);
  const comesBack = and(terms, inTrip, not(terms, jumpsOut));
  function ends(): boolean {
    const transition = {
      premise: and(terms, comesBack, loopTestOf(context, goal, side, ended[side]).value),
      before: started[side].variables,
      after: ended[side].variables,
    };
    for (const ranks of rankings(transition))
      if (!firstGap(context, transition.premise, [["", fallsIn(terms, ranks, transition)]])) return true;
    return false;
  }
  const gap =
    firstGap(context, and(terms, goal.given, state.pathCondition, invariant), [
      ["its test cannot fault", test.isSafe],
      ...hasNoEffect(context, state, test.state),
    ]) ??
    firstGap(context, inTrip, [
      ["it cannot fault", or(terms, ended[side].pathCondition, jumpsOut)],
      ...hasNoEffect(context, state, ended[side]),
    ]) ??
    wrongGuesses(context, comesBack, guesses, variablesOfBoth(ended)) ??
    (ends() ? undefined : { claim: LOOP_ENDS });
  if (gap) return atLoop(goal, side, gap);

  const isLast = and(terms, invariant, or(terms, not(terms, test.value), jumpsOut));
  const given = and(
    terms,
    jumps.length > 0 ? trip.given : goal.given,
    implies(terms, state.pathCondition, isLast),
  );
  return resumeSide(context, new Goal(goal.start, given, goal.positions), side, {
    state: { ...restrictedTo(terms, state, not(terms, jumpsOut)), variables: variables[side] },
    jumped: withJumpsOut(terms, goal, trip, side),
  });
}

/** The runs that had jumped when a program came to its loop, and those that jump out of it in `trip`. */
function withJumpsOut(terms: TermTable, goal: Goal, trip: Goal, side: Side): Jumped {
  let { jumped, rest } = goal.positions[side];
  for (const [jump, runs] of trip.positions[side].jumped)
    jumped = withJump(terms, jumped, rest, jump as Jump, runs);
  return jumped;
}
