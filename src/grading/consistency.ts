import { isSet, setOf } from "../collections/set.js";
import { genAndKill } from "../report/analysis/system.js";
import type { BlockSide, SolvedAnalysis } from "../report/solved.js";
import type { BlockAnswer } from "./answer.js";
import { inputSideOf, otherSide, sourcesOf } from "./reasons.js";

const NO_FACT = Symbol("no fact");
const keyOf = (items: readonly string[]): string => JSON.stringify(items.toSorted());
const isSame = (one: readonly string[], other: readonly string[]): boolean => keyOf(one) === keyOf(other);

/**
 * Tells whether a cell is what its equation gives on the student's own values. A cell that is not given counts
 * as right. With `mustBeSure`, the equation is the true one, even if the student's gen or kill differs.
 */
export function consistency(
  answer: readonly BlockAnswer[],
  solved: SolvedAnalysis,
): (index: number, side: BlockSide, mustBeSure?: boolean) => boolean {
  const { equations, solution } = solved;
  const input = inputSideOf(solved);
  const truth = (index: number, side: BlockSide): unknown =>
    solution[side === "in" ? "before" : "after"][index];
  const toFact = factReader(solved);
  const factAt = (index: number, side: BlockSide): unknown => {
    const given = answer[index][side];
    return !given || isSame(given, solved.at(index)[side]) ? truth(index, side) : toFact(given);
  };
  const outputs = answer.map((_, index) => factAt(index, otherSide(input)));

  function byOwnGenAndKill(index: number): string[] | undefined {
    const given = answer[index];
    if (!given.gen && !given.kill) return undefined;
    const sets = genAndKill(solved, index);
    const killed = new Set(given.kill ?? sets.kill);
    const survivors = (given[input] ?? solved.at(index)[input]).filter((item) => !killed.has(item));
    return [...new Set([...survivors, ...(given.gen ?? sets.gen)])];
  }

  return (index, side, mustBeSure = false) => {
    const given = answer[index][side] ?? [];
    const own = side === input || mustBeSure ? undefined : byOwnGenAndKill(index);
    if (own && isSame(own, given)) return true;
    const operands =
      side === input ? sourcesOf(solved, index).map((source) => outputs[source]) : [factAt(index, input)];
    // An operand that is no valid fact is itself wrong, so this cell has probably just inherited the mistake.
    if (operands.includes(NO_FACT)) return !mustBeSure;
    const fact = side === input ? equations.input(index, outputs) : equations.output(index, operands[0]);
    return isSame(solved.items(fact), given);
  };
}

/**
 * Turns a student's items into a fact. It builds a set, or finds a fact of the solution that is shown the same
 * way, or else asks the lattice to read them.
 */
function factReader(solved: SolvedAnalysis): (items: readonly string[]) => unknown {
  const { lattice } = solved.equations;
  const facts = [lattice.bottom, ...solved.solution.before, ...solved.solution.after];
  if (isSet(lattice.bottom) && lattice.show === undefined) {
    const elements = new Map(
      facts.flatMap((fact) => Array.from(fact as Iterable<unknown>, (each) => [`${each}`, each] as const)),
    );
    return (items) => setOf(items.map((item) => elements.get(item) ?? item));
  }
  const byItems = new Map(facts.map((fact) => [keyOf(solved.items(fact)), fact]));
  return (items) =>
    byItems.has(keyOf(items)) ? byItems.get(keyOf(items)) : (lattice.read?.(items) ?? NO_FACT);
}
