import { isLoop, type Loop } from "../../syntax/compound.js";
import { someStatement } from "../../syntax/walk.js";
import { type Gap, type Goal, isGap, loopOf, type ProofContext, type Tactic } from "./core/goal.js";
import type { Both, Side } from "./core/invariant.js";
import type { Rank, Transition } from "./core/ranking.js";
import { alone, LOOP_ENDS, peel, skip, unroll } from "./core/rules.js";
import type { Findings } from "./findings.js";
import { firstSuccess } from "./first-success.js";
import { includesKind } from "./guess.js";
import type { GuessStrategy, Houdini } from "./houdini.js";
import type { RankingSearch } from "./ranking/search.js";
import { peeled } from "./shapes.js";

// Takes one program past a loop that has no match in the other. Nothing here is trusted.

export interface AloneStrategy extends GuessStrategy {
  /** Whether to peel or unroll a loop that is not shown to end as it is. */
  readonly reshapesToEnd?: boolean;
}

interface Tools {
  readonly rankings: Both<RankingSearch>;
  readonly houdini: Houdini;
  readonly findings: Findings;
  /** For the loops and calls within a trip. */
  readonly tactic: Tactic;
}

const FEW_TRIPS = 6;
const MOST_RESHAPES = 24;

export function aloneTacticFor(
  context: ProofContext,
  strategy: AloneStrategy,
  { rankings, houdini, findings, tactic }: Tools,
): (goal: Goal, side: Side) => Goal | Gap {
  const kind = strategy.sources
    ? "synthesized"
    : includesKind(strategy.guesses, "facts")
      ? "analysed"
      : "plain";
  let reshapes = 0;

  function provedAsItIs(goal: Goal, side: Side): Goal | Gap {
    const skipped = skip(context, goal, side);
    if (!isGap(skipped)) return skipped;
    const loop = loopOf(goal, side);
    function* candidates(transition: Transition): Generator<readonly Rank[]> {
      for (const ranks of rankings[side].candidates(loop, kind, transition)) {
        findings.rankings.set(loop, ranks);
        yield ranks;
      }
    }
    const loops: Both<Loop | undefined> = side === 0 ? [loop, undefined] : [undefined, loop];
    return houdini.withInvariant(goal, loops, (guesses) =>
      alone(context, goal, side, { guesses, rankings: candidates }, tactic),
    );
  }

  /** A rank may fall only from the second trip on, or only over two trips. And a loop of few trips needs none. */
  function provedAlone(goal: Goal, side: Side): Goal | Gap {
    const loop = loopOf(goal, side);
    const outcome = provedAsItIs(goal, side);
    if (
      !strategy.reshapesToEnd ||
      !isGap(outcome) ||
      outcome.claim !== LOOP_ENDS ||
      outcome.loop?.node !== loop
    )
      return outcome;
    const onward = (next: Goal): Goal | Gap =>
      next.positions[side].loop?.test === loop.test && reshapes++ < MOST_RESHAPES
        ? provedAsItIs(next, side)
        : outcome;
    const shapes = [() => peel(context, goal, side), () => unroll(context, goal, side)];
    if (!someStatement(loop.body, isLoop)) shapes.push(() => peeled(context, goal, side, FEW_TRIPS));
    return firstSuccess([() => outcome, ...shapes.map((shape) => () => onward(shape()))]);
  }

  return provedAlone;
}
