import { WhilecError } from "../../error.js";
import { count } from "../../wording.js";
import type { SolvedAnalysis } from "../solved.js";
import { type ChainEntry, operatorOn } from "./chain.js";
import type { Formula, FormulaPart, Table, TableCell } from "./formula.js";
import { genAndKill, hasGenAndKill } from "./system.js";

/** An aligned table is built whole, unlike the text and JSON forms, which stream. */
const MOST_CHARACTERS = 100_000_000;

export const cell = (part: FormulaPart): TableCell => ({ formula: [part] });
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

/** One row for each unknown and one column for each step. */
export function chainTable(solved: SolvedAnalysis, chain: readonly (readonly ChainEntry[])[]): Table {
  const rows = solved.scope.cfg.blocks.flatMap(({ label }, index) =>
    (["in", "out"] as const).map((side) => [
      cell({ unknown: solved.nameOf(side), label }),
      ...chain.map((step) => {
        const operator = operatorOn(solved, step[index], side);
        return {
          formula: [{ set: step[index][side] }, ...(operator ? [` ${operator}`] : [])],
          isMarked: step[index].changed[side],
        };
      }),
    ]),
  );
  return { title: "Kleene chain", header: words("Step", ...chain.map((_, number) => `${number}`)), rows };
}
