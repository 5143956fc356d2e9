import { memoized } from "../../collections/memoized.js";
import type { Loop } from "../../syntax/compound.js";
import { type Gap, type Goal, isGap, statesOf, variablesOfBoth } from "./core/goal.js";
import type { Both, Guess, Side } from "./core/invariant.js";
import type { TermTable } from "./core/terms.js";
import type { CounterpartTest, StatementMatching } from "./counterparts.js";
import type { LoopUse } from "./findings.js";
import { type GuessKind, includesKind, type KeyedGuess, SIDES } from "./guess.js";
import { equations, relations } from "./guesses.js";
import type { InvariantSearch, SourceName } from "./invariants/search.js";
import type { LoopFacts } from "./loop-facts.js";

// The Houdini algorithm for loops: starts with all the guesses, drops those that fail, and tries again with the rest.
// Nothing here is trusted.

export interface GuessStrategy {
  readonly guesses: GuessKind;
  /** Where further guesses come from. With any, ranking functions are synthesized too. */
  readonly sources?: readonly SourceName[];
  /** Whether a loop that seems to have nothing to do with the difference gets only the equations. */
  readonly isFocused?: boolean;
  /** Leaves out the guesses for which it is false. */
  readonly allows?: (loop: Loop, guess: KeyedGuess) => boolean;
}

export interface GuessClues {
  readonly hasCounterpart: CounterpartTest;
  readonly statements: StatementMatching;
  readonly loopFacts: Both<LoopFacts>;
  readonly invariants: Both<InvariantSearch>;
}

export interface Houdini {
  /** Applies a rule to one loop or two, with the strongest invariant that the guesses give, and notes that use. */
  withInvariant(
    goal: Goal,
    loops: Both<Loop | undefined>,
    rule: (guesses: Guess[]) => Goal | Gap,
    details?: () => Pick<LoopUse, "ranks" | "reshaping">,
  ): Goal | Gap;
  /** How many loops the proof is in. */
  depth(): number;
}

/** The keys of the wrong guesses, by the loop of each program. */
const noneDropped = () => memoized((_: Loop | undefined) => new Map<Loop | undefined, ReadonlySet<string>>());

export function houdiniFor(
  terms: TermTable,
  strategy: GuessStrategy,
  { hasCounterpart, statements, loopFacts, invariants }: GuessClues,
  uses: LoopUse[],
): Houdini {
  const { sources = [], allows } = strategy;
  const usesGuesses = (kind: GuessKind): boolean => includesKind(strategy.guesses, kind);
  /** An outer invariant only gets weaker, so a guess that failed in an inner loop need not be tried there again. */
  let dropped = noneDropped();
  let depth = 0;

  function guessesFor(goal: Goal, loops: Both<Loop | undefined>): KeyedGuess[] {
    const entry = { terms, loops, variables: variablesOfBoth(statesOf(goal)) };
    const mayMatter = (side: Side): boolean =>
      loops[side] === undefined || statements.mayMatter(side, loops[side]);
    if (strategy.isFocused && !SIDES.every(mayMatter)) return equations(entry);
    // Equal loops have equal invariants, so the second needs none of its own.
    const isSearched = (side: Side): boolean =>
      sources.length > 0 &&
      loops[side] !== undefined &&
      (side === 0 || !loops[0] || !hasCounterpart(1, loops[1] as Loop));
    const [first, second] = SIDES.map((side) =>
      isSearched(side) ? invariants[side].guesses(entry, sources) : [],
    );
    const guesses = [...first, ...equations(entry), ...second];
    for (const [side, loop] of loops.entries()) {
      // A pass justifies its change by facts about the first program. Facts about the second are tried only for
      // a loop that runs alone, or in the most thorough search.
      if (loop === undefined || (side === 1 && loops[0] && !usesGuesses("relations"))) continue;
      if (usesGuesses("facts")) guesses.push(...loopFacts[side].commonFacts(loop));
      if (usesGuesses("cases")) guesses.push(loopFacts[side].cases(loop));
    }
    if (usesGuesses("relations")) guesses.push(...relations(entry));
    return guesses;
  }

  function withInvariant(
    goal: Goal,
    loops: Both<Loop | undefined>,
    rule: (guesses: Guess[]) => Goal | Gap,
    details?: () => Pick<LoopUse, "ranks" | "reshaping">,
  ): Goal | Gap {
    if (depth++ === 0) dropped = noneDropped();
    const wrong = new Set(dropped(loops[0]).get(loops[1]));
    const first = (loops[0] ?? loops[1]) as Loop;
    const guesses = guessesFor(goal, loops).filter((guess) => allows?.(first, guess) ?? true);
    for (;;) {
      const invariant = guesses.filter(({ key }) => !wrong.has(key));
      const earlier = uses.length;
      const outcome = rule(invariant);
      // What was used for the inner loops is then no part of the proof.
      if (isGap(outcome)) uses.length = earlier;
      if (isGap(outcome) && outcome.guesses) {
        for (const { key } of outcome.guesses as KeyedGuess[]) wrong.add(key);
        continue;
      }
      // If the rule fails, the same loops may come back in another shape, for which other guesses hold.
      if (!isGap(outcome)) {
        dropped(loops[0]).set(loops[1], wrong);
        uses.push({ loop: first, invariant, ...details?.() });
      }
      depth--;
      return outcome;
    }
  }

  return { withInvariant, depth: () => depth };
}
