import { type Analysis, type AnalysisScope, abbreviationOf } from "../dataflow/analysis.js";
import { solveKeepingEquations } from "../dataflow/analyze.js";
import { blaming, type Equations, type Solution } from "../dataflow/equations.js";
import { itemsOf } from "../dataflow/lattice.js";

export type BlockSide = "in" | "out";

/** A solved analysis, as reports need it: facts as sorted lists of text. */
export class SolvedAnalysis {
  readonly equations: Equations<unknown>;
  readonly solution: Solution<unknown>;
  readonly abbreviation: string;

  constructor(
    readonly analysis: Analysis,
    readonly scope: AnalysisScope,
  ) {
    const { equations, solution } = solveKeepingEquations(analysis, scope);
    this.equations = equations;
    this.solution = solution;
    this.abbreviation = abbreviationOf(analysis);
  }

  items(fact: unknown): string[] {
    return blaming(this.analysis, () => itemsOf(this.equations.lattice, fact));
  }

  /** In and Out of one block, in the solution or in a step toward it. */
  at(index: number, step = this.solution): Record<BlockSide, string[]> {
    return { in: this.items(step.before[index]), out: this.items(step.after[index]) };
  }

  /** `LVIn`, `LVOut`. */
  nameOf(side: BlockSide): string {
    return `${this.abbreviation}${side === "in" ? "In" : "Out"}`;
  }
}

/** A set as a textbook writes it. */
export function showSet(items: readonly string[]): string {
  if (items.length === 1 && items[0] === "⊥") return "⊥";
  return items.length === 0 ? "∅" : `{${items.join(", ")}}`;
}
