import { isLoop, type Loop } from "../../syntax/compound.js";
import { someStatement } from "../../syntax/walk.js";
import { type Gap, type Goal, isGap, loopOf, type ProofContext, type Tactic } from "./core/goal.js";
import type { Both, Side } from "./core/invariant.js";
import type { Rank, Transition } from "./core/ranking.js";
import { alone, LOOP_ENDS, peel, skip, unroll } from "./core/rules.js";
import type { Reshaping } from "./findings.js";
import { firstSuccess } from "./first-success.js";
import { includesKind } from "./guess.js";
import type { GuessStrategy, Houdini } from "./houdini.js";
import type { RankingKind, RankingSearch } from "./ranking/search.js";
import { peeled } from "./shapes.js";

// Takes one program past a loop that has no match in the other. Nothing here is trusted.

export interface AloneStrategy extends GuessStrategy {
  /** Whether to peel or unroll a loop that is not shown to end as it is. */
  readonly reshapesToEnd?: boolean;
}

interface Tools {
  readonly rankings: Both<RankingSearch>;
  readonly houdini: Houdini;
  /** For the loops and calls within a trip. */
  readonly tactic: Tactic;
}

const FEW_TRIPS = 6;
const MOST_RESHAPES = 24;

function rankingKindOf({ sources, allows, guesses }: AloneStrategy): RankingKind {
  // A proof that is made again with fewer guesses keeps to the ranking functions that it had.
  if (sources) return allows ? "remembered" : "synthesized";
  return includesKind(guesses, "facts") ? "analysed" : "plain";
}

/** The result is told how the loop has been rewritten so far. */
export function aloneTacticFor(
  context: ProofContext,
  strategy: AloneStrategy,
  { rankings, houdini, tactic }: Tools,
): (goal: Goal, side: Side, reshaping: Reshaping | undefined) => Goal | Gap {
  const kind = rankingKindOf(strategy);
  let reshapes = 0;

  function provedAsItIs(goal: Goal, side: Side, reshaping: Reshaping | undefined): Goal | Gap {
    const skipped = skip(context, goal, side);
    if (!isGap(skipped)) return skipped;
    const loop = loopOf(goal, side);
    let latest: readonly Rank[] | undefined;
    function* candidates(transition: Transition): Generator<readonly Rank[]> {
      for (const ranks of rankings[side].candidates(loop, kind, transition)) {
        latest = ranks;
        yield ranks;
      }
    }
    const loops: Both<Loop | undefined> = side === 0 ? [loop, undefined] : [undefined, loop];
    return houdini.withInvariant(
      goal,
      loops,
      (guesses) => alone(context, goal, side, { guesses, rankings: candidates }, tactic),
      () => ({ ranks: latest, reshaping }),
    );
  }

  /** A rank may fall only from the second trip on, or only over two trips. And a loop of few trips needs none. */
  function provedAlone(goal: Goal, side: Side, reshaping: Reshaping | undefined): Goal | Gap {
    const loop = loopOf(goal, side);
    const outcome = provedAsItIs(goal, side, reshaping);
    if (
      !strategy.reshapesToEnd ||
      !isGap(outcome) ||
      outcome.claim !== LOOP_ENDS ||
      outcome.loop?.node !== loop
    )
      return outcome;
    const onward = (next: Goal, how: Reshaping): Goal | Gap =>
      next.positions[side].loop?.test === loop.test && reshapes++ < MOST_RESHAPES
        ? provedAsItIs(next, side, how)
        : outcome;
    const hasInnerLoop = someStatement(loop.body, isLoop);
    return firstSuccess([
      () => outcome,
      () => onward(peel(context, goal, side), "peeled"),
      () => onward(unroll(context, goal, side), "unrolled"),
      ...(hasInnerLoop ? [] : [() => onward(peeled(context, goal, side, FEW_TRIPS), "peeled")]),
    ]);
  }

  return provedAlone;
}
