import { memoized } from "../collections/memoized.js";
import type { Analysis, AnalysisScope } from "../dataflow/analysis.js";
import { byPosition, type Warning, WhilecError } from "../error.js";
import { shownGraphsOf } from "../report/procedures.js";
import { solveEachGraph } from "../report/solved.js";
import { withPlainLineEnds } from "../syntax/parse/parse.js";
import { type Grade, grade } from "./grade.js";
import { ItemReader } from "./items/item-reader.js";
import { ProgramNames } from "./program-names.js";
import { type ReadingContext, readAnswer } from "./read-answer.js";
import { cellNameAt } from "./reasons.js";
import { AnalysisNames } from "./sheet/analysis-names.js";
import { CellNames } from "./sheet/cell-names.js";
import { locatorIn } from "./sheet/locate.js";
import { readSheet } from "./sheet/read-sheet.js";
import { holdsSet } from "./sheet/sheet.js";
import { analysisOf, cellsAbout } from "./sheet/topics.js";

export interface GraderOptions {
  /** All that an answer may name. Of two with one prefix, it names the earlier. */
  readonly analyses: readonly Analysis[];
  /** The one that is meant if none is named. */
  readonly usual: Analysis;
  /** The one that was asked for, whatever the answer's titles say. */
  readonly chosen?: Analysis | undefined;
}

/** Grades the text of a file. It throws if the file has no cell that can be read. */
export type Grader = (source: string, warn: (warning: Warning) => void) => Grade;

const HINT_TO_NAME_ANALYSIS = ". If this is not liveness, name the analysis in a title, or with --analysis";
const MOST_FAULTS = 100;

/** Each analysis is solved once, for all the answers. */
export function graderFor(scope: AnalysisScope, { analyses, usual, chosen }: GraderOptions): Grader {
  const program = new ProgramNames(shownGraphsOf(scope.cfg));
  const names = new CellNames(program, new AnalysisNames(chosen ? [chosen, ...analyses] : analyses));
  const contextFor = memoized((analysis: Analysis): ReadingContext => {
    const graphs = solveEachGraph(analysis, scope);
    return { graphs, names, items: new ItemReader(graphs, program) };
  });
  // An analysis that fails on this program is no fault of an answer.
  if (chosen) contextFor(chosen);

  return (written, warn) => {
    const source = withPlainLineEnds(written);
    const locate = locatorIn(source);
    const { cells, unknownLines } = readSheet(source, names);
    const named = chosen ?? cells.map(analysisOf).find(Boolean);
    const analysis = named ?? usual;
    const { own, others } = cellsAbout(analysis, cells);
    if (others.length > 0) {
      const [about, place] = [analysisOf(others[0])?.name, locate(others[0].line, others[0].nameAt)];
      if (own.length === 0)
        throw new WhilecError("input", `this answer is about ${about}, not ${analysis.name}`, place);
      if (!chosen)
        warn({ message: `only ${analysis.name} is graded: choose ${about} with --analysis`, ...place });
    }

    const context = contextFor(analysis);
    const { blocks, unreadable } = readAnswer(own, context, locate);
    // A line that holds no cell may be prose. It is a fault only if it could be a cell that is missing.
    const isComplete = blocks.every((block) => block.in !== undefined && block.out !== undefined);
    for (const line of isComplete ? unknownLines.filter(holdsSet) : [])
      warn({
        message: "this line is not graded: it is no row, and does not start with the name of a cell",
        ...locate(line),
      });
    const message = `cannot read this line: ${whatIsExpected(context)}`;
    // In the answer to another analysis, all but the empty sets would be unreadable.
    const readable = blocks.flatMap((block) => [block.in, block.out]).filter((items) => items?.length);
    const mayBeOtherAnalysis =
      !named && unreadable[0]?.cell !== undefined && unreadable.length > readable.length;
    const faults = [
      ...unreadable.map((each, at) =>
        at === 0 && mayBeOtherAnalysis ? { ...each, message: each.message + HINT_TO_NAME_ANALYSIS } : each,
      ),
      ...(isComplete ? [] : unknownLines.map((line) => ({ message, ...locate(line) }))),
    ].sort(byPosition);
    if (faults.length > 0 && !blocks.some((block) => Object.values(block).some(Boolean)))
      throw new WhilecError("input", faults[0].message, faults[0]);
    return grade({ blocks, unreadable: faults.slice(0, MOST_FAULTS) }, context.graphs);
  };
}

function whatIsExpected({ graphs, names, items }: ReadingContext): string {
  const name = cellNameAt(graphs[0], names.program.blocks[0]?.label ?? 1, "in");
  return `expected something like ${name} = ${items.grammar.example}, or a row that fits a header with Label, In and Out`;
}
