import type { CallGraph } from "../../syntax/call-graph.js";
import type { ContractSearch } from "./contract-search.js";
import { and } from "./core/boolean-terms.js";
import { callAlone, calleeOf, pairCalls, skipCall, unfold } from "./core/call-rules.js";
import type { PendingCall } from "./core/calls.js";
import type { Contract } from "./core/contract.js";
import { both, type Gap, type Goal, isGap, type ProofContext } from "./core/goal.js";
import { constantIn } from "./core/integer-terms.js";
import type { Both, Side } from "./core/invariant.js";
import type { CallMatching } from "./counterparts.js";
import { firstSuccess } from "./first-success.js";
import { SIDES } from "./guess.js";
import { recursionDepthAt } from "./recursion-depth.js";

// Chooses which rule to apply to a call. Nothing here is trusted.

export interface CallStrategy {
  /** Whether to unfold every call that is not recursive. By default, a call that both programs make gets a contract. */
  readonly unfolds?: boolean;
  /** The program that has a recursive call where the other may have its callee's body. */
  readonly unfoldsRecursionOf?: Side;
  /** Whether to go call by call through a recursion that the other program lacks, while an argument is a constant. */
  readonly unrollsFully?: boolean;
}

export interface CallClues {
  readonly callGraphs: Both<CallGraph>;
  readonly matching: CallMatching;
}

/** Where the other program is, if that is at a loop. */
export interface WaitingLoop {
  readonly isLone: boolean;
  step(): Goal | Gap;
}

const MOST_UNFOLDED = 5000;
const MOST_RECURSIVE_UNFOLDED = 256;
/** The search recurses once for each level of loops, and unfolding adds those of the callees. */
const MOST_NESTED_LOOPS = 32;

/** The result takes at least one program a step further, if one is at a call. `depth` counts the loops that they are in. */
export function callTacticFor(
  context: ProofContext,
  strategy: CallStrategy,
  { callGraphs, matching }: CallClues,
  contracts: ContractSearch,
): (goal: Goal, depth: number, loop: WaitingLoop | undefined) => Goal | Gap {
  const { terms, oracle, solverLevel } = context;
  let unfolded = 0;
  let recursiveUnfolded = 0;

  const callAt = (goal: Goal, side: Side): PendingCall => goal.positions[side].call as PendingCall;
  const isRecursive = (goal: Goal, side: Side): boolean =>
    callGraphs[side].isRecursive(callAt(goal, side).node.callee);

  /** Of two calls of one procedure in one statement, it does not tell which the other program has kept. */
  function isLone(goal: Goal, side: Side): boolean {
    const [own, others] = matching.countsLike(side, callAt(goal, side).node);
    return isRecursive(goal, side) ? others === 0 : others !== own;
  }

  const arePartners = ({ positions: [{ call: one }, { call: other }] }: Goal): boolean =>
    one !== undefined && other !== undefined && matching.arePartners(one.node.callee, other.node.callee);

  function isUnfoldedAtOnce(goal: Goal, side: Side): boolean {
    const { values, node } = callAt(goal, side);
    if (!isRecursive(goal, side)) {
      // A pass removes a call with a loop only if it is dead, and then a contract spares matching that loop.
      const isIdle = matching.areRelated && node.summary?.effects.includes("divergence");
      return strategy.unfolds || (isLone(goal, side) && !isIdle);
    }
    if (
      strategy.unrollsFully &&
      isLone(goal, side) &&
      values.some((value) => constantIn(value) !== undefined)
    )
      return recursiveUnfolded++ < MOST_RECURSIVE_UNFOLDED;
    const other = goal.positions[1 - side].call;
    const isMatched = arePartners(goal) && values.every((value, at) => value === other?.values[at]);
    return strategy.unfoldsRecursionOf === side && !isMatched && recursionDepthAt(goal.positions[side]) === 0;
  }

  function withContract(
    goal: Goal,
    sides: readonly Side[],
    rule: (contract: Contract) => Goal | Gap,
  ): Goal | Gap {
    const procedures = both((side) => (sides.includes(side) ? calleeOf(context, goal, side) : undefined));
    for (;;) {
      const contract = contracts.contractFor(procedures);
      if ("claim" in contract)
        return contract.loop || contract.call ? contract : open(goal, sides[0], contract.claim);
      const outcome = rule(contract);
      if (!isGap(outcome) || outcome.guesses === undefined) return outcome;
      contracts.dropPreconditions(contract, outcome.guesses);
    }
  }

  const open = (goal: Goal, side: Side, claim = "the other program has a call to match it"): Gap => ({
    claim,
    call: { side, node: callAt(goal, side).node },
  });

  /** Pairing gets somewhere only if every run that makes one of the calls has come to the other. */
  function provedTogether(goal: Goal): Goal | Gap {
    const [one, other] = goal.positions.map(({ state }) => state.pathCondition);
    const follows = (from: typeof one, to: typeof one, by: typeof solverLevel): boolean =>
      oracle.unproved(and(terms, goal.given, from), [to], by).size === 0;
    return (["identity", solverLevel] as const).some(
      (by) => follows(one, other, by) || follows(other, one, by),
    )
      ? withContract(goal, SIDES, (contract) => pairCalls(context, goal, contract))
      : open(goal, 0);
  }

  function provedAlone(goal: Goal, side: Side): Goal | Gap {
    const skipped = skipCall(context, goal, side);
    if (!isGap(skipped)) return skipped;
    // No rank is shown to be bounded without a solver.
    if (solverLevel === "identity" && isRecursive(goal, side)) return open(goal, side);
    return withContract(goal, [side], (contract) => callAlone(context, goal, side, contract));
  }

  return (goal, depth, loop) => {
    const sides = SIDES.filter((side) => goal.positions[side].call);
    const unfolding = (side: Side): Goal | Gap =>
      unfolded++ < MOST_UNFOLDED && depth < MOST_NESTED_LOOPS
        ? unfold(context, goal, side)
        : open(goal, side);
    const eager = sides.find((side) => isUnfoldedAtOnce(goal, side));
    if (eager !== undefined) return unfolding(eager);

    const together = (): Goal | Gap => provedTogether(goal);
    const aloneOn = (some: readonly Side[]) => some.map((side) => () => provedAlone(goal, side));
    const unfoldedOn = (some: readonly Side[]) =>
      some.filter((side) => !isRecursive(goal, side)).map((side) => () => unfolding(side));
    const lone = sides.filter((side) => isLone(goal, side));
    const matched = sides.filter((side) => !lone.includes(side));
    const tries = [
      ...aloneOn(lone),
      ...unfoldedOn(lone),
      ...(loop?.isLone ? [loop.step] : []),
      ...(arePartners(goal) ? [together] : []),
      ...unfoldedOn(matched),
      ...aloneOn(matched),
      ...(loop && !loop.isLone ? [loop.step] : []),
      ...(sides.length === 2 && !arePartners(goal) ? [together] : []),
    ];
    return firstSuccess(tries);
  };
}
