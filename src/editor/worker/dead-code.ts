import { type Diagnostic, DiagnosticSeverity, DiagnosticTag } from "vscode-languageserver-types";
import { type ExplainedMark, explainedMarksOf } from "../../report/annotated-source.js";
import { SOURCE } from "../questions.js";
import { type AnalyzedDocument, perDocument } from "./analyzed-document.js";

/** A stretch of the text that the passes remove for one reason. A dead `if` or loop includes what is dead within it. */
export type DeadStretch = Pick<ExplainedMark, "start" | "end" | "subject" | "remarks">;

/** In source order. An `if` of which one arm is left has a stretch on each side of that. */
export const deadStretchesOf = perDocument(({ parsed, optimized }): readonly DeadStretch[] => {
  const stretches: DeadStretch[] = [];
  /** Those that have met no live code so far. */
  const growing = new Map<DeadStretch["subject"], { end: number }>();
  for (const { start, end, isDead, subject, remarks } of explainedMarksOf(parsed.program, optimized)) {
    const earlier = growing.get(subject);
    if (!isDead) growing.clear();
    else if (earlier) earlier.end = end;
    else {
      const stretch = { start, end, subject, remarks };
      stretches.push(stretch);
      growing.set(subject, stretch);
    }
  }
  return stretches;
});

export function diagnosticOf(document: AnalyzedDocument, stretch: DeadStretch): Diagnostic {
  // Earlier remarks are about changes to the statement before it was removed.
  const remark = stretch.remarks.at(-1);
  return {
    range: document.positions.rangeOf(stretch),
    severity: DiagnosticSeverity.Hint,
    tags: [DiagnosticTag.Unnecessary],
    source: SOURCE,
    ...(remark && { code: remark.pass }),
    message: `dead code: ${remark?.whyRemoved ?? remark?.message ?? "a pass removes it, and gives no reason"}`,
  };
}
