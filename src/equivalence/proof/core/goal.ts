import type { Loop } from "../../../syntax/compound.js";
import type { Call } from "../../../syntax/extended-ast.js";
import { and, equal, iff, not } from "./boolean-terms.js";
import { type Frame, goingOn, push } from "./continuation.js";
import type { Contract } from "./contract.js";
import { advance, type Jumped, type ProgramPosition, type Progress, starting } from "./execution.js";
import type { FlatProcedure } from "./flatten.js";
import { type Both, claimOf, type Guess, type Side } from "./invariant.js";
import type { Variables } from "./meaning.js";
import type { Oracle, SolverLevel } from "./oracle.js";
import {
  type Effects,
  type Evaluation,
  evaluate,
  restrictedTo,
  type SymbolicContext,
  type SymbolicState,
} from "./state.js";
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
  readonly call?: { readonly side: Side; readonly node: Call } | undefined;
  readonly guesses?: readonly Guess[];
}

export const isGap = (outcome: Goal | Gap): outcome is Gap => !(outcome instanceof Goal);

/** Takes both programs to their ends, by the rules. */
export type Tactic = (goal: Goal) => Goal | Gap;

export interface ProofSettings extends SymbolicContext {
  readonly procedures: Both<ReadonlyMap<string, FlatProcedure>>;
  readonly oracle: Oracle;
  readonly solverLevel: SolverLevel;
  readonly solverLevelForGuesses: SolverLevel;
  /** Whether the second program follows the `else` of each `if` first. */
  readonly swapsArms: boolean;
}

/** That of the proof of one lemma. */
export interface ProofContext extends ProofSettings {
  /** The contracts that the rules have relied on. */
  readonly assumed: Set<Contract>;
  /** If the lemma is that a procedure ends: the values of its ranks at its start. */
  readonly measure?: readonly Term[] | undefined;
}

export type Obligation = readonly [wording: string, term: Term];

export const both = <T>(make: (side: Side) => T): Both<T> => [make(0), make(1)];
export const statesOf = ({ positions }: Goal): Both<SymbolicState> => both((side) => positions[side].state);
export const variablesOfBoth = (states: Both<SymbolicState>): Both<Variables> =>
  both((side) => states[side].variables);

export const isAtEnd = ({ positions }: Goal): boolean => positions.every(({ loop, call }) => !loop && !call);

export function loopOf({ positions }: Goal, side: Side): Loop {
  const { loop } = positions[side];
  if (loop === undefined) throw new Error("a rule for loops was applied where there is none");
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

/** Takes one program on, where a rule has brought the runs `atBoth` to the state `after`. The others meet the loop or the call `again`. */
export function resumeTogether(
  context: ProofContext,
  goal: Goal,
  side: Side,
  { atBoth, after, jumped, again }: { atBoth: Term; after: SymbolicState; jumped: Jumped; again: Frame },
): ProgramPosition {
  const { terms } = context;
  const { state, rest } = goal.positions[side];
  const isCovered =
    firstGap(context, and(terms, goal.given, state.pathCondition), [["", atBoth]]) === undefined;
  return advanceSide(context, side, {
    state: restrictedTo(terms, state, isCovered ? terms.false : not(terms, atBoth)),
    jumped,
    rest: push([again, { kind: "merge", test: atBoth, state: after }], rest),
  });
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
  if (isGap(end)) return { claim: end.claim, loop: end.loop, call: end.call };
  if (end.start !== start || !isAtEnd(end)) throw new Error("a tactic stopped short");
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

export const hasNoEffect = ({ terms }: SymbolicContext, before: Effects, after: Effects): Obligation[] => [
  ["it prints nothing", equal(terms, after.output, before.output)],
  ["it reads nothing", equal(terms, after.inputsRead, before.inputsRead)],
  ["it makes no choice", equal(terms, after.choicesMade, before.choicesMade)],
];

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
  variables: Both<Variables>,
): Gap | undefined {
  const claims = guesses.map((guess) => claimOf(context.terms, guess, variables));
  const unproved = context.oracle.unproved(premise, claims, context.solverLevelForGuesses);
  if (unproved.size === 0) return undefined;
  return { claim: "its invariant holds", guesses: guesses.filter((_, index) => unproved.has(claims[index])) };
}
