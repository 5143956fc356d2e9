import type { JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Grade } from "../../grading/grade.js";
import { someOf } from "../../wording.js";
import { answerText } from "../answer-text.js";
import type { TextTable, Views } from "../views.js";
import { hidesSolution } from "../work.js";
import { AnswerTable } from "./answer-table.js";
import { download } from "./download.js";
import { Findings, verdictOn } from "./feedback.js";
import type { PaneProps } from "./pane.js";
import { Summaries } from "./text-tables.js";
import { Await, Scroller } from "./widgets.js";

/** What a procedure reads is close to what is live at its entry, so an exercise keeps this folded. */
function SummariesAsHint(summaries: TextTable): JSX.Element {
  return (
    <details class="hint">
      <summary>A hint: the summaries of the procedures</summary>
      <Summaries {...summaries} />
    </details>
  );
}

function DownloadButton({ pane, grade }: { pane: PaneProps; grade: Grade }): JSX.Element {
  function save(): void {
    download("answer.txt", answerText(pane.work, grade.cells));
    if (grade.unreadable === undefined) return;
    const names = someOf([...new Set(grade.unreadable.map(({ cell }) => cell ?? "every field"))], 5);
    pane.notify({ message: `The file has no full grade until ${names} can be read. Check says why.` });
  }
  return (
    <button type="button" onClick={save}>
      Download my answer
    </button>
  );
}

/** Enter in a field checks the table, and what Check says may then cover that field. */
function uncoverFocusedField(feedback: Element | null): void {
  const field = document.querySelector("#answers :focus");
  if (field && feedback && field.getBoundingClientRect().bottom > feedback.getBoundingClientRect().top)
    field.scrollIntoView({ block: "center" });
}

function PracticeForm({ pane, view }: { pane: PaneProps; view: Views["practice"] }): JSX.Element {
  const { work } = pane;
  const { summaries, grade, hint } = view;
  // The marks are hidden as soon as anything changes, so that typing does not give an answer away.
  const [checked, setChecked] = useState<unknown>();
  const isChecked = checked === work;
  const isUnsolved = hidesSolution(work);
  const feedback = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => uncoverFocusedField(feedback.current), [checked]);
  function check(event: Event): void {
    event.preventDefault();
    setChecked(work);
  }
  return (
    <form onSubmit={check}>
      <p class="controls instructions">{`Fill in ${work.analysis}. ${hint}`}</p>
      <Scroller label="Your table">
        <AnswerTable {...{ pane, view, isChecked }} />
        {isUnsolved && summaries.rows.length > 0 ? (
          <SummariesAsHint {...summaries} />
        ) : (
          <Summaries {...summaries} />
        )}
      </Scroller>
      {/* Below the table, whose fields so stay in place when this grows. */}
      <div class="feedback" ref={feedback}>
        <output>{isChecked && verdictOn(grade)}</output>
        {isChecked && <Findings grade={grade} givesOnlyFirst={isUnsolved} />}
        <div class="controls footer">
          <button type="submit" class="primary">
            Check
          </button>
          <DownloadButton {...{ pane, grade }} />
        </div>
      </div>
    </form>
  );
}

export function PracticeTab(pane: PaneProps): JSX.Element {
  return <Await view={pane.shown.practice}>{(view) => <PracticeForm {...{ pane, view }} />}</Await>;
}
