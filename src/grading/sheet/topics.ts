import type { Analysis } from "../../dataflow/analysis.js";
import type { SheetCell } from "./read-sheet.js";

// Which analysis the cells of a sheet are about. A cell's own name counts for more than a title above it.

export const analysisOf = ({ analysis, topic }: SheetCell): Analysis | undefined => analysis ?? topic;

/** Parts the cells of a sheet, which may hold several exercises. */
export function cellsAbout(
  analysis: Analysis,
  cells: readonly SheetCell[],
): Record<"own" | "others", SheetCell[]> {
  // A title may be loosely worded. So it rules a cell out only if the analysis has cells, and all are under other titles.
  const titles = new Set(cells.filter((cell) => analysisOf(cell) === analysis).map(({ topic }) => topic));
  const isOwn = (cell: SheetCell): boolean =>
    cell.analysis ? cell.analysis === analysis : !cell.topic || titles.size === 0 || titles.has(cell.topic);
  return { own: cells.filter(isOwn), others: cells.filter((cell) => !isOwn(cell)) };
}
