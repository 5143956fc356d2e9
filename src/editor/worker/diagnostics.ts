import { type Diagnostic, DiagnosticSeverity } from "vscode-languageserver-types";
import { isWhilecError, messageOf, type Warning } from "../../error.js";
import { MOST_MARKS, MOST_WARNINGS } from "../../report/annotated-source.js";
import { NUMBER, WORD } from "../../syntax/tokens.js";
import { count } from "../../wording.js";
import type { AnalyzedText } from "./analyzed-text.js";
import { constantTestsIn } from "./constant-tests.js";
import { deadStretchesOf, diagnosticOf } from "./dead-code.js";

const TOKEN = new RegExp(`${WORD.source}|${NUMBER.source}|[^\\n]`, "uy");

/** What the stages say of a text, up to the first that fails. */
export function diagnosticsOf(text: AnalyzedText): Diagnostic[] {
  const diagnostics: Diagnostic[] = [];
  const warningOf = (warning: Warning): Diagnostic => placed(text, warning, DiagnosticSeverity.Warning);
  function add<T>(items: readonly T[], most: number, noun: string, convert: (item: T) => Diagnostic): void {
    diagnostics.push(...items.slice(0, most).map(convert));
    if (items.length <= most) return;
    const message = `${count(items.length - most, noun)} further down cannot be shown`;
    diagnostics.push(placed(text, { message }, DiagnosticSeverity.Information));
  }

  const { configError } = text.setup;
  if (configError !== undefined)
    diagnostics.push(
      warningOf({
        message: `going on without the config, and so without fixes and formatting: ${configError}`,
      }),
    );
  try {
    add(text.parsed.warnings, MOST_WARNINGS, "warning", warningOf);
    add(text.optimized.warnings, MOST_WARNINGS, "warning", warningOf);
    add(deadStretchesOf(text), MOST_MARKS, "dead statement", (stretch) => diagnosticOf(text, stretch));
    add(constantTestsIn(text), MOST_MARKS, "constant test", (diagnostic) => diagnostic);
    add(pluginRemarksIn(text), MOST_MARKS, "remark", (diagnostic) => diagnostic);
  } catch (error) {
    const problem = isWhilecError(error)
      ? (error as Warning)
      : { message: `internal error: ${messageOf(error)}` };
    diagnostics.push(placed(text, problem, DiagnosticSeverity.Error));
  }
  return diagnostics;
}

/** What plugins say of code that stays. */
function pluginRemarksIn(text: AnalyzedText): Diagnostic[] {
  const { passes, builtIn } = text.setup.job;
  const plugins = new Set(passes.filter((pass) => !builtIn.has(pass)).map(({ name }) => name));
  const onDeadCode = new Set(deadStretchesOf(text).flatMap(({ remarks }) => remarks));
  return text.optimized.remarks
    .filter((remark) => plugins.has(remark.pass) && !onDeadCode.has(remark))
    .map((remark) => ({ ...placed(text, remark, DiagnosticSeverity.Information), code: remark.pass }));
}

/** Marks the token at which a message points, or the start of the text if it has no place. */
function placed(
  { positions }: AnalyzedText,
  { message, line, column }: Warning,
  severity: DiagnosticSeverity,
): Diagnostic {
  const start = line === undefined || column === undefined ? 0 : positions.offsetOf({ line, column });
  TOKEN.lastIndex = start;
  const end = start + (TOKEN.exec(positions.parsedText)?.[0].length ?? 0);
  return { range: positions.rangeOf({ start, end }), severity, source: "whilec", message };
}
