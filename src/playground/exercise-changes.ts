import { liveOutNamesIn, type Question, type Work } from "./work.js";

/** Indentation may matter to a program, but blank lines and spaces at the end of a line do not. */
const linesOf = (source: string): string[] =>
  source
    .split("\n")
    .map((line) => line.trimEnd())
    .filter((line) => line !== "");

/** Each part of a question by its name on the page, in a form that is the same however it is spelt. */
const PARTS: Readonly<Record<string, (question: Question) => unknown>> = {
  "the program": ({ source, dialect }) => [linesOf(source), dialect],
  "the analysis": ({ analysis }) => analysis,
  "Live-out": ({ liveOut }) => liveOutNamesIn(liveOut)?.toSorted(),
};

/** Names the parts of an exercise that are no longer as they were set. Undefined if there is none. */
export function changesToExercise(work: Work): string | undefined {
  const { exercise } = work;
  if (exercise === null) return undefined;
  const changed = Object.entries(PARTS)
    .filter(([, partOf]) => JSON.stringify(partOf(work)) !== JSON.stringify(partOf(exercise)))
    .map(([name]) => name);
  return changed.length === 0 ? undefined : new Intl.ListFormat("en-GB").format(changed);
}
