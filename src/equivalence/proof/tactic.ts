import type { Loop } from "../../syntax/compound.js";
import { type AloneStrategy, aloneTacticFor } from "./alone-tactic.js";
import { type CallClues, type CallStrategy, callTacticFor, type WaitingLoop } from "./call-tactic.js";
import type { ContractSearch } from "./contract-search.js";
import { and } from "./core/boolean-terms.js";
import {
  type Gap,
  type Goal,
  isAtEnd,
  isGap,
  loopOf,
  loopTestOf,
  type ProofContext,
  type Tactic,
} from "./core/goal.js";
import type { Both, Side } from "./core/invariant.js";
import { lockstep, peel, skip } from "./core/rules.js";
import type { LoopUse, Reshaping } from "./findings.js";
import { firstSuccess } from "./first-success.js";
import { SIDES } from "./guess.js";
import { type GuessClues, houdiniFor } from "./houdini.js";
import { jumpOutOf } from "./jumps-out.js";
import type { RankingSearch } from "./ranking/search.js";
import { furtherShapes, simpleShapes } from "./shapes.js";

// Chooses which rule to apply, and with which guesses. Nothing here is trusted.

/** One way to look for a proof. */
export interface Strategy extends CallStrategy, AloneStrategy {
  /** Whether to peel or unroll loops that do not run in lockstep as they are. */
  readonly reshapes?: boolean;
  /** With `reshapes`: whether to try `furtherShapes` too, and all of them before a loop is taken by itself. */
  readonly reshapesMore?: boolean;
  /** Whether to peel both loops of each pair first, as code that was hoisted out of one needs. */
  readonly peelsFirst?: boolean;
  /** Whether to go trip by trip through a loop that the other program lacks, while its test is plainly true. */
  readonly unrollsFully?: boolean;
  /** With `unrollsFully`: whether to do so too with a loop that both programs have. */
  readonly unrollsShared?: boolean;
}

/** What is believed of the two programs' loops and calls. */
export interface Clues extends CallClues, GuessClues {
  readonly rankings: Both<RankingSearch>;
}

type RuleResult = Goal | Gap;

const MOST_RESHAPES = { simple: 24, further: 96 };
/** The same two loops may come up again, as when a pass has copied one. That must not go on for ever. */
const MOST_REPEATS = 8;
const MOST_UNROLLED_TRIPS = 256;
/** A trip that may jump out counts as so many, since its condition stays in the terms of all later ones. */
const WEIGHT_OF_JUMP = 8;

