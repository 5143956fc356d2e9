import { WhilecError } from "../../error.js";
import { count } from "../../wording.js";
import { BLOCK_SIDES, type BlockSide, type SolvedAnalysis } from "../solved.js";
import { type Chain, type ChainEntry, operatorOn, stepWordOf, TITLES } from "./chain.js";
import type { Formula, FormulaPart, Table, TableCell } from "./formula.js";
import { genAndKill, hasGenAndKill } from "./system.js";

/** An aligned table is built whole, unlike the text and JSON forms, which stream. */
const MOST_CHARACTERS = 100_000_000;

export const cell = (part: FormulaPart): TableCell => ({ formula: [part] });
export const BLANK: TableCell = { formula: [] };
export const words = (...texts: string[]): Formula[] => texts.map((word) => [{ word }]);

/** One row for each block: its label, its text and some sets. */
function blockTable(
  solved: SolvedAnalysis,
  title: string,
  columns: Formula[],
  setsAt: (index: number) => string[][],
): Table {
  const { blocks } = solved.scope.cfg;
  let widest = 0;
  const rows = blocks.map(({ label, text }, index) => {
    const sets = setsAt(index);
    widest = Math.max(
      widest,
      sets.flat().reduce((width, item) => width + item.length + 2, text.length),
    );
    if (widest * blocks.length > MOST_CHARACTERS) {
      const size = `${count(blocks.length, "row")} of up to ${count(widest, "character")} or more`;
      throw new WhilecError("input", `the table is too large to lay out (${size}): use --format json`);
    }
    return [cell({ word: `${label}` }), cell(text), ...sets.map((set) => cell({ set }))];
  });
  return { title, header: [...words("Label", "Block"), ...columns], rows };
}

export function solutionTable(solved: SolvedAnalysis): Table {
  const columns = [[{ unknown: solved.nameOf("in") }], [{ unknown: solved.nameOf("out") }]];
  return blockTable(solved, "Solution", columns, (index) => Object.values(solved.at(index)));
}

export function genKillTable(solved: SolvedAnalysis): Table {
  if (!hasGenAndKill(solved)) return blockTable(solved, "Blocks", [], () => []);
  return blockTable(solved, "Gen and kill", words("gen", "kill"), (index) =>
    Object.values(genAndKill(solved, index)),
  );
}

function chainCell(solved: SolvedAnalysis, entry: ChainEntry, side: BlockSide): TableCell {
  const operator = operatorOn(solved, entry, side);
  return {
    formula: [{ set: entry[side] }, ...(operator ? [` ${operator}`] : [])],
    isMarked: entry.changed[side],
  };
}

/** One row for each unknown and one column for each step. A worklist has many steps that change little, so there each is a row. */
export function chainTable(solved: SolvedAnalysis, { strategy, steps }: Chain): Table {
  const title = TITLES[strategy];
  if (strategy === "worklist") {
    const unknowns = BLOCK_SIDES.map((side) => [{ unknown: solved.nameOf(side) }]);
    const rows = steps.map(({ visited, worklist = [] }, number) => [
      cell({ word: `${number}` }),
      visited ? cell({ word: `${visited.label}` }) : BLANK,
      ...BLOCK_SIDES.map((side) => (visited ? chainCell(solved, visited, side) : BLANK)),
      cell(`[${worklist.join(", ")}]`),
    ]);
    return { title, header: [...words("Step", "Label"), ...unknowns, ...words("Worklist")], rows };
  }
  const rows = solved.scope.cfg.blocks.flatMap(({ label }, index) =>
    BLOCK_SIDES.map((side) => [
      cell({ unknown: solved.nameOf(side), label }),
      ...steps.map(({ entries }) => chainCell(solved, entries[index], side)),
    ]),
  );
  return { title, header: words(stepWordOf(strategy), ...steps.map((_, number) => `${number}`)), rows };
}
