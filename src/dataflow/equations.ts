import type { Block } from "../cfg/cfg.js";
import { type Flow, flowOf } from "../cfg/flow.js";
import { callsWritingAll } from "../cfg/summarized.js";
import { isWhilecError, messageOf, WhilecError } from "../error.js";
import { withCommas } from "../wording.js";
import type { Analysis, AnalysisScope } from "./analysis.js";
import { Budget, unitsFor } from "./budget.js";
import type { Lattice } from "./lattice.js";

/** A fact for each block, by index. */
export interface Solution<Fact> {
  readonly before: readonly Fact[];
  readonly after: readonly Fact[];
  /** The equations were slow to settle, so the analysis's sparse form was used. */
  readonly usedSsa?: boolean;
}

const MOST_NARROWINGS = 100;

/**
 * The equation system that all solvers solve. Along the direction of the analysis:
 *
 *     input(n)  = ⊔ output(m) over the m that flow to n, ⊔ boundary if n is extremal
 *     output(n) = transfer(n, input(n))
 */
export class Equations<Fact> {
  readonly lattice: Lattice<Fact>;
  readonly flow: Flow;
  readonly boundary: Fact;
  readonly size: number;
  readonly isExtremal: Uint8Array;
  readonly scope: AnalysisScope & { readonly budget: Budget };
  /** Whether the budget is for solving these equations and nothing else. */
  readonly ownsBudget: boolean;
  private readonly callsWritingAll: ReadonlyMap<number, Block>;

  constructor(
    readonly analysis: Analysis<Fact>,
    given: AnalysisScope,
  ) {
    // What is computed about a graph is kept on it, which a frozen one does not allow.
    const cfg = Object.isExtensible(given.cfg) ? given.cfg : { ...given.cfg };
    const scope = { ...given, cfg, budget: given.budget ?? new Budget(unitsFor(cfg.blocks.length)) };
    this.scope = scope;
    this.ownsBudget = given.budget === undefined;
    const lattice = typeof analysis.lattice === "function" ? analysis.lattice(scope) : analysis.lattice;
    this.lattice = lattice;
    this.flow = flowOf(scope.cfg, analysis.direction);
    this.boundary = analysis.boundary
      ? lattice.join(lattice.bottom, analysis.boundary(scope))
      : lattice.bottom;
    this.size = scope.cfg.blocks.length;
    this.callsWritingAll = callsWritingAll(cfg);
    this.isExtremal = new Uint8Array(this.size);
    for (const index of this.flow.extremal) this.isExtremal[index] = 1;
  }

  bottoms(): Fact[] {
    return new Array<Fact>(this.size).fill(this.lattice.bottom);
  }

  /** Joins what flows into a block. With `includes`, only the edges from the blocks that it accepts are joined. */
  input(index: number, outputs: readonly Fact[], includes?: (source: number) => boolean): Fact {
    const { analysis, lattice } = this;
    const { starts, blocks, outcomes } = this.flow.incoming;
    let joined = this.isExtremal[index] ? this.boundary : lattice.bottom;
    for (let edge = starts[index]; edge < starts[index + 1]; edge++) {
      if (includes && !includes(blocks[edge])) continue;
      let fact = outputs[blocks[edge]];
      if (analysis.edge && outcomes[edge] >= 0) {
        const test = this.scope.cfg.blocks[analysis.direction === "forward" ? blocks[edge] : index];
        fact = analysis.edge(test, outcomes[edge] === 1, fact);
      }
      if (fact !== lattice.bottom) joined = joined === lattice.bottom ? fact : lattice.join(joined, fact);
    }
    return joined;
  }

  /** A call may write more than it must. Joining both cases keeps an analysis right that only goes by `writes`. */
  output(index: number, input: Fact): Fact {
    const fact = this.transferred(this.scope.cfg.blocks[index], input);
    const writingAll = this.callsWritingAll.get(index);
    if (writingAll === undefined) return fact;
    const other = this.transferred(writingAll, input);
    return this.lattice.equals(fact, other) ? fact : this.lattice.join(fact, other);
  }

  private transferred(block: Block, input: Fact): Fact {
    const fact = this.analysis.transfer(block, input, this.scope);
    if (fact === undefined && this.lattice.bottom !== undefined) {
      throw new TypeError(`its transfer function returned nothing for block ${block.label}`);
    }
    return fact;
  }

  /** The input of a loop head in the ascending phase: `previous ∇ (previous ⊔ next)`. */
  widened(index: number, previous: Fact, next: Fact, trip: number): Fact {
    const { lattice } = this;
    if (lattice.equals(previous, lattice.bottom)) return next;
    if (trip > this.mostChanges) throw this.noFixedPoint(index);
    const joined = lattice.join(previous, next);
    return lattice.widen ? this.checked("widen", lattice.widen(previous, joined, trip)) : joined;
  }

  /** The input of a loop head in the descending phase. Each step down is sound, so it may stop at any. */
  narrowed(previous: Fact, next: Fact, trip: number): Fact {
    const { lattice } = this;
    if (lattice.narrow === undefined || trip >= MOST_NARROWINGS) return previous;
    return lattice.equals(next, lattice.bottom)
      ? next
      : this.checked("narrow", lattice.narrow(previous, next, trip));
  }

  /** Far more than the height of any lattice of sets over the program. */
  get mostChanges(): number {
    return 10_000 + 4 * this.size;
  }

  noFixedPoint(index: number): RangeError {
    const cause = this.lattice.widen
      ? 'the lattice\'s "widen" never comes to rest'
      : 'the transfer function is not monotone, or the lattice has an infinite ascending chain and needs a "widen"';
    const { label } = this.scope.cfg.blocks[index];
    return new RangeError(
      `the fact at block ${label} changed ${withCommas(this.mostChanges)} times: ${cause}`,
    );
  }

  private checked(operator: string, fact: Fact): Fact {
    if (fact === undefined && this.lattice.bottom !== undefined) {
      throw new TypeError(`its lattice's "${operator}" returned nothing`);
    }
    return fact;
  }

  solution(inputs: readonly Fact[], outputs: readonly Fact[]): Solution<Fact> {
    return this.analysis.direction === "forward"
      ? { before: inputs, after: outputs }
      : { before: outputs, after: inputs };
  }
}

/** Runs code that calls into an analysis, so that a crash there names it. */
export function blaming<T>({ name }: Analysis, work: () => T): T {
  try {
    return work();
  } catch (cause) {
    if (isWhilecError(cause)) throw cause;
    throw new WhilecError("pass", `the analysis "${name}" failed: ${messageOf(cause)}`, { cause });
  }
}
