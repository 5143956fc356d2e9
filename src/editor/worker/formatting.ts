import type { FormattingOptions, TextEdit } from "vscode-languageserver-types";
import { print } from "../../syntax/print/print.js";
import type { AnalyzedDocument } from "./analyzed-document.js";
import { editsOf } from "./text-edits.js";

/** With a config, the result is that of `whilec format`. Without one, the editor says how to indent. */
export function formattingOf(
  { text, parsed, setup }: AnalyzedDocument,
  options: FormattingOptions,
): TextEdit[] {
  // The config's dialect may say where bodies end, which formatting would spell out wrongly.
  if (setup.configError !== undefined) return [];
  const layout = setup.config ?? {
    tabWidth: options.tabSize,
    useTabs: !options.insertSpaces,
  };
  return editsOf(text, { code: print(parsed.program, layout), kept: [] });
}
