import type { GradedCell } from "../grading/grade.js";
import { changesToExercise } from "./exercise-changes.js";
import { answerKey, type Work } from "./work.js";

export type AnswerCell = Pick<GradedCell, "name" | "side" | "label">;

/** What the reader has typed in a cell of Practice. */
export const typedIn = (work: Work, { side, label }: AnswerCell): string =>
  work.answers[answerKey(work.analysis, side, `${label}`)] ?? "";

/** The reader's table, as `whilec analyze --answer` reads it. The page grades this text, and downloads it. */
export function answerText(work: Work, cells: readonly AnswerCell[]): string {
  const changes = changesToExercise(work);
  const lines = [
    // Above the title, since the last comment that names an analysis says what the cells are about.
    ...(changes === undefined ? [] : [`# This is not the exercise as it was set. Changed: ${changes}.`]),
    `# ${work.analysis}`,
    ...cells.map((cell) => `${cell.name} = ${typedIn(work, cell)}`),
  ];
  return lines.map((line) => `${line.replace(/\s+/g, " ").trimEnd()}\n`).join("");
}
