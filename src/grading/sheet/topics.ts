import type { Analysis } from "../../dataflow/analysis.js";
import type { SheetCell } from "./sheet.js";

// Which analysis the cells of a sheet are about.

/** People also use the prefix of the second analysis for the first, as in `REACH_in` for reaching definitions. */
const BORROWED_PREFIXES: ReadonlyMap<string, string> = new Map([
  ["reaching-definitions", "reachability"],
  ["conditional-constants", "constants"],
  ["strong-liveness", "liveness"],
  ["strong-liveness-with-tests", "strong-liveness"],
]);

const borrowsFrom = (analysis: Analysis, other: Analysis | undefined): boolean =>
  other !== undefined && BORROWED_PREFIXES.get(analysis.name) === other.name;

/** A cell's own name counts for more than a title above it. */
export const analysisOf = ({ analysis, topic }: SheetCell): Analysis | undefined =>
  topic && borrowsFrom(topic, analysis) ? topic : (analysis ?? topic);

/** Parts the cells of a sheet, which may hold several exercises. */
export function cellsAbout(
  analysis: Analysis,
  cells: readonly SheetCell[],
): Record<"own" | "others", SheetCell[]> {
  const titlesOfAnalysis = new Set(
    cells.filter((cell) => analysisOf(cell) === analysis).map(({ topic }) => topic),
  );
  // A title may be loosely worded, so it rules a cell out only if the analysis has cells under other titles.
  const titleFits = ({ topic }: SheetCell): boolean =>
    titlesOfAnalysis.size === 0 || titlesOfAnalysis.has(topic);
  const isPrefixUsed = cells.some((cell) => cell.analysis === analysis);
  function isOwn(cell: SheetCell): boolean {
    if (cell.analysis === analysis) return true;
    if (cell.analysis === undefined) return !cell.topic || titleFits(cell);
    return !isPrefixUsed && borrowsFrom(analysis, cell.analysis) && titleFits(cell);
  }
  return { own: cells.filter(isOwn), others: cells.filter((cell) => !isOwn(cell)) };
}
