import type { Range, TextEdit } from "vscode-languageserver-types";
import { BUILT_IN_PASSES } from "../../../passes/index.js";
import type { Program } from "../../syntax/ast.js";
import { printKeepingLayout } from "../../syntax/edit/keep-layout.js";
import { clip } from "../../wording.js";
import type { Fix } from "../questions.js";
import type { AnalyzedText } from "./analyzed-text.js";
import { type DeadStretch, deadStretchesOf, diagnosticOf } from "./dead-code.js";
import { editsOf } from "./positions.js";
import { withoutOnly } from "./single-removal.js";

/** Each quick fix costs a run of the passes, so a selection in a long program gets only its first few. */
const MOST_BLOCKS_OPTIMIZED = 10_000;
const LEAST_TRIED = 2;

const ONLY_REMOVING = new Set(
  BUILT_IN_PASSES.filter(({ level }) => level === 1).map(({ pass }) => pass.name),
);

// With a broken config there are no fixes: what is dead depends on its dialect and its live-out variables.

export function quickFixesIn(text: AnalyzedText, range: Range): Fix[] {
  if (text.setup.configError !== undefined) return [];
  const [from, to] = [range.start, range.end].map((position) => text.positions.offsetAt(position));
  const touched = deadStretchesOf(text).filter(({ start, end }) => start <= to && from <= end);
  // At a cursor, the innermost comes first.
  const subjects = new Set((from === to ? touched.toReversed() : touched).map(({ subject }) => subject));
  const most = Math.max(LEAST_TRIED, MOST_BLOCKS_OPTIMIZED / text.blocks.length);
  return [...subjects].slice(0, most).flatMap((subject) => quickFixOf(text, subject) ?? []);
}

function quickFixOf(text: AnalyzedText, subject: DeadStretch["subject"]): Fix | undefined {
  const result = withoutOnly(text, subject);
  if (result === undefined) return undefined;
  const stretches = deadStretchesOf(text).filter((stretch) => stretch.subject === subject);
  const [firstLine] = text.positions.parsedText.slice(stretches[0].start, stretches[0].end).split("\n");
  return {
    title: `Remove dead code: ${clip(firstLine)}`,
    edits: editsTo(text, result),
    diagnostics: stretches.map((stretch) => diagnosticOf(text, stretch)),
  };
}

/** What `whilec optimize --keep-layout` does. */
export function fixAllOf(text: AnalyzedText): Fix | undefined {
  if (text.setup.configError !== undefined || !text.optimized.changed) return undefined;
  const { program, changes } = text.optimized;
  const onlyRemoves = changes.every(({ name }) => ONLY_REMOVING.has(name));
  return {
    title: onlyRemoves
      ? "Remove all dead code"
      : "Remove all dead code, with the other changes of the passes",
    edits: editsTo(text, program),
  };
}

function editsTo({ text, parsed, setup }: AnalyzedText, result: Program): TextEdit[] {
  const { printWidth, tabWidth, useTabs } = setup.config ?? {};
  const source = { text, program: parsed.program };
  return editsOf(
    text,
    printKeepingLayout(result, source, { printWidth, tabWidth, useTabs }, () => {}),
  );
}
