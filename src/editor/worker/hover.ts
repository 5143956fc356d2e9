import { type Hover, MarkupKind, type Position } from "vscode-languageserver-types";
import { liveness } from "../../analyses/liveness.js";
import { values } from "../../analyses/values.js";
import { type Block, mayWrite } from "../../cfg/cfg.js";
import type { PersistentSet } from "../../collections/set.js";
import { build } from "../../syntax/builders.js";
import type { Procedure } from "../../syntax/extended-ast.js";
import type { Span, VariableType } from "../../syntax/origin.js";
import { isLocal } from "../../syntax/scope.js";
import type { Values } from "../../values/facts.js";
import { someOf } from "../../wording.js";
import type { AnalyzedDocument } from "./analyzed-document.js";
import { nameAt } from "./names.js";

const MOST_NAMES = 40;
const UNREACHED = "No run gets here.";

/** What is known of the variable under the cursor, and the variables that are live around its statement. */
export function hoverAt(document: AnalyzedDocument, position: Position): Hover | undefined {
  const offset = document.positions.offsetAt(position);
  const placed = document.blockAt(offset);
  if (placed === undefined) return parameterHoverAt(document, offset);
  const { block } = placed;
  const word = nameAt(document, placed, offset);
  const live = document.factsOf(liveness);
  const valueLines = word ? valueLinesOf(document, block, word.name) : [];
  const lines = [
    ...valueLines,
    `Live before: ${listOf(live.before(block.node))}`,
    `Live after: ${listOf(live.after(block.node))}`,
  ];
  return hoverOf(document, word && valueLines.length > 0 ? word : placed, lines);
}

function parameterHoverAt(document: AnalyzedDocument, offset: number): Hover | undefined {
  const procedure = document.parsed.program.procedures?.find(
    ({ origin }) => origin && origin.start <= offset && offset < origin.end,
  );
  const word = procedure?.origin && nameAt(document, procedure.origin, offset);
  if (!word || word.isApplied || !procedure.parameters.includes(word.name) || procedure.body.length === 0)
    return undefined;
  const known = document.factsOf(values).atStart(procedure.body[0]);
  const line = known.isReachable
    ? `On entry: ${describe(word.name, typeOf(document, word.name, procedure), known)}`
    : UNREACHED;
  return hoverOf(document, word, [line]);
}

/** As Markdown, the `_` in a name and the brackets of a range would be markup. */
const hoverOf = (document: AnalyzedDocument, span: Span, lines: readonly string[]): Hover => ({
  contents: { kind: MarkupKind.PlainText, value: lines.join("\n") },
  range: document.positions.rangeOf(span),
});

const listOf = (names: PersistentSet): string => someOf([...names].sort(), MOST_NAMES) || "none";

function valueLinesOf(document: AnalyzedDocument, block: Block, name: string): string[] {
  const [isRead, isWritten] = [block.reads.includes(name), mayWrite(block).includes(name)];
  const type = typeOf(document, name, document.graphOf(block.node).procedure);
  if (type?.kind === "array" || !(isRead || isWritten)) return [];

  const known = document.factsOf(values);
  const [before, after] = [known.before(block.node), known.after(block.node)];
  if (!before.isReachable) return [UNREACHED];
  if (!isWritten) return [describe(name, type, before)];
  return [
    ...(isRead ? [`Before: ${describe(name, type, before)}`] : []),
    after.isReachable ? `After: ${describe(name, type, after)}` : "No run gets past this.",
  ];
}

/** Undefined for a number. */
const typeOf = (
  document: AnalyzedDocument,
  name: string,
  procedure: Procedure | undefined,
): VariableType | undefined =>
  (isLocal(name, procedure) ? procedure : document.parsed.program)?.origin?.types?.get(name);

const describe = (name: string, type: VariableType | undefined, known: Values): string =>
  type?.kind === "boolean"
    ? `${name} is ${known.outcome(build.booleanVariable(name)) ?? "true or false"}`
    : known.explain(build.variable(name));
