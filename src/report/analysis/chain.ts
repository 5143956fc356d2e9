import { blaming } from "../../dataflow/equations.js";
import { kleeneChain } from "../../dataflow/kleene.js";
import { WhilecError } from "../../error.js";
import type { Label } from "../../syntax/ast.js";
import { count, withCommas } from "../../wording.js";
import type { BlockSide, SolvedAnalysis } from "../solved.js";

export interface ChainEntry extends Record<BlockSide, string[]> {
  readonly label: Label;
  readonly changed: Record<BlockSide, boolean>;
  /** What set the input of a loop head in this step, if it was more than a join. */
  readonly operator?: "widen" | "narrow";
}

const MOST_SETS = 200_000;
const MOST_ITEMS = 5_000_000;
/** A chain that is too large is still computed this far, so that the error can give its size. */
const MOST_SETS_COUNTED = 4_000_000;

/** The Kleene chain as text: for each step, an entry for each block. */
export function chainOf(solved: SolvedAnalysis): ChainEntry[][] {
  const { analysis, equations, scope } = solved;
  const { blocks } = scope.cfg;
  const refuse = (size: string, limit: string): never => {
    throw new WhilecError(
      "input",
      `the Kleene chain is too large to show: it has ${size}, and the limit is ${limit}`,
    );
  };

  let length = 0;
  const sets = (): number => 2 * blocks.length * length;
  const steps = blaming(analysis, () => {
    const kept = [];
    for (const step of kleeneChain(equations)) {
      length++;
      if (sets() <= MOST_SETS) kept.push(step);
      else if (sets() > MOST_SETS_COUNTED) break;
    }
    return kept;
  });
  if (sets() > MOST_SETS) {
    const least = sets() > MOST_SETS_COUNTED ? "at least " : "";
    const size = `${least}${count(length, "step")} over ${count(blocks.length, "block")}, or ${count(sets(), "set")}`;
    refuse(size, count(MOST_SETS, "set"));
  }

  let items = 0;
  return steps.map((step, number) => {
    const previous = steps[Math.max(0, number - 1)];
    return blocks.map(({ label }, index) => {
      const facts = solved.at(index, step);
      items += facts.in.length + facts.out.length;
      if (items > MOST_ITEMS) {
        const size = `${count(length, "step")} over ${count(blocks.length, "block")}, with ${withCommas(items)} items in its first ${number + 1}`;
        refuse(size, count(MOST_ITEMS, "item"));
      }
      const differs = (side: "before" | "after"): boolean =>
        !equations.lattice.equals(step[side][index], previous[side][index]);
      const operator = step.operators.get(index);
      return {
        label,
        ...facts,
        changed: { in: differs("before"), out: differs("after") },
        ...(operator && { operator }),
      };
    });
  });
}

/** ∇ or △, if one of them set this side of an entry. */
export function operatorOn(
  { analysis }: SolvedAnalysis,
  { operator }: ChainEntry,
  side: BlockSide,
): string | undefined {
  const isInput = (side === "in") === (analysis.direction === "forward");
  return operator && isInput ? { widen: "∇", narrow: "△" }[operator] : undefined;
}
