import { distancesIn, loopEnds, rankingFunction } from "../../analyses/termination.js";
import type { Program } from "../../syntax/ast.js";
import { goesOnIf, type Loop } from "../../syntax/compound.js";
import type { AnalysedProgram } from "./analysed-program.js";
import type { Rank } from "./core/ranking.js";
import type { KeyedGuess } from "./guess.js";
import { flatName, loopsOf, type PlacedLoop, positionAmong, withFlatNames } from "./sources.js";
import type { ValueGuesses } from "./value-guesses.js";

/**
 * What the value analysis believes about the loops of one flat program. No verdict rests on it: the rules check what a
 * proof uses.
 */
export class LoopFacts {
  private readonly flatLoops: readonly PlacedLoop[];
  private readonly sourceLoops: readonly PlacedLoop[];
  private analysedLoops: readonly PlacedLoop[] | undefined;

  constructor(
    source: Program,
    flat: Program,
    private readonly analyses: AnalysedProgram,
    private readonly guesses: ValueGuesses,
  ) {
    this.sourceLoops = loopsOf(source);
    this.flatLoops = flat === source ? this.sourceLoops : loopsOf(flat);
  }

  /** What holds on every path to the loop's head, one fact at a time. */
  commonFacts(flat: Loop): KeyedGuess[] {
    const { loop, procedure } = this.analysed(this.flatLoops, flat);
    return this.guesses.commonFacts(this.analyses.values().before(loop), procedure);
  }

  /** The disjunction of the analysis's cases at the loop's head, as one guess. */
  cases(flat: Loop): KeyedGuess {
    const { loop, procedure } = this.analysed(this.flatLoops, flat);
    return this.guesses.cases(this.analyses.values().before(loop), procedure);
  }

  liveAt(flat: Loop): Set<string> {
    const { loop, procedure } = this.analysed(this.flatLoops, flat);
    return new Set(Array.from(this.analyses.liveness().before(loop), (name) => flatName(name, procedure)));
  }

  /** The ranks that its test suggests, with no analysis. */
  plainRanks(flat: Loop): Rank[] {
    const { loop, procedure } = this.sourceLoops[positionAmong(this.flatLoops, flat)];
    return distancesIn(loop).map((distance) => ({
      expression: withFlatNames(distance, procedure),
      least: 0n,
    }));
  }

  ranks(flat: Loop): Rank[] {
    const { loop, procedure } = this.analysed(this.flatLoops, flat);
    const values = this.analyses.values();
    const entered = values.before(loop).assuming(loop.test, goesOnIf(loop));
    const found = rankingFunction(loop, values);
    return [...(found ? [found] : []), ...distancesIn(loop)].map((expression) => ({
      expression: withFlatNames(expression, procedure),
      least: entered.bounds(expression).least ?? 0n,
    }));
  }

  /** This one takes a loop of the source, which is what the interpreter runs. */
  ends(source: Loop): boolean {
    return loopEnds(this.analysed(this.sourceLoops, source).loop, this.analyses.values());
  }

  private analysed(among: readonly PlacedLoop[], loop: Loop): PlacedLoop {
    this.analysedLoops ??= loopsOf(this.analyses.program());
    return this.analysedLoops[positionAmong(among, loop)];
  }
}
