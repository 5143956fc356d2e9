import type { Program, Statement } from "../ast.js";
import type { Settings } from "../print/line-writer.js";
import type { Copier } from "../print/statement-printer.js";
import { forEachStatement } from "../walk.js";
import { Revision } from "./edit-context.js";
import { Editor } from "./source-editor.js";

/** Gives the statements that `prettier-ignore` marks in their author's layout, edited if a pass changed them. */
export function copierOfIgnored(program: Program, settings: Settings): Copier {
  const originals: Statement[] = [];
  forEachStatement(program.body, ({ origin }) => origin?.verbatim && originals.push(origin.verbatim));
  const editor = new Editor(new Revision(originals, program, settings));
  return (node, next) => (node.origin?.verbatim ? editor.copy(node, next) : undefined);
}
