import type { Warning } from "../error.js";
import type { Table } from "../report/analysis/formula.js";
import { cell, words } from "../report/analysis/tables.js";
import { asCsv } from "../report/csv.js";
import { clip, count, someOf } from "../wording.js";
import { allCellsOf, findingsOf, showUnreadable } from "./feedback.js";
import type { Grade, Score } from "./grade.js";

/** One file of a class: its grade, or why it has none. */
export type Submission = { readonly file: string } & (
  | { readonly grade: Grade; readonly warnings: readonly Warning[] }
  | { readonly grade?: undefined; readonly error: Warning }
);

const verdictOf = ({ grade }: Submission): string => grade?.verdict ?? "unreadable";

/** What a teacher should look at first. */
function noteOn(submission: Submission): string {
  if (submission.grade === undefined) return showUnreadable(submission.error);
  const { grade } = submission;
  if (grade.unreadable) return showUnreadable(grade.unreadable[0]);
  const cells = allCellsOf(grade);
  const first = cells.find(({ name, status }) =>
    grade.firstMistake ? name === grade.firstMistake : status === "follows",
  );
  if (first) return `${grade.firstMistake ? "" : `${first.name}: `}${findingsOf(first)[0]}`;
  const blanks = cells.filter(({ status }) => status === "missing").map(({ name }) => name);
  if (blanks.length > 0) return `missing: ${someOf(blanks, 4)}`;
  return submission.warnings.length > 0 ? showUnreadable(submission.warnings[0]) : "";
}

export function classTable(submissions: readonly Submission[]): Table {
  const score = (of: Score | undefined): string => (of ? `${of.right}/${of.total}` : "");
  const grades = submissions.flatMap(({ grade }) => grade ?? []);
  const columns: [title: string, isShown: boolean, text: (submission: Submission) => string][] = [
    ["File", true, ({ file }) => file],
    [
      "Analysis",
      grades.some(({ analysis }) => analysis !== grades[0].analysis),
      ({ grade }) => grade?.analysis ?? "",
    ],
    ["Verdict", true, verdictOf],
    ["Score", true, ({ grade }) => score(grade)],
    ["Gen and kill", grades.some(({ genAndKill }) => genAndKill), ({ grade }) => score(grade?.genAndKill)],
    ["First mistake", true, ({ grade }) => grade?.firstMistake ?? ""],
    ["Note", true, (submission) => clip(noteOn(submission), 120)],
  ];
  const shown = columns.filter(([, isShown]) => isShown);
  return {
    title: "Grades",
    header: words(...shown.map(([title]) => title)),
    // A file's name may hold a line end, which would start another row.
    rows: submissions.map((each) => shown.map(([, , text]) => cell(text(each).replace(/[\n\t]/g, " ")))),
  };
}

/** The score is in two columns, because a spreadsheet takes 7/8 for a date. */
export const classCsv = (submissions: readonly Submission[]): string =>
  asCsv([
    ["file", "analysis", "verdict", "right", "total", "genKillRight", "genKillTotal", "firstMistake", "note"],
    ...submissions.map((submission) => {
      const { file, grade } = submission;
      const scores = [grade, grade?.genAndKill].flatMap((score) => [score?.right ?? "", score?.total ?? ""]);
      return [
        file,
        grade?.analysis ?? "",
        verdictOf(submission),
        ...scores,
        grade?.firstMistake ?? "",
        noteOn(submission),
      ];
    }),
  ]);

/** `5 answers: 3 right, 2 wrong.` */
export function classSummary(submissions: readonly Submission[]): string {
  const verdicts = submissions.map(verdictOf);
  const tallies = ["right", "wrong", "not-least", "incomplete", "unreadable"]
    .filter((verdict) => verdicts.includes(verdict))
    .map((verdict) => `${verdicts.filter((each) => each === verdict).length} ${verdict}`);
  return `${count(submissions.length, "answer")}: ${tallies.join(", ")}.`;
}

/** Whether the text starts as one of the reports does, in any format. */
export const isClassReport = (text: string): boolean =>
  /^\ufeff?(?:\[\s*(?:\]|\{\s*"file")|(?:\\begin\{tabular\}.*\s*|\| )?File\b.*\bVerdict\b)/i.test(text);
