import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { findingsOf, summaryOf } from "../../grading/feedback.js";
import type { GradedCell } from "../../grading/grade.js";
import { someOf } from "../../wording.js";
import { answerKey, hidesSolution } from "../work.js";
import { AnswerField } from "./answer-field.js";
import { downloadAnswer } from "./answer-file.js";
import { blockColumn, FittedTable } from "./fitted-table.js";
import type { PaneProps } from "./pane.js";
import { SIDES } from "./solution.js";
import { Summaries } from "./text-tables.js";
import { Await, BlockRow, Groups, Scroller } from "./widgets.js";

const SIGNS: Record<GradedCell["status"], string> = {
  right: "✓",
  wrong: "✗",
  follows: "↳",
  missing: "?",
  unreadable: "!",
};

/** In characters. It is the same for every analysis, so that it hints at no answer. */
const FIELD_WIDTH = 22;

export function PracticeTab(pane: PaneProps): JSX.Element {
  const { work, shown, change } = pane;
  // The marks are hidden as soon as anything changes, so that typing does not give an answer away.
  const [checked, setChecked] = useState<unknown>();
  const isChecked = checked === work;
  return (
    <Await view={shown.practice}>
      {({ names, rows, groups, summaries, grade, hint }) => {
        const { unreadable = [] } = grade;
        const mistakes = grade.cells
          .filter(
            ({ status }) => status === "wrong" || (status === "follows" && grade.verdict === "not-least"),
          )
          .sort((a, b) => Number(b.name === grade.firstMistake) - Number(a.name === grade.firstMistake));
        const cells = new Map(
          grade.cells.map((cell) => [answerKey(work.analysis, cell.side, `${cell.label}`), cell]),
        );
        const submit = (event: Event): void => {
          event.preventDefault();
          setChecked(work);
        };
        const download = (): void => {
          downloadAnswer(work, grade.cells);
          if (unreadable.length > 0)
            pane.notify({
              message: `The file has no full grade until ${someOf(
                unreadable.flatMap(({ cell }) => cell ?? []),
                5,
              )} can be read. Check says why.`,
            });
        };
        return (
          <form onSubmit={submit}>
            <div class="controls">
              <button type="submit" class="primary">
                Check
              </button>
              <output>{isChecked ? summaryOf(grade) : `Fill in ${work.analysis}. ${hint}`}</output>
            </div>
            <Scroller label="Your table">
              {isChecked && (
                <ul class="findings">
                  {unreadable.map(({ cell, message }) => (
                    <li key={cell}>{message}</li>
                  ))}
                  {mistakes.slice(0, 5).flatMap((cell) =>
                    findingsOf(cell).map((line) => (
                      <li key={cell.name + line}>
                        <strong>{cell.name}</strong>: {line}
                      </li>
                    )),
                  )}
                  {grade.verdict === "wrong" && grade.cells.some(({ status }) => status === "follows") && (
                    <li>A cell marked ↳ only follows from a mistake elsewhere.</li>
                  )}
                </ul>
              )}
              <FittedTable
                id="answers"
                columns={[
                  blockColumn(rows),
                  ...SIDES.map((side) => ({ name: names[side], width: FIELD_WIDTH })),
                ]}
              >
                <Groups groups={groups} rows={rows} columns={3}>
                  {({ label, text }, index) => (
                    <BlockRow key={label} {...{ pane, index, label, text }}>
                      {SIDES.map((side) => {
                        const key = answerKey(work.analysis, side, label);
                        const { name, status } = cells.get(key) as GradedCell;
                        return (
                          <td
                            key={side}
                            data-column={names[side]}
                            class={isChecked ? `answer ${status}` : "answer"}
                          >
                            <AnswerField
                              name={name}
                              value={work.answers[key] ?? ""}
                              isInvalid={isChecked && status !== "right"}
                              onChange={(value) => change({ answers: { ...work.answers, [key]: value } })}
                            />
                            <span role="img" aria-label={isChecked ? status : "not checked"}>
                              {isChecked && SIGNS[status]}
                            </span>
                          </td>
                        );
                      })}
                    </BlockRow>
                  )}
                </Groups>
              </FittedTable>
              {hidesSolution(work) && summaries.rows.length > 0 ? (
                // What a procedure reads is close to what is live at its entry.
                <details class="hint">
                  <summary>A hint: the summaries of the procedures</summary>
                  <Summaries {...summaries} />
                </details>
              ) : (
                <Summaries {...summaries} />
              )}
            </Scroller>
            <div class="controls footer">
              <button type="button" onClick={download}>
                Download my answer
              </button>
            </div>
          </form>
        );
      }}
    </Await>
  );
}
