import type { Grade } from "../../grading/grade.js";
import { answerKey, type Work } from "../work.js";

/** What the reader has typed, as `whilec analyze --answer` reads it. Only the names are taken from `cells`. */
function answerText({ analysis, answers }: Work, cells: Grade["cells"]): string {
  const lines = cells.map(
    ({ name, side, label }) => `${name} = ${answers[answerKey(analysis, side, `${label}`)] ?? ""}`,
  );
  return [`# ${analysis}`, ...lines].map((line) => `${line.replace(/\s+/g, " ").trimEnd()}\n`).join("");
}

export function downloadAnswer(work: Work, cells: Grade["cells"]): void {
  const href = URL.createObjectURL(new Blob([answerText(work, cells)], { type: "text/plain;charset=utf-8" }));
  Object.assign(document.createElement("a"), { href, download: "answer.txt" }).click();
  // Some browsers read the blob only after the click has returned.
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
