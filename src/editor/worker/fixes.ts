import type { Range } from "vscode-languageserver-types";
import { BUILT_IN_PASSES } from "../../../passes/index.js";
import { memoized } from "../../collections/memoized.js";
import type { Program } from "../../syntax/ast.js";
import { type EditedText, printKeepingLayout } from "../../syntax/edit/keep-layout.js";
import { clip } from "../../wording.js";
import type { Fix } from "../questions.js";
import { type AnalyzedDocument, perDocument } from "./analyzed-document.js";
import { type DeadStretch, deadStretchesOf, diagnosticOf } from "./dead-code.js";
import { withoutOnly } from "./single-removal.js";
import { editsOf } from "./text-edits.js";

const ONLY_REMOVING = new Set(
  BUILT_IN_PASSES.filter(({ level }) => level === 1).map(({ pass }) => pass.name),
);

/** Each quick fix costs a run of the passes, so the longer the program, the fewer are tried. */
const mostQuickFixesIn = ({ blocks }: AnalyzedDocument): number => Math.max(2, 10_000 / blocks.length);

/** What is dead depends on the config's dialect and live-out variables. */
const hasBrokenConfig = ({ setup }: AnalyzedDocument): boolean => setup.configError !== undefined;

export function quickFixesIn(document: AnalyzedDocument, range: Range): Fix[] {
  if (hasBrokenConfig(document)) return [];
  const [from, to] = [range.start, range.end].map((position) => document.positions.offsetAt(position));
  const touched = deadStretchesOf(document).filter(({ start, end }) => start <= to && from <= end);
  // At a cursor, the innermost comes first.
  const subjects = new Set((from === to ? touched.toReversed() : touched).map(({ subject }) => subject));
  return [...subjects]
    .slice(0, mostQuickFixesIn(document))
    .flatMap((subject) => quickFixesOf(document)(subject) ?? []);
}

/** An editor asks again after each move of the cursor. */
const quickFixesOf = perDocument((document) =>
  memoized((subject: DeadStretch["subject"]) => quickFixOf(document, subject)),
);

function quickFixOf(document: AnalyzedDocument, subject: DeadStretch["subject"]): Fix | undefined {
  const result = withoutOnly(document, subject);
  const edited = result && editedTo(document, result);
  if (edited === undefined || edited.isLaidOutAnew) return undefined;
  const stretches = deadStretchesOf(document).filter((stretch) => stretch.subject === subject);
  const [firstLine] = document.positions.parsedText.slice(stretches[0].start, stretches[0].end).split("\n");
  return {
    title: `Remove dead code: ${clip(firstLine)}`,
    edits: editsOf(document.text, edited),
    diagnostics: stretches.map((stretch) => diagnosticOf(document, stretch)),
  };
}

/** What `whilec optimize --keep-layout` does. */
export function fixAllOf(document: AnalyzedDocument): Fix | undefined {
  if (hasBrokenConfig(document) || !document.optimized.changed) return undefined;
  const { program, changes } = document.optimized;
  const edited = editedTo(document, program);
  const onlyRemoves = !edited.isLaidOutAnew && changes.every(({ name }) => ONLY_REMOVING.has(name));
  return {
    title: onlyRemoves
      ? "Remove all dead code"
      : "Remove all dead code, with the other changes of whilec optimize",
    edits: editsOf(document.text, edited),
  };
}

function editedTo(
  { text, parsed, setup }: AnalyzedDocument,
  result: Program,
): EditedText & { isLaidOutAnew: boolean } {
  // That is the only thing that printKeepingLayout warns of.
  let isLaidOutAnew = false;
  const edited = printKeepingLayout(result, { text, program: parsed.program }, setup.config ?? {}, () => {
    isLaidOutAnew = true;
  });
  return { ...edited, isLaidOutAnew };
}
