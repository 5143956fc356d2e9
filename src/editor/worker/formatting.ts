import type { FormattingOptions, TextEdit } from "vscode-languageserver-types";
import { print } from "../../syntax/print/print.js";
import type { AnalyzedText } from "./analyzed-text.js";
import { editsOf } from "./positions.js";

/** With a config, the result is that of `whilec format`. Without one, the editor says how to indent. */
export function formattingOf({ text, parsed, setup }: AnalyzedText, options: FormattingOptions): TextEdit[] {
  // The config's dialect may say where bodies end, which formatting would spell out wrongly.
  if (setup.configError !== undefined) return [];
  const { printWidth, tabWidth, useTabs } = setup.config ?? {
    tabWidth: options.tabSize,
    useTabs: !options.insertSpaces,
  };
  return editsOf(text, { code: print(parsed.program, { printWidth, tabWidth, useTabs }), kept: [] });
}
