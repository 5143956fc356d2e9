import type { ComponentChildren, JSX } from "preact";
import { changesToExercise } from "../exercise-changes.js";
import { hidesSolution, type Question, UNSOLVED_EXERCISE, type Work } from "../work.js";
import type { PaneProps } from "./pane.js";

function SolutionButton({ work, change }: PaneProps): JSX.Element {
  const isHidden = hidesSolution(work);
  const reveal: Partial<Work> = {
    showsSolution: true,
    topic: null,
    chainStep: null,
    ...(work.tab === "Practice" && { tab: "Solve" }),
  };
  return (
    <button type="button" onClick={() => change(isHidden ? reveal : UNSOLVED_EXERCISE)}>
      {isHidden ? "Show the solution" : "Hide the solution"}
    </button>
  );
}

function ChangeWarning({ work, change, exercise }: PaneProps & { exercise: Question }): ComponentChildren {
  const changes = changesToExercise(work);
  if (changes === undefined) return null;
  const { source, dialect, liveOut, analysis } = exercise;
  return (
    <p class="altered">
      Check no longer grades the exercise as it was set. Changed: {changes}.{" "}
      <button type="button" onClick={() => change({ source, dialect, liveOut, analysis })}>
        Undo those changes
      </button>
    </p>
  );
}

/** The author's text, and an exercise's controls. */
export function Task(pane: PaneProps): ComponentChildren {
  const { task, exercise } = pane.work;
  if (!exercise && task === "") return null;
  return (
    <section id="task" aria-labelledby="task-title">
      <h2 id="task-title">{exercise ? "Exercise" : "Task"}</h2>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: a long text scrolls, and arrow keys scroll only what has the focus */}
      <p class="text" tabIndex={0}>
        {task || `Fill in the table under Practice for the analysis ${exercise?.analysis}.`}
      </p>
      {exercise && <SolutionButton {...pane} />}
      {exercise && <ChangeWarning {...pane} exercise={exercise} />}
    </section>
  );
}
