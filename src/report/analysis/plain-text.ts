import type { Label } from "../../syntax/ast.js";
import { aligned } from "../columns.js";
import { escapeControls } from "../escape.js";
import type { BlockSide, SolvedAnalysis } from "../solved.js";
import { type ChainEntry, operatorOn } from "./chain.js";
import { plainText, type Table } from "./formula.js";
import { systemOf } from "./system.js";
import { genKillTable } from "./tables.js";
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
  yield `Kleene chain (* marks a change${widens ? ", ∇ a widening and △ a narrowing" : ""})\n`;
  for (const [number, step] of chain.entries()) {
    yield `\nStep ${number}${noteOn(step, number === 0, number === chain.length - 1, widens)}\n`;
    for (const entry of step) {
      const mark = (side: BlockSide): string =>
        (entry.changed[side] ? "*" : "") + (operatorOn(solved, entry, side) ?? "");
      yield line(solved, entry.label, entry, mark);
    }
  }
  const isSolution = (entry: ChainEntry, index: number): boolean =>
    line(solved, entry.label, entry) === line(solved, entry.label, solved.at(index));
  if (!widens || chain[chain.length - 1].every(isSolution)) return;
  yield "\nSolution (it differs because the solver settles one loop at a time)\n";
  yield* solution();
}

export const plainTable = ({ header, rows }: Table): Generator<string> =>
  aligned([header.map(plainText), ...rows.map((row) => row.map(({ formula }) => plainText(formula)))]);

function noteOn(step: readonly ChainEntry[], isFirst: boolean, isLast: boolean, widens: boolean): string {
  if (isFirst) return ": bottom";
  if (isLast)
    return widens ? ": no change, so this is the result" : ": no change, so this is the least fixed point";
  if (!step.some(({ changed }) => changed.in || changed.out)) return ": no change, so narrowing starts";
  const heads = step.filter(({ operator }) => operator !== undefined);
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