export function tacticFor(
  context: ProofContext,
  strategy: Strategy,
  clues: Clues,
  contracts: ContractSearch,
  uses: LoopUse[],
): Tactic {
  const { hasCounterpart } = clues;
  const houdini = houdiniFor(context.terms, strategy, clues, uses);
  const aloneTactic = aloneTacticFor(context, strategy, { rankings: clues.rankings, houdini, tactic });
  /** The loops of which `unrollsFully` has peeled some trips. */
  const begun = new Set<Loop | undefined>();
  const reshapingOf = (loop: Loop | undefined): Reshaping | undefined =>
    begun.has(loop) ? "peeled" : undefined;
  const provedAlone = (goal: Goal, side: Side): RuleResult =>
    aloneTactic(goal, side, reshapingOf(loopOf(goal, side)));
  const stepAtCall = callTacticFor(context, strategy, clues, contracts);
  const { terms, oracle, solverLevel } = context;
  let shapesTried = 0;
  let unrolledTrips = 0;

  const loopsAt = ({ positions }: Goal): Both<Loop | undefined> => [positions[0].loop, positions[1].loop];

  /** Pairing gets somewhere only if every run that enters one of the loops has come to the other. */
  function isWorthPairing(goal: Goal): boolean {
    const follows = (side: Side, by: typeof solverLevel): boolean => {
      const { state, value } = loopTestOf(context, goal, side);
      const enters = and(terms, goal.given, state.pathCondition, value);
      return oracle.unproved(enters, [goal.positions[1 - side].state.pathCondition], by).size === 0;
    };
    return (["identity", solverLevel] as const).some((by) => follows(0, by) || follows(1, by));
  }

  function provedInLockstep(goal: Goal): RuleResult {
    const loops = loopsAt(goal);
    if (!loops[0] || !loops[1] || !isWorthPairing(goal)) return unmatched(loops);
    return houdini.withInvariant(
      goal,
      loops,
      (guesses) => lockstep(context, goal, guesses, tactic),
      () => ({ reshaping: reshapingOf(loops[0]) }),
    );
  }

  function reshaped(goal: Goal): (() => RuleResult)[] {
    const sides = SIDES.filter((side) => goal.positions[side].loop);
    const shapes = [
      ...simpleShapes(context, goal),
      ...(strategy.reshapesMore ? furtherShapes(context, goal) : []),
    ];
    const onward = (next: Goal): RuleResult =>
      loopsAt(next).every(Boolean) || !loopsAt(next).some(Boolean)
        ? provedInLockstep(next)
        : skip(context, next, loopsAt(next)[0] ? 0 : 1);
    // A loop whose first trip always jumps out is gone once that trip is peeled.
    const peeledAway = (side: Side): RuleResult => {
      const next = peel(context, goal, side);
      return next.positions[side].loop === goal.positions[side].loop ? { claim: "" } : next;
    };
    return [
      ...shapes.map((shape) => () => onward(shape())),
      ...sides.filter((side) => jumpOutOf(loopOf(goal, side))).map((side) => () => peeledAway(side)),
    ].map(
      (reshape) => () =>
        shapesTried++ < MOST_RESHAPES[strategy.reshapesMore ? "further" : "simple"]
          ? reshape()
          : { claim: "" },
    );
  }

  /** Gets at least one program past a loop. */
  function step(goal: Goal, justPaired: Both<Loop | undefined>): RuleResult {
    const loops = loopsAt(goal);
    const sides = ([0, 1] as const).filter((side) => loops[side]);
    for (const side of sides) {
      const skipped = skip(
        loops[side] === justPaired[side] ? context : { ...context, solverLevel: "identity" },
        goal,
        side,
      );
      if (!isGap(skipped)) return skipped;
    }
    const isLone = (side: Side): boolean =>
      sides.length === 1 ||
      (!hasCounterpart(side, loops[side] as Loop) &&
        hasCounterpart(side === 0 ? 1 : 0, loops[1 - side] as Loop));
    // A loop that is left over from unrolling has few trips, and peeling them knows more than an invariant.
    const isAloneFirst = (side: Side): boolean => isLone(side) && !strategy.reshapesMore;
    const tries = [
      ...sides.filter(isAloneFirst).map((side) => () => provedAlone(goal, side)),
      ...(sides.length === 2 ? [() => provedInLockstep(goal)] : []),
      ...(strategy.reshapes ? reshaped(goal) : []),
      ...sides.filter((side) => !isAloneFirst(side)).map((side) => () => provedAlone(goal, side)),
    ];
    return firstSuccess(tries);
  }

  function waitingLoop(goal: Goal, justPaired: Both<Loop | undefined>): WaitingLoop | undefined {
    const side = SIDES.find((each) => goal.positions[each].loop);
    if (side === undefined) return undefined;
    const loop = loopOf(goal, side);
    return {
      isLone: loop === justPaired[side] || !hasCounterpart(side, loop),
      step: () => step(goal, justPaired),
    };
  }

  function sideToUnroll(goal: Goal): Side | undefined {
    const loops = loopsAt(goal);
    return ([0, 1] as const).find((side) => {
      const { loop } = goal.positions[side];
      if (loop === undefined || (!strategy.unrollsShared && loops[1 - side] && hasCounterpart(side, loop)))
        return false;
      return loopTestOf(context, goal, side).value === terms.true;
    });
  }

  function tactic(start: Goal): RuleResult {
    const arePeeled = new Set<Loop | undefined>();
    let repeats = 0;
    let [goal, last]: [RuleResult, Both<Loop | undefined>] = [start, [undefined, undefined]];
    while (!isGap(goal) && !isAtEnd(goal)) {
      const loops = loopsAt(goal);
      if (goal.positions.some(({ call }) => call)) {
        goal = stepAtCall(goal, houdini.depth(), waitingLoop(goal, last));
        // A callee's loops are met anew in each call.
        repeats = 0;
        continue;
      }
      const side: Side | undefined = strategy.unrollsFully ? sideToUnroll(goal) : undefined;
      if (side !== undefined) {
        unrolledTrips += jumpOutOf(loopOf(goal, side)) ? WEIGHT_OF_JUMP : 1;
        if (unrolledTrips > MOST_UNROLLED_TRIPS) return unmatched(loops);
        begun.add(loops[side]);
        goal = peel(context, goal, side);
        continue;
      }
      repeats = loops[0] === last[0] && loops[1] === last[1] ? repeats + 1 : 0;
      if (repeats > MOST_REPEATS) return unmatched(loops);
      if (strategy.peelsFirst && loops.every((loop) => loop && !arePeeled.has(loop))) {
        for (const loop of loops) arePeeled.add(loop);
        goal = peel(context, peel(context, goal, 0), 1);
        continue;
      }
      goal = step(goal, last);
      last = loops;
    }
    return goal;
  }

  return tactic;
}

function unmatched(loops: Both<Loop | undefined>): Gap {
  const side = loops[0] ? 0 : 1;
  return {
    claim: "the other program has a loop to match it",
    loop: loops[side] && { side, node: loops[side] },
  };
}
