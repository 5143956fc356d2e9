import { Multimap } from "../../../collections/multimap.js";
import type { Condition } from "../../../syntax/ast.js";
import type { Loop } from "../../../syntax/compound.js";
import type { Rank, Transition } from "../core/ranking.js";
import type { LoopFacts } from "../loop-facts.js";
import { linearFeatures, magnitudesIn } from "./features.js";
import { rankingsByMode } from "./modes.js";
import { type SynthesisTools, synthesize } from "./synthesis.js";

const MOST_PARTS = 4;
const MOST_PARTS_WITH_MAGNITUDES = 2;

/**
 * How hard to look: at the loop's test alone, with the value analysis, among those that the solver has found before,
 * or with the solver too.
 */
export type RankingKind = "plain" | "analysed" | "remembered" | "synthesized";

const MOST_REMEMBERED = 4;

/** Candidates for the ranking functions of one program's loops. None is trusted. */
export class RankingSearch {
  /**
   * By the loop's test, which it keeps when it is unrolled. An inner loop is met again with each weaker invariant of the
   * outer one, and its ranking function mostly still holds.
   */
  private readonly found = new Multimap<Condition, readonly Rank[]>();

  constructor(
    private readonly tools: SynthesisTools,
    private readonly facts: LoopFacts,
  ) {}

  /** The simplest come first, and each is sought only when those before it have failed. */
  *candidates(loop: Loop, kind: RankingKind, transition: Transition): Generator<readonly Rank[]> {
    // A loop that never makes a second trip needs none.
    yield [];
    if (kind === "remembered" || kind === "synthesized")
      yield* this.found.get(loop.test).slice(-MOST_REMEMBERED).reverse();
    for (const rank of kind === "plain" ? this.facts.plainRanks(loop) : this.facts.ranks(loop)) yield [rank];
    if (kind !== "synthesized") return;
    for (const ranks of this.synthesized(loop, transition)) {
      if (ranks === undefined) continue;
      this.found.add(loop.test, ranks);
      yield ranks;
    }
  }

  private *synthesized(loop: Loop, transition: Transition): Generator<readonly Rank[] | undefined> {
    const live = this.facts.liveAt(loop);
    const [linear, magnitudes] = [linearFeatures(loop, live), magnitudesIn(loop, live)];
    if (magnitudes.length > 0) yield [magnitudes[0]];
    yield synthesize(this.tools, transition, linear, MOST_PARTS);
    yield* rankingsByMode(this.tools, loop, live, linear, transition);
    if (magnitudes.length > 0)
      yield synthesize(this.tools, transition, [...linear, ...magnitudes], MOST_PARTS_WITH_MAGNITUDES);
  }
}
