import { isSet, setOf } from "../collections/set.js";
import { genAndKill } from "../report/analysis/system.js";
import type { BlockSide, SolvedAnalysis } from "../report/solved.js";
import type { BlockAnswer } from "./answer.js";
import { inputSideOf, otherSide, sourcesOf } from "./reasons.js";

const NO_FACT = Symbol("no fact");
const keyOf = (items: readonly string[]): string => JSON.stringify(items.toSorted());
const isSame = (one: readonly string[], other: readonly string[]): boolean => keyOf(one) === keyOf(other);

/** Checks of a cell against its equation, on the student's own values. A cell that is not given counts as right. */
export interface EquationChecks {
  /** The equation surely holds. */
  holds(index: number, side: BlockSide): boolean;
  /** It holds, perhaps with the student's own gen and kill, or an operand is too wrong to tell. */
  follows(index: number, side: BlockSide): boolean;
}

export function equationsOn(answer: readonly BlockAnswer[], solved: SolvedAnalysis): EquationChecks {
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

  /** Undefined if an operand is no valid fact. */
  function byEquation(index: number, side: BlockSide): readonly string[] | undefined {
    const operands =
      side === input ? sourcesOf(solved, index).map((source) => outputs[source]) : [factAt(index, input)];
    if (operands.includes(NO_FACT)) return undefined;
    return solved.items(
      side === input ? equations.input(index, outputs) : equations.output(index, operands[0]),
    );
  }

  const isGiven = (items: readonly string[] | undefined, index: number, side: BlockSide): boolean =>
    items !== undefined && isSame(items, answer[index][side] ?? []);
  return {
    holds: (index, side) => isGiven(byEquation(index, side), index, side),
    follows(index, side) {
      if (side !== input && isGiven(byOwnGenAndKill(index), index, side)) return true;
      const items = byEquation(index, side);
      return items === undefined || isGiven(items, index, side);
    },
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
