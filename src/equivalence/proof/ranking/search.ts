import type { Loop } from "../../../syntax/compound.js";
import type { Rank, Transition } from "../core/ranking.js";
import type { LoopFacts } from "../loop-facts.js";
import { linearFeatures, magnitudesIn } from "./features.js";
import { type SynthesisTools, synthesize } from "./synthesis.js";

const MOST_PARTS = 4;
const MOST_PARTS_WITH_MAGNITUDES = 2;

/** How hard to look: at the loop's test alone, with the value analysis, or with the solver too. */
export type RankingKind = "plain" | "analysed" | "synthesized";

/** Candidates for the ranking functions of one program's loops. None is trusted. */
export class RankingSearch {
  /** An inner loop is met again with each weaker invariant of the outer one, and its ranking function mostly holds. */
  private readonly latest = new Map<Loop, readonly Rank[]>();

  constructor(
    private readonly tools: SynthesisTools,
    private readonly facts: LoopFacts,
  ) {}

  /** The simplest come first, and each is sought only when those before it have failed. */
  *candidates(loop: Loop, kind: RankingKind, transition: Transition): Generator<readonly Rank[]> {
    // A loop that never makes a second trip needs none.
    yield [];
    const latest = this.latest.get(loop);
    if (latest && kind === "synthesized") yield latest;
    for (const rank of kind === "plain" ? this.facts.plainRanks(loop) : this.facts.ranks(loop)) yield [rank];
    if (kind !== "synthesized") return;
    for (const ranks of this.synthesized(loop, transition)) {
      if (ranks === undefined) continue;
      this.latest.set(loop, ranks);
      yield ranks;
    }
  }

  private *synthesized(loop: Loop, transition: Transition): Generator<readonly Rank[] | undefined> {
    const live = this.facts.liveAt(loop);
    const [linear, magnitudes] = [linearFeatures(loop, live), magnitudesIn(loop, live)];
    if (magnitudes.length > 0) yield [magnitudes[0]];
    yield synthesize(this.tools, transition, linear, MOST_PARTS);
    if (magnitudes.length > 0)
      yield synthesize(this.tools, transition, [...linear, ...magnitudes], MOST_PARTS_WITH_MAGNITUDES);
  }
}
