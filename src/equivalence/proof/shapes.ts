import type { Goal, ProofContext } from "./core/goal.js";
import type { Side } from "./core/invariant.js";
import { peel, unroll } from "./core/rules.js";
import { SIDES } from "./guess.js";

// Ways to rewrite the loops that two programs are at, so that they may run in lockstep. Each is made only if it is tried.

type Shape = () => Goal;

const sidesAtLoops = ({ positions }: Goal): Side[] => SIDES.filter((side) => positions[side].loop);

/** Peels whichever loop the program is at, so many times. */
export const peeled = (context: ProofContext, goal: Goal, side: Side, times: number): Goal =>
  times === 0 || !goal.positions[side].loop
    ? goal
    : peeled(context, peel(context, goal, side), side, times - 1);

/** One loop peeled or unrolled, or both peeled. */
export function simpleShapes(context: ProofContext, goal: Goal): Shape[] {
  const sides = sidesAtLoops(goal);
  return [
    ...[peel, unroll].flatMap((rule) => sides.map((side) => () => rule(context, goal, side))),
    ...(sides.length === 2 ? [() => peel(context, peel(context, goal, 0), 1)] : []),
  ];
}

/**
 * A second peeling goes into a nested loop, or through one with few trips. A loop that is unrolled with a `break`
 * matches one that leaves its odd trips to another loop, and one that a flag ends has a trip less with a `break`.
 */
export function furtherShapes(context: ProofContext, goal: Goal): Shape[] {
  const sides = sidesAtLoops(goal);
  const unrolled = (from: Goal, side: Side, copies: number): Goal =>
    unroll(context, from, side, { copies, breaks: true });
  const peelings = [2, 3].flatMap((times) => sides.map((side) => () => peeled(context, goal, side, times)));
  if (sides.length < 2) return peelings;
  return [
    ...peelings,
    ...[2, 1, 3, 4].flatMap((copies) => sides.map((side) => () => unrolled(goal, side, copies))),
    () => unrolled(unrolled(goal, 0, 1), 1, 1),
  ];
}
