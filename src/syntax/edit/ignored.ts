import type { Program, Statement } from "../ast.js";
import type { PrintSettings } from "../print/line-writer.js";
import type { Copier } from "../print/statement-printer.js";
import { forEachStatement } from "../walk.js";
import { EditContext } from "./edit-context.js";
import { SourceEditor } from "./source-editor.js";

/** Copies each statement that `prettier-ignore` marks in its author's layout, edited if a pass changed it. */
export function copierOfIgnored(program: Program, settings: PrintSettings): Copier {
  const originals: Statement[] = [];
  forEachStatement(program.body, ({ origin }) => origin?.verbatim && originals.push(origin.verbatim));
  const editor = new SourceEditor(new EditContext(originals, program, settings));
  return (node, next) => (node.origin?.verbatim ? editor.copy(node, next) : undefined);
}
