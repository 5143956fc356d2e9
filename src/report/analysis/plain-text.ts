import type { Label } from "../../syntax/ast.js";
import { aligned } from "../columns.js";
import { escapeControls } from "../escape.js";
import type { BlockSide, SolvedAnalysis } from "../solved.js";
import { type Chain, type ChainEntry, operatorOn, stepWordOf, TITLES } from "./chain.js";
import { plainText, type Table } from "./formula.js";
import { systemOf } from "./system.js";
import { chainTable, genKillTable } from "./tables.js";
import type { AnalysisReport } from "./typeset.js";

export function* asText(reports: readonly AnalysisReport[]): Generator<string> {
  for (const [at, report] of reports.entries()) {
    const { heading } = report.solved;
    if (heading !== undefined) yield `${at === 0 ? "" : "\n"}${escapeControls(heading)}\n`;
    yield* linesOf(report);
  }
}

/** `LVIn1=["y"] LVOut1=["x","y"]`, one line for each block. */
function* linesOf({ solved, showsEquations, chain }: AnalysisReport): Generator<string> {
  const { blocks } = solved.scope.cfg;
  if (showsEquations) {
    const table = genKillTable(solved);
    yield `${table.title}\n`;
    yield* plainTable(table);
    yield "\nEquations\n";
    yield* aligned(
      systemOf(solved).map(({ left, right }) => [plainText(left), `= ${plainText(right)}`]),
      " ",
    );
    yield chain ? "\n" : "\nSolution\n";
  }
  const solution = function* (): Generator<string> {
    for (const [index, { label }] of blocks.entries()) yield line(solved, label, solved.at(index));
  };
  if (chain === undefined) return yield* solution();

  const widens = solved.equations.lattice.widen !== undefined;
  const { strategy, steps } = chain;
  yield `${TITLES[strategy]} (* marks a change${widens ? ", ∇ a widening and △ a narrowing" : ""})\n`;
  if (strategy === "worklist") {
    yield* plainTable(chainTable(solved, chain));
    yield "\nSolution\n";
    return yield* solution();
  }
  for (const [number, { entries }] of steps.entries()) {
    yield `\n${stepWordOf(strategy)} ${number}${noteOn(chain, number, widens)}\n`;
    for (const entry of entries) {
      const mark = (side: BlockSide): string =>
        (entry.changed[side] ? "*" : "") + (operatorOn(solved, entry, side) ?? "");
      yield line(solved, entry.label, entry, mark);
    }
  }
  const isSolution = (entry: ChainEntry, index: number): boolean =>
    line(solved, entry.label, entry) === line(solved, entry.label, solved.at(index));
  if (!widens || steps[steps.length - 1].entries.every(isSolution)) return;
  yield "\nSolution (it differs because the solver settles one loop at a time)\n";
  yield* solution();
}

export const plainTable = ({ header, rows }: Table): Generator<string> =>
  aligned([
    header.map(plainText),
    ...rows.map((row) => row.map(({ formula, isMarked }) => plainText(formula) + (isMarked ? "*" : ""))),
  ]);

function noteOn({ strategy, steps }: Chain, number: number, widens: boolean): string {
  if (number === 0) return ": bottom";
  const { entries } = steps[number];
  const isRepeat = !entries.some(({ changed }) => changed.in || changed.out);
  if (number === steps.length - 1)
    return `: ${isRepeat ? "no change, so " : ""}this is the ${widens ? "result" : "least fixed point"}`;
  if (isRepeat) return strategy === "kleene" ? ": no change, so narrowing starts" : ": no change";
  const heads = entries.filter(({ operator }) => operator !== undefined);
  if (heads.length === 0) return "";
  return `: ${heads[0].operator}ing at ${heads.map(({ label }) => label).join(", ")}`;
}

function line(
  solved: SolvedAnalysis,
  label: Label,
  sets: Record<BlockSide, string[]>,
  mark?: (side: BlockSide) => string,
): string {
  const half = (side: BlockSide): string =>
    `${solved.nameOf(side)}${label}=${JSON.stringify(sets[side])}${mark?.(side) ?? ""}`;
  return `${half("in")} ${half("out")}\n`;
}
