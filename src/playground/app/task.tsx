import type { ComponentChildren, JSX } from "preact";
import { hidesSolution, UNSOLVED_EXERCISE, type Work } from "../work.js";
import type { PaneProps } from "./pane.js";
import { differences } from "./storage.js";

function SolutionButton({ work, change }: PaneProps): JSX.Element {
  const isHidden = hidesSolution(work);
  const reveal: Partial<Work> = { showsSolution: true, ...(work.tab === "Practice" && { tab: "Solve" }) };
  return (
    <button type="button" onClick={() => change(isHidden ? reveal : UNSOLVED_EXERCISE)}>
      {isHidden ? "Show the solution" : "Hide the solution"}
    </button>
  );
}

/** The author's text, and an exercise's controls. `original` is the work as the page or the link gave it. */
export function Task({ original, ...pane }: PaneProps & { original: Work }): ComponentChildren {
  const { work, change } = pane;
  if (!work.isExercise && work.task === "") return null;
  const { source, dialect, liveOut, analysis } = original;
  const question = { source, dialect, liveOut, analysis };
  const isAltered = work.analysis !== analysis || differences(work, { ...work, ...question }).length > 0;
  return (
    <section id="task" aria-labelledby="task-title">
      <h2 id="task-title">{work.isExercise ? "Exercise" : "Task"}</h2>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: a long text scrolls, and arrow keys scroll only what has the focus */}
      <p class="text" tabIndex={0}>
        {work.task || `Fill in the table under Practice for the analysis ${analysis}.`}
      </p>
      {work.isExercise && <SolutionButton {...pane} />}
      {work.isExercise && isAltered && (
        <p class="altered">
          You have changed the program, the analysis or Live-out, so Check no longer grades the exercise as it
          was set.{" "}
          <button type="button" onClick={() => change(question)}>
            Undo those changes
          </button>
        </p>
      )}
    </section>
  );
}
