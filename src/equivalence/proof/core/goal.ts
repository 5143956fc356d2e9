import type { Statement, While } from "../../../syntax/ast.js";
import { advance, type Position, running, type Stack, type State, type World } from "./execution.js";
import { type Both, claimOf, type Guess, type Side } from "./invariant.js";
import { equal, iff } from "./logic.js";
import { type Meaning, meaningOf, type Variables } from "./meaning.js";
import type { Oracle, Power } from "./oracle.js";
import type { Term } from "./terms.js";

// What the rules work on, and the steps that they share.

/** Two programs part of the way through. Only the core makes one. */
export class Goal {
  constructor(
    /** The start that it stems from. */
    readonly start: object,
    /** Holds of every run. */
    readonly given: Term,
    readonly positions: Both<Position>,
  ) {}
}

/** What a rule could not show. Without the `guesses`, if there are any, it may yet succeed. */
export interface Gap {
  readonly claim: string;
  readonly loop?: { readonly side: Side; readonly node: While } | undefined;
  readonly guesses?: readonly Guess[];
}

export const isGap = (outcome: Goal | Gap): outcome is Gap => !(outcome instanceof Goal);

/** Takes both programs to their ends, by the rules. */
export type Tactic = (goal: Goal) => Goal | Gap;

export interface Setting extends World {
  readonly oracle: Oracle;
  readonly power: Power;
  readonly powerForGuesses: Power;
  /** Whether the second program follows the `else` of each `if` first. */
  readonly swapsArms: boolean;
}

export type Claim = readonly [wording: string, term: Term];

export const both = <T>(make: (side: Side) => T): Both<T> => [make(0), make(1)];
export const statesOf = ({ positions }: Goal): Both<State> => both((side) => positions[side].state);
export const variablesOf = (states: Both<State>): Both<Variables> => both((side) => states[side].variables);

export function loopOf({ positions }: Goal, side: Side): While {
  const { loop } = positions[side];
  if (loop === undefined) throw new Error("a rule for loops was applied at the end of a program");
  return loop;
}

export const testOf = ({ terms }: Setting, goal: Goal, side: Side, variables: Variables): Meaning =>
  meaningOf(terms, loopOf(goal, side).test, variables);

export const at = (goal: Goal, side: Side, gap: Gap): Gap => ({
  ...gap,
  loop: gap.loop ?? { side, node: loopOf(goal, side) },
});

export const moved = (setting: Setting, side: Side, state: State, stack: Stack): Position =>
  advance(setting, state, stack, setting.swapsArms && side === 1);

export function resumed(setting: Setting, goal: Goal, side: Side, state: State, stack: Stack): Goal {
  const positions = both((each) =>
    each === side ? moved(setting, side, state, stack) : goal.positions[each],
  );
  return new Goal(goal.start, goal.given, positions);
}

export function runToEnd(
  setting: Setting,
  given: Term,
  states: Both<State>,
  bodies: Both<readonly Statement[]>,
  tactic: Tactic,
): Goal | Gap {
  const start = {};
  const end = tactic(
    new Goal(
      start,
      given,
      both((side) => moved(setting, side, states[side], running(bodies[side], undefined))),
    ),
  );
  if (isGap(end)) return { claim: end.claim, loop: end.loop };
  if (end.start !== start || end.positions.some(({ loop }) => loop))
    throw new Error("a tactic stopped short");
  return end;
}

export function sameEffects({ terms }: Setting, [one, other]: Both<State>, when = ""): Claim[] {
  return [
    [`both print the same ${when}`.trim(), equal(terms, one.output, other.output)],
    [`both read the same ${when}`.trim(), equal(terms, one.cursor, other.cursor)],
  ];
}

export function agreement(setting: Setting, goal: Goal, when = ""): Claim[] {
  const states = statesOf(goal);
  const faultAlike = iff(setting.terms, states[0].isHere, states[1].isHere);
  return [[`both fault alike ${when}`.trim(), faultAlike], ...sameEffects(setting, states, when)];
}

export function firstGap(
  { oracle, power }: Setting,
  premise: Term,
  claims: readonly Claim[],
): Gap | undefined {
  const unproved = oracle.unproved(
    premise,
    claims.map(([, term]) => term),
    power,
  );
  const open = claims.find(([, term]) => unproved.has(term));
  return open && { claim: open[0] };
}

export function wrongGuesses(
  setting: Setting,
  premise: Term,
  guesses: readonly Guess[],
  states: Both<State>,
): Gap | undefined {
  const claims = guesses.map((guess) => claimOf(setting.terms, guess, variablesOf(states)));
  const unproved = setting.oracle.unproved(premise, claims, setting.powerForGuesses);
  if (unproved.size === 0) return undefined;
  return { claim: "its invariant holds", guesses: guesses.filter((_, index) => unproved.has(claims[index])) };
}
