import { and, implies, not } from "./boolean-terms.js";
import { onEntry, onReturn, type PendingCall, type RunningCall } from "./calls.js";
import { run } from "./continuation.js";
import { type Contract, changedBy, type Ending } from "./contract.js";
import { entering, withJump } from "./execution.js";
import type { FlatProcedure } from "./flatten.js";
import {
  both,
  firstGap,
  type Gap,
  Goal,
  type ProofContext,
  resumeSide,
  resumeTogether,
  sameEffects,
  statesOf,
  wrongGuesses,
} from "./goal.js";
import { type Both, type Side, withAnyValues } from "./invariant.js";
import type { Variables } from "./meaning.js";
import { isBelow, measureOf } from "./ranking.js";
import type { Runs } from "./state.js";
import { freshLike } from "./value-terms.js";

// The proof rules for calls. A program is at a call when it has evaluated the arguments. The last two rules take a
// contract on trust, and note that in the context: see lemmas.ts.

export const RECURSION_ENDS = "its recursion ends";

function callOf({ positions }: Goal, side: Side): PendingCall {
  const { call } = positions[side];
  if (call === undefined) throw new Error("a rule for calls was applied where there is none");
  return call;
}

export const calleeOf = ({ procedures }: ProofContext, goal: Goal, side: Side): FlatProcedure =>
  procedures[side].get(callOf(goal, side).node.callee) as FlatProcedure;

const atCall = (goal: Goal, side: Side, gap: Gap): Gap => ({
  ...gap,
  call: { side, node: callOf(goal, side).node },
});

/** A call that no run makes does nothing. */
export function skipCall(context: ProofContext, goal: Goal, side: Side): Goal | Gap {
  const { terms } = context;
  const { state } = goal.positions[side];
  const gap = firstGap(context, goal.given, [["no run makes it", not(terms, state.pathCondition)]]);
  if (gap) return atCall(goal, side, gap);
  return resumeSide(context, goal, side, { state: { ...state, pathCondition: terms.false } });
}

/** A call is its callee's body. */
export function unfold(context: ProofContext, goal: Goal, side: Side): Goal {
  const callee = calleeOf(context, goal, side);
  const inside = entering(context.terms, goal.positions[side], callOf(goal, side), callee, [
    run(callee.body),
  ]);
  return resumeSide(context, goal, side, inside);
}

/**
 * Two calls are made together, where their contract's precondition holds. A run that faults in them or never ends is
 * proved alike by the contract, and from here on counts as one that stopped on both sides.
 *
 * This covers the runs that have reached both calls. A run that has reached only one is still before that call.
 */
export function pairCalls(context: ProofContext, goal: Goal, contract: Contract): Goal | Gap {
  const { terms } = context;
  const before = statesOf(goal);
  const start = startOfCalls(context, goal, contract, [0, 1]);
  const atBoth = and(terms, before[0].pathCondition, before[1].pathCondition);
  const gap =
    firstGap(context, and(terms, goal.given, atBoth), sameEffects(context, before, "before it")) ??
    wrongGuesses(context, and(terms, goal.given, atBoth), contract.requires, start);
  if (gap) return atCall(goal, 0, gap);
  context.assumed.add(contract);

  const mayHalt = contract.procedures.some((each) => each?.footprint.effects.includes("halt"));
  const halts = mayHalt ? freshLike(terms, terms.true) : terms.false;
  const returned = afterCalls(context, contract, "Return", start);
  const halted = mayHalt ? afterCalls(context, contract, "Halt", start) : undefined;
  const effects = { output: terms.symbol(), inputsRead: terms.symbol(), choicesMade: terms.symbol() };
  const positions = both((side) => {
    const { jumped, rest } = goal.positions[side];
    const halting: Runs | undefined = halted && {
      pathCondition: and(terms, atBoth, halts, halted.claim),
      variables: halted.variables[side],
    };
    return resumeTogether(context, goal, side, {
      atBoth,
      again: { kind: "call", call: callOf(goal, side) },
      jumped: halting ? withJump(terms, jumped, rest, "Halt", halting) : jumped,
      after: {
        ...effects,
        pathCondition: and(terms, atBoth, not(terms, halts), returned.claim),
        variables: onReturn(terms, runningCall(context, goal, side), returned.variables[side]),
      },
    });
  });
  return new Goal(goal.start, goal.given, positions);
}

/**
 * One call is made by itself, where its contract's precondition holds. So it returns, with no effect. Within the proof
 * of such a contract, its ranks must be below those of that one.
 */
export function callAlone(context: ProofContext, goal: Goal, side: Side, contract: Contract): Goal | Gap {
  const { terms, measure } = context;
  const { state } = goal.positions[side];
  const start = startOfCalls(context, goal, contract, [side]);
  const reached = and(terms, goal.given, state.pathCondition);
  const falls = measure ? isBelow(terms, measureOf(terms, contract.ranks, start[side]), measure) : terms.true;
  const gap =
    wrongGuesses(context, reached, contract.requires, start) ??
    firstGap(context, reached, [[RECURSION_ENDS, falls]]);
  if (gap) return atCall(goal, side, gap);
  context.assumed.add(contract);

  const { variables, claim } = afterCalls(context, contract, "Return", start);
  const given = and(terms, goal.given, implies(terms, state.pathCondition, claim));
  return resumeSide(context, new Goal(goal.start, given, goal.positions), side, {
    state: { ...state, variables: onReturn(terms, runningCall(context, goal, side), variables[side]) },
  });
}

/** The variables once these sides have entered their callees, which must be the contract's. */
function startOfCalls(
  context: ProofContext,
  goal: Goal,
  contract: Contract,
  sides: readonly Side[],
): Both<Variables> {
  return both((side) => {
    const { variables } = goal.positions[side].state;
    const callee = sides.includes(side) ? calleeOf(context, goal, side) : undefined;
    if (callee !== contract.procedures[side]) throw new Error("a contract was applied to other procedures");
    return callee ? onEntry(context.terms, callee, callOf(goal, side).values, variables) : variables;
  });
}

function afterCalls(
  { terms }: ProofContext,
  contract: Contract,
  ending: Ending,
  start: Both<Variables>,
): ReturnType<typeof withAnyValues> {
  const changed = both((side) => changedBy(contract.procedures[side], ending));
  return withAnyValues(terms, start, changed, contract.ensures(ending, start));
}

const runningCall = (context: ProofContext, goal: Goal, side: Side): RunningCall => ({
  node: callOf(goal, side).node,
  callee: calleeOf(context, goal, side),
  saved: goal.positions[side].state.variables,
});
