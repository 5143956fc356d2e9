import { isWhilecError, messageOf, WhilecError } from "../error.js";
import type { Analysis, AnalysisScope } from "./analysis.js";
import { type Flow, flowOf } from "./flow.js";
import type { Lattice } from "./lattice.js";

/** A fact for each block, by index. */
export interface Solution<Fact> {
  readonly before: readonly Fact[];
  readonly after: readonly Fact[];
}

/**
 * The equation system that both solvers solve. Along the direction of the analysis:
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

  constructor(
    readonly analysis: Analysis<Fact>,
    readonly scope: AnalysisScope,
  ) {
    const lattice = typeof analysis.lattice === "function" ? analysis.lattice(scope) : analysis.lattice;
    this.lattice = lattice;
    this.flow = flowOf(scope.cfg, analysis.direction);
    this.boundary = analysis.boundary
      ? lattice.join(lattice.bottom, analysis.boundary(scope))
      : lattice.bottom;
    this.size = scope.cfg.blocks.length;
    this.isExtremal = new Uint8Array(this.size);
    for (const index of this.flow.extremal) this.isExtremal[index] = 1;
  }

  bottoms(): Fact[] {
    return new Array<Fact>(this.size).fill(this.lattice.bottom);
  }

  input(index: number, outputs: readonly Fact[]): Fact {
    const { analysis, lattice } = this;
    const { starts, blocks, outcomes } = this.flow.incoming;
    let joined = this.isExtremal[index] ? this.boundary : lattice.bottom;
    for (let edge = starts[index]; edge < starts[index + 1]; edge++) {
      let fact = outputs[blocks[edge]];
      if (analysis.edge && outcomes[edge] >= 0) {
        const test = this.scope.cfg.blocks[analysis.direction === "forward" ? blocks[edge] : index];
        fact = analysis.edge(test, outcomes[edge] === 1, fact);
      }
      if (fact !== lattice.bottom) joined = joined === lattice.bottom ? fact : lattice.join(joined, fact);
    }
    return joined;
  }

  output(index: number, input: Fact): Fact {
    const block = this.scope.cfg.blocks[index];
    const fact = this.analysis.transfer(block, input, this.scope);
    if (fact === undefined && this.lattice.bottom !== undefined) {
      throw new TypeError(`its transfer function returned nothing for block ${block.label}`);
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
