import type { Loop } from "../../../syntax/compound.js";
import { equal, iff } from "./boolean-terms.js";
import { type Frame, goingOn } from "./continuation.js";
import { advance, type ProgramPosition, type Progress, starting } from "./execution.js";
import { type Both, claimOf, type Guess, type Side } from "./invariant.js";
import type { Variables } from "./meaning.js";
import type { Oracle, SolverLevel } from "./oracle.js";
import { type Evaluation, evaluate, type SymbolicContext, type SymbolicState } from "./state.js";
import type { Term } from "./terms.js";

// What the rules work on, and the steps that they share.

/** Two programs part of the way through. Only the core makes one. */
export class Goal {
  constructor(
    /** Identifies the call of `runToEnd` that made it, so that a tactic cannot return a goal from another one. */
    readonly start: object,
    /** What may be assumed of every run. */
    readonly given: Term,
    readonly positions: Both<ProgramPosition>,
  ) {}
}

/** What a rule could not show. If `guesses` lists the wrong ones, the rule may succeed without them. */
export interface Gap {
  readonly claim: string;
  readonly loop?: { readonly side: Side; readonly node: Loop } | undefined;
  readonly guesses?: readonly Guess[];
}

export const isGap = (outcome: Goal | Gap): outcome is Gap => !(outcome instanceof Goal);

/** Takes both programs to their ends, by the rules. */
export type Tactic = (goal: Goal) => Goal | Gap;

export interface ProofContext extends SymbolicContext {
  readonly oracle: Oracle;
  readonly solverLevel: SolverLevel;
  readonly solverLevelForGuesses: SolverLevel;
  /** Whether the second program follows the `else` of each `if` first. */
  readonly swapsArms: boolean;
}

export type Obligation = readonly [wording: string, term: Term];

export const both = <T>(make: (side: Side) => T): Both<T> => [make(0), make(1)];
export const statesOf = ({ positions }: Goal): Both<SymbolicState> => both((side) => positions[side].state);
export const variablesOfBoth = (states: Both<SymbolicState>): Both<Variables> =>
  both((side) => states[side].variables);

export function loopOf({ positions }: Goal, side: Side): Loop {
  const { loop } = positions[side];
  if (loop === undefined) throw new Error("a rule for loops was applied at the end of a program");
  return loop;
}

/** The value is whether the loop makes another trip. */
export const loopTestOf = (
  context: ProofContext,
  goal: Goal,
  side: Side,
  state = goal.positions[side].state,
): Evaluation => evaluate(context, goingOn(loopOf(goal, side)), state);

export const atLoop = (goal: Goal, side: Side, gap: Gap): Gap => ({
  ...gap,
  loop: gap.loop ?? { side, node: loopOf(goal, side) },
});

export const advanceSide = (context: ProofContext, side: Side, from: Progress): ProgramPosition =>
  advance(context, from, context.swapsArms && side === 1);

/** Takes one program on from its position, with these changes to it. */
export function resumeSide(context: ProofContext, goal: Goal, side: Side, changes: Partial<Progress>): Goal {
  const positions = both((each) =>
    each === side
      ? advanceSide(context, side, { ...goal.positions[side], ...changes })
      : goal.positions[each],
  );
  return new Goal(goal.start, goal.given, positions);
}

export function runToEnd(
  context: ProofContext,
  given: Term,
  states: Both<SymbolicState>,
  frames: Both<readonly Frame[]>,
  tactic: Tactic,
): Goal | Gap {
  const start = {};
  const end = tactic(
    new Goal(
      start,
      given,
      both((side) => advanceSide(context, side, starting(states[side], frames[side]))),
    ),
  );
  if (isGap(end)) return { claim: end.claim, loop: end.loop };
  if (end.start !== start || end.positions.some(({ loop }) => loop))
    throw new Error("a tactic stopped short");
  return end;
}

export function sameEffects(
  { terms }: SymbolicContext,
  [one, other]: Both<SymbolicState>,
  when = "",
): Obligation[] {
  return [
    [`both print the same ${when}`.trim(), equal(terms, one.output, other.output)],
    [`both read the same ${when}`.trim(), equal(terms, one.inputsRead, other.inputsRead)],
    [`both make the same choices ${when}`.trim(), equal(terms, one.choicesMade, other.choicesMade)],
  ];
}

export function sameBehaviour(
  context: SymbolicContext,
  states: Both<SymbolicState>,
  when = "",
): Obligation[] {
  const faultAlike = iff(context.terms, states[0].pathCondition, states[1].pathCondition);
  return [[`both fault alike ${when}`.trim(), faultAlike], ...sameEffects(context, states, when)];
}

export function firstGap(
  { oracle, solverLevel }: ProofContext,
  premise: Term,
  claims: readonly Obligation[],
): Gap | undefined {
  const unproved = oracle.unproved(
    premise,
    claims.map(([, term]) => term),
    solverLevel,
  );
  const open = claims.find(([, term]) => unproved.has(term));
  return open && { claim: open[0] };
}

export function wrongGuesses(
  context: ProofContext,
  premise: Term,
  guesses: readonly Guess[],
  states: Both<SymbolicState>,
): Gap | undefined {
  const claims = guesses.map((guess) => claimOf(context.terms, guess, variablesOfBoth(states)));
  const unproved = context.oracle.unproved(premise, claims, context.solverLevelForGuesses);
  if (unproved.size === 0) return undefined;
  return { claim: "its invariant holds", guesses: guesses.filter((_, index) => unproved.has(claims[index])) };
}
