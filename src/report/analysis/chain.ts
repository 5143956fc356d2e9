import { blaming } from "../../dataflow/equations.js";
import type { LoopOperator, Strategy } from "../../dataflow/steps.js";
import { stepsBy } from "../../dataflow/strategies.js";
import { WhilecError } from "../../error.js";
import type { Label } from "../../syntax/ast.js";
import { count, withCommas } from "../../wording.js";
import type { BlockSide, SolvedAnalysis } from "../solved.js";

export interface ChainEntry extends Record<BlockSide, string[]> {
  readonly label: Label;
  readonly changed: Record<BlockSide, boolean>;
  /** What set the input of a loop head in this step, if it was more than a join. */
  readonly operator?: LoopOperator;
}

export interface ChainStep {
  /** One for each block. */
  readonly entries: readonly ChainEntry[];
  /** In a worklist's trace: the entry of the block that the step took, and the blocks that then wait. */
  readonly visited: ChainEntry | undefined;
  readonly worklist: readonly Label[] | undefined;
}

/** The way from bottom to the solution of one graph, as text. */
export interface Chain {
  readonly strategy: Strategy;
  readonly steps: readonly ChainStep[];
}

export const TITLES: Readonly<Record<Strategy, string>> = {
  kleene: "Kleene chain",
  "round-robin": "Round-robin trace",
  worklist: "Worklist trace",
};

export const stepWordOf = (strategy: Strategy): string => (strategy === "round-robin" ? "Round" : "Step");

const MOST_SETS = 200_000;
const MOST_ITEMS = 5_000_000;
/** A chain that is too large is still computed this far, so that the error can give its size. */
const MOST_SETS_COUNTED = 4_000_000;

function refuse(strategy: Strategy, size: string, limit: string): never {
  const name = strategy === "kleene" ? TITLES.kleene : TITLES[strategy].toLowerCase();
  throw new WhilecError(
    "input",
    `the ${name} is too large to show: it has ${size}, and the limit is ${limit}`,
  );
}

/** The chain of each graph. The limits are for all of them together. */
export function chainsOf(graphs: readonly SolvedAnalysis[], strategy: Strategy): Chain[] {
  let [sets, items] = [0, 0];
  return graphs.map((solved, at) => {
    const steps = stepsOf(solved, strategy);
    for (const entry of steps.flatMap(({ entries }) => entries)) {
      sets += 2;
      items += entry.in.length + entry.out.length;
    }
    const where = `in its first ${count(at + 1, "graph")}`;
    if (sets > MOST_SETS) refuse(strategy, `${count(sets, "set")} ${where}`, count(MOST_SETS, "set"));
    if (items > MOST_ITEMS) refuse(strategy, `${count(items, "item")} ${where}`, count(MOST_ITEMS, "item"));
    return { strategy, steps };
  });
}

/** The chains side by side, with an entry for each block of every graph. One that has ended repeats its last step. */
export function* jointSteps(chains: readonly Chain[]): Generator<ChainEntry[]> {
  const length = chains.reduce((most, { steps }) => Math.max(most, steps.length), 0);
  for (let step = 0; step < length; step++)
    yield chains.flatMap(({ steps }) => steps[Math.min(step, steps.length - 1)].entries);
}

function stepsOf(solved: SolvedAnalysis, strategy: Strategy): ChainStep[] {
  const { analysis, equations, scope } = solved;
  const { blocks } = scope.cfg;
  let length = 0;
  const sets = (): number => 2 * blocks.length * length;
  const steps = blaming(analysis, () => {
    const kept = [];
    for (const step of stepsBy(strategy, equations)) {
      length++;
      if (sets() <= MOST_SETS) kept.push(step);
      else if (sets() > MOST_SETS_COUNTED) break;
    }
    return kept;
  });
  if (sets() > MOST_SETS) {
    const least = sets() > MOST_SETS_COUNTED ? "at least " : "";
    const size = `${least}${count(length, "step")} over ${count(blocks.length, "block")}, or ${count(sets(), "set")}`;
    refuse(strategy, size, count(MOST_SETS, "set"));
  }

  let items = 0;
  return steps.map((step, number) => {
    const previous = steps[Math.max(0, number - 1)];
    const entries = blocks.map(({ label }, index): ChainEntry => {
      const facts = solved.at(index, step);
      items += facts.in.length + facts.out.length;
      if (items > MOST_ITEMS) {
        const size = `${count(length, "step")} over ${count(blocks.length, "block")}, with ${withCommas(items)} items in its first ${number + 1}`;
        refuse(strategy, size, count(MOST_ITEMS, "item"));
      }
      const differs = (side: "before" | "after"): boolean =>
        step[side][index] !== previous[side][index] &&
        !equations.lattice.equals(step[side][index], previous[side][index]);
      const operator = step.operators.get(index);
      return {
        label,
        ...facts,
        changed: { in: differs("before"), out: differs("after") },
        ...(operator && { operator }),
      };
    });
    const worklist = step.worklist?.map((index) => blocks[index].label);
    return { entries, visited: step.visited === undefined ? undefined : entries[step.visited], worklist };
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
