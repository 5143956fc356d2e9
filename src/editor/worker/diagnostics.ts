import { type Diagnostic, DiagnosticSeverity } from "vscode-languageserver-types";
import { isWhilecError, messageOf, type Warning } from "../../error.js";
import { MOST_MARKS, MOST_WARNINGS } from "../../report/annotated-source.js";
import { NUMBER, WORD } from "../../syntax/tokens.js";
import { count } from "../../wording.js";
import { SOURCE } from "../questions.js";
import type { AnalyzedDocument } from "./analyzed-document.js";
import { constantTestsIn } from "./constant-tests.js";
import { deadStretchesOf, diagnosticOf } from "./dead-code.js";

const TOKEN = new RegExp(`${WORD.source}|${NUMBER.source}|//.*|[^\\n]`, "uy");

/** What the stages say of a text, up to the first that fails. */
export function diagnosticsOf(document: AnalyzedDocument): Diagnostic[] {
  const diagnostics: Diagnostic[] = [];
  const warningOf = (warning: Warning): Diagnostic =>
    diagnosticAt(document, warning, DiagnosticSeverity.Warning);
  function add(items: readonly Diagnostic[], most: number, noun: string): void {
    diagnostics.push(...items.slice(0, most));
    if (items.length <= most) return;
    const message = `${count(items.length - most, noun)} further down cannot be shown`;
    diagnostics.push(diagnosticAt(document, { message }, DiagnosticSeverity.Information));
  }

  const { configError } = document.setup;
  if (configError !== undefined)
    diagnostics.push(
      warningOf({
        message: `going on without the config, and so without fixes and formatting: ${configError}`,
      }),
    );
  try {
    add(document.parsed.warnings.map(warningOf), MOST_WARNINGS, "warning");
    add(document.optimized.warnings.map(warningOf), MOST_WARNINGS, "warning");
    add(
      deadStretchesOf(document).map((stretch) => diagnosticOf(document, stretch)),
      MOST_MARKS,
      "dead statement",
    );
    add(constantTestsIn(document), MOST_MARKS, "constant test");
    add(pluginRemarksIn(document), MOST_MARKS, "remark");
  } catch (error) {
    const problem = isWhilecError(error)
      ? (error as Warning)
      : { message: `internal error: ${messageOf(error)}` };
    diagnostics.push(diagnosticAt(document, problem, DiagnosticSeverity.Error));
  }
  return diagnostics;
}

/** What plugins say of code that stays. */
function pluginRemarksIn(document: AnalyzedDocument): Diagnostic[] {
  const { passes, builtIn } = document.setup.job;
  const plugins = new Set(passes.filter((pass) => !builtIn.has(pass)).map(({ name }) => name));
  const onDeadCode = new Set(deadStretchesOf(document).flatMap(({ remarks }) => remarks));
  return document.optimized.remarks
    .filter((remark) => plugins.has(remark.pass) && !onDeadCode.has(remark))
    .map((remark) => ({
      ...diagnosticAt(document, remark, DiagnosticSeverity.Information),
      code: remark.pass,
    }));
}

/** Marks the token at which a message points, or the start of the text if it has no place. */
function diagnosticAt(
  { positions }: AnalyzedDocument,
  { message, line, column }: Warning,
  severity: DiagnosticSeverity,
): Diagnostic {
  const start = line === undefined || column === undefined ? 0 : positions.offsetOfMessage({ line, column });
  TOKEN.lastIndex = start;
  const end = start + (TOKEN.exec(positions.parsedText)?.[0].length ?? 0);
  return { range: positions.rangeOf({ start, end }), severity, source: SOURCE, message };
}
