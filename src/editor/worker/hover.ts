import { type Hover, MarkupKind, type Position } from "vscode-languageserver-types";
import { liveness } from "../../analyses/liveness.js";
import { values } from "../../analyses/values.js";
import { type Block, mayWrite } from "../../cfg/cfg.js";
import type { PersistentSet } from "../../collections/set.js";
import { build } from "../../syntax/builders.js";
import { isLocal } from "../../syntax/scope.js";
import type { Values } from "../../values/facts.js";
import { someOf } from "../../wording.js";
import type { AnalyzedText } from "./analyzed-text.js";
import { nameAt } from "./names.js";

const MOST_NAMES = 40;

/** What is known of the variable under the cursor, and the variables that are live around its statement. */
export function hoverAt(text: AnalyzedText, position: Position): Hover | undefined {
  const offset = text.positions.offsetAt(position);
  const placed = text.blockAt(offset);
  if (placed === undefined) return undefined;
  const { block } = placed;
  const word = nameAt(text, placed, offset);
  const live = text.factsOf(liveness);
  const valueLines = word ? valueLinesOf(text, block, word.name) : [];
  const lines = [
    ...valueLines,
    `Live before: ${listOf(live.before(block.node))}`,
    `Live after: ${listOf(live.after(block.node))}`,
  ];
  return {
    // As Markdown, the `_` in a name and the brackets of a range would be markup.
    contents: { kind: MarkupKind.PlainText, value: lines.join("\n") },
    range: text.positions.rangeOf(word && valueLines.length > 0 ? word : placed),
  };
}

const listOf = (names: PersistentSet): string => someOf([...names].sort(), MOST_NAMES) || "none";

function valueLinesOf(text: AnalyzedText, block: Block, name: string): string[] {
  const [isRead, isWritten] = [block.reads.includes(name), mayWrite(block).includes(name)];
  const { procedure } = text.graphOf(block.node);
  const type = (isLocal(name, procedure) ? procedure : text.parsed.program)?.origin?.types?.get(name)?.kind;
  if (type === "array" || !(isRead || isWritten)) return [];

  const known = text.factsOf(values);
  const [before, after] = [known.before(block.node), known.after(block.node)];
  if (!before.isReachable) return ["No run gets here."];
  const describe = (facts: Values): string =>
    type === "boolean" ? truthOf(name, facts) : rangeOf(name, facts);
  if (!isWritten) return [describe(before)];
  return [
    ...(isRead ? [`Before: ${describe(before)}`] : []),
    after.isReachable ? `After: ${describe(after)}` : "No run gets past this.",
  ];
}

const rangeOf = (name: string, facts: Values): string => facts.explain(build.variable(name));

const truthOf = (name: string, facts: Values): string =>
  `${name} is ${facts.outcome(build.booleanVariable(name)) ?? "true or false"}`;
