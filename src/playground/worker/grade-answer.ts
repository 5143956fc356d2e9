import { isWhilecError } from "../../error.js";
import type { Unreadable } from "../../grading/answer.js";
import { type Grade, grade } from "../../grading/grade.js";
import { graderFor } from "../../grading/grader.js";
import { cellNameAt } from "../../grading/reasons.js";
import { BLOCK_SIDES } from "../../report/solved.js";
import { type AnswerCell, answerText, typedIn } from "../answer-text.js";
import type { Session } from "./session.js";

/** For each block, its In and its Out. */
const cellsByBlock = ({ solved }: Session): AnswerCell[][] =>
  solved.flatMap((graph) =>
    graph.scope.cfg.blocks.map(({ label }) =>
      BLOCK_SIDES.map((side) => ({ name: cellNameAt(graph, label, side), side, label })),
    ),
  );

/** Grades the very file that the reader can download, so that the command line gives the same grade. */
export function gradeAnswer(session: Session): Grade {
  const { work, analysis } = session;
  const grader = session.cached("grader", session.question, () =>
    graderFor(session.scope, {
      analyses: session.catalogueOrBuiltIn.analyses,
      usual: analysis,
      chosen: analysis,
    }),
  );
  const rows = cellsByBlock(session);
  const text = answerText(work, rows.flat());

  /** The reader sees fields and no lines, so a fault on a line is one of the cell that the line names. */
  function inCell({ cell, line = 0, message }: Unreadable): Unreadable {
    const written = text.split("\n")[line - 1] ?? "";
    const name = cell ?? rows.flat().find((each) => written.startsWith(`${each.name} =`))?.name;
    if (name === undefined) return { message };
    return { cell: name, message: message.startsWith(name) ? message : `${name}: ${message}` };
  }

  try {
    const graded = grader(text, () => {});
    return graded.unreadable ? { ...graded, unreadable: graded.unreadable.map(inCell) } : graded;
  } catch (error) {
    if (!isWhilecError(error) || error.kind !== "input") throw error;
    // The grader refuses a file in which it can read no cell, but the page must still show the table.
    const blocks = rows.map((cells) =>
      Object.fromEntries(
        cells.filter((cell) => typedIn(work, cell).trim() !== "").map(({ side }) => [side, null]),
      ),
    );
    return grade({ blocks, unreadable: [inCell(error)] }, session.solved);
  }
}
