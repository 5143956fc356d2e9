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

function refuse(size: string, limit: string): never {
  throw new WhilecError(
    "input",
    `the Kleene chain is too large to show: it has ${size}, and the limit is ${limit}`,
  );
}

/** The Kleene chain of each graph. The limits are for all of them together. */
export function chainsOf(graphs: readonly SolvedAnalysis[]): ChainEntry[][][] {
  let [sets, items] = [0, 0];
  return graphs.map((solved, at) => {
    const chain = chainOf(solved);
    for (const entry of chain.flat()) {
      sets += 2;
      items += entry.in.length + entry.out.length;
    }
    const where = `in its first ${count(at + 1, "graph")}`;
    if (sets > MOST_SETS) refuse(`${count(sets, "set")} ${where}`, count(MOST_SETS, "set"));
    if (items > MOST_ITEMS) refuse(`${count(items, "item")} ${where}`, count(MOST_ITEMS, "item"));
    return chain;
  });
}

/** The chains side by side, with an entry for each block of every graph. One that has ended repeats its last step. */
export function* jointSteps(
  chains: readonly (readonly (readonly ChainEntry[])[])[],
): Generator<ChainEntry[]> {
  const length = chains.reduce((most, chain) => Math.max(most, chain.length), 0);
  for (let step = 0; step < length; step++)
    yield chains.flatMap((chain) => chain[Math.min(step, chain.length - 1)]);
}

/** The Kleene chain as text: for each step, an entry for each block. */
function chainOf(solved: SolvedAnalysis): ChainEntry[][] {
  const { analysis, equations, scope } = solved;
  const { blocks } = scope.cfg;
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
