import { type Diagnostic, setDiagnostics } from "@codemirror/lint";
import type { Text } from "@codemirror/state";
import type { EditorView } from "@codemirror/view";
import type { Warning } from "../../error.js";

export interface Problem extends Warning {
  readonly severity: "error" | "warning";
}

/** It covers the word at the problem's column, or without a column the whole line. */
function diagnosticOf({ severity, message, line = 1, column }: Problem, doc: Text): Diagnostic {
  const { from, to, text } = doc.line(Math.min(line, doc.lines));
  if (column === undefined) return { from: to - text.trimStart().length, to, severity, message };
  const start = Math.min(column - 1, Math.max(0, text.length - 1));
  const length = /^(?:[\p{L}\d_]+|.?)/u.exec(text.slice(start))?.[0].length ?? 0;
  return { from: from + start, to: from + start + length, severity, message };
}

export function underline(editor: EditorView, problems: readonly Problem[]): void {
  const { state } = editor;
  editor.dispatch(
    setDiagnostics(
      state,
      problems.map((problem) => diagnosticOf(problem, state.doc)),
    ),
  );
}
