import type { ComponentChildren, JSX } from "preact";
import { findingsOf, summaryOf } from "../../grading/feedback.js";
import type { Grade, GradedCell } from "../../grading/grade.js";
import { Scroller } from "./widgets.js";

// What Check says about the reader's table.

export const MARKS: Readonly<Record<GradedCell["status"], { sign: string; meaning: string }>> = {
  right: { sign: "✓", meaning: "right" },
  wrong: { sign: "✗", meaning: "wrong" },
  follows: { sign: "↳", meaning: "wrong, but follows from your other cells" },
  missing: { sign: "?", meaning: "left blank" },
  unreadable: { sign: "!", meaning: "unreadable" },
};

const MOST_CELLS_EXPLAINED = 5;

const isBlank = ({ cells }: Grade): boolean => cells.every(({ status }) => status === "missing");

export const verdictOn = (grade: Grade): string =>
  isBlank(grade) && !grade.unreadable
    ? "Nothing is filled in yet. Write {} for an empty set."
    : summaryOf(grade);

/** Each item that is missing or extra, starting with those of the first mistake. */
function mistakesIn({ cells, verdict, firstMistake }: Grade): { name: string; finding: string }[] {
  return cells
    .filter(({ status }) => status === "wrong" || (status === "follows" && verdict === "not-least"))
    .sort((a, b) => Number(b.name === firstMistake) - Number(a.name === firstMistake))
    .slice(0, MOST_CELLS_EXPLAINED)
    .flatMap((cell) => findingsOf(cell).map((finding) => ({ name: cell.name, finding })));
}

/** What the marks mean that the table has. */
function KeyToMarks({ cells }: Grade): JSX.Element {
  return (
    <ul class="marks" aria-label="The marks">
      {Object.entries(MARKS)
        .filter(([status]) => cells.some((cell) => cell.status === status))
        .map(([status, { sign, meaning }]) => (
          <li key={status}>
            <strong class={status}>{sign}</strong> {meaning}
          </li>
        ))}
    </ul>
  );
}

/** In an unsolved exercise it `givesOnlyFirst`, since all the findings together spell out the solution. */
export function Findings({
  grade,
  givesOnlyFirst,
}: {
  grade: Grade;
  givesOnlyFirst: boolean;
}): ComponentChildren {
  if (grade.correct) return null;
  const { unreadable = [] } = grade;
  const mistakes = mistakesIn(grade).slice(0, givesOnlyFirst ? 1 : undefined);
  return (
    <>
      {unreadable.length + mistakes.length > 0 && (
        <Scroller label="What Check found">
          <ul class="findings">
            {unreadable.map(({ message }) => (
              <li key={message}>{message}</li>
            ))}
            {mistakes.map(({ name, finding }) => (
              <li key={name + finding}>
                <strong>{name}</strong>: {finding}
              </li>
            ))}
          </ul>
        </Scroller>
      )}
      <KeyToMarks {...grade} />
    </>
  );
}
