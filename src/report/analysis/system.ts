import { blaming } from "../../dataflow/equations.js";
import type { BlockSide, SolvedAnalysis } from "../solved.js";
import type { Formula, FormulaPart, PrintedEquation } from "./formula.js";

// Writes out the equations that the solvers solve, block by block.

/** Stands for the argument in an analysis's own `equation`; no program text holds it. */
const PLACEHOLDER = "\r";

export function hasGenAndKill({ analysis }: SolvedAnalysis): boolean {
  return analysis.gen !== undefined && analysis.kill !== undefined;
}

export function genAndKill(
  { analysis, scope }: SolvedAnalysis,
  index: number,
): { gen: string[]; kill: string[] } {
  const block = scope.cfg.blocks[index];
  const sorted = (items: Iterable<unknown> = []): string[] => [...new Set(Array.from(items, String))].sort();
  return blaming(analysis, () => ({
    gen: sorted(analysis.gen?.(block, scope)),
    kill: sorted(analysis.kill?.(block, scope)),
  }));
}

/** Every equation, in the order of the blocks. */
export function systemOf(solved: SolvedAnalysis): PrintedEquation[] {
  return solved.scope.cfg.blocks.flatMap((_, index) => Object.values(equationsAt(solved, index)));
}

export function equationsAt(solved: SolvedAnalysis, index: number): Record<BlockSide, PrintedEquation> {
  const { label } = solved.scope.cfg.blocks[index];
  const unknown = (side: BlockSide): FormulaPart => ({ unknown: solved.nameOf(side), label });
  const isForward = solved.analysis.direction === "forward";
  const join = joinAt(solved, index, isForward ? "out" : "in");
  const transfer = transferAt(solved, index, unknown(isForward ? "in" : "out"));
  return {
    in: { left: [unknown("in")], right: isForward ? join : transfer },
    out: { left: [unknown("out")], right: isForward ? transfer : join },
  };
}

function joinAt(solved: SolvedAnalysis, index: number, side: BlockSide): Formula {
  const { analysis, equations, scope } = solved;
  const { lattice, boundary } = equations;
  const { starts, blocks, outcomes } = equations.flow.incoming;
  const terms: Formula[] = [];
  for (let edge = starts[index]; edge < starts[index + 1]; edge++) {
    const source: FormulaPart = { unknown: solved.nameOf(side), label: scope.cfg.blocks[blocks[edge]].label };
    const isRefined = analysis.edge !== undefined && outcomes[edge] >= 0;
    terms.push(
      isRefined ? [{ word: outcomes[edge] === 1 ? "ifTrue" : "ifFalse" }, "(", source, ")"] : [source],
    );
  }
  if (equations.isExtremal[index] && !lattice.equals(boundary, lattice.bottom)) {
    terms.push([{ set: solved.items(boundary) }]);
  }
  if (terms.length === 0) return [{ set: solved.items(lattice.bottom) }];
  return terms.flatMap((term, at) => (at === 0 ? term : [` ${lattice.symbol ?? "⊔"} `, ...term]));
}

function transferAt(solved: SolvedAnalysis, index: number, input: FormulaPart): Formula {
  const { analysis, scope } = solved;
  const block = scope.cfg.blocks[index];
  if (analysis.equation) {
    const text = blaming(analysis, () => String(analysis.equation?.(block, PLACEHOLDER)));
    return text.split(PLACEHOLDER).flatMap((piece, at) => (at === 0 ? [piece] : [input, piece]));
  }
  if (!hasGenAndKill(solved)) return [{ word: "transfer" }, `(${block.label}, `, input, ")"];
  const { gen, kill } = genAndKill(solved, index);
  const survivors: Formula = kill.length === 0 ? [input] : [input, " − ", { set: kill }];
  if (gen.length === 0) return survivors;
  return [...(kill.length === 0 ? survivors : ["(", ...survivors, ")"]), " ∪ ", { set: gen }];
}
