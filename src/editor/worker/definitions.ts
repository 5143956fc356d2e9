import type { Position, Range } from "vscode-languageserver-types";
import {
  definitionOf,
  initialDefinitionOf,
  reachingDefinitions,
} from "../../analyses/reaching-definitions.js";
import { type Block, mayWrite } from "../../cfg/cfg.js";
import { calleesOf } from "../../report/procedures.js";
import type { CallGraph } from "../../syntax/call-graph.js";
import type { Procedure } from "../../syntax/extended-ast.js";
import { originOf, type Span } from "../../syntax/origin.js";
import { globalNamed, isLocal, nameOfGlobal } from "../../syntax/scope.js";
import type { AnalyzedDocument, PlacedBlock } from "./analyzed-document.js";
import { nameAt, namesIn } from "./names.js";

/** For a call, its procedure. For a variable that is read, its reaching definitions. */
export function definitionsAt(document: AnalyzedDocument, position: Position): Range[] {
  const offset = document.positions.offsetAt(position);
  const placed = document.blockAt(offset);
  const word = placed && nameAt(document, placed, offset);
  if (placed === undefined || word === undefined) return [];
  const { block } = placed;
  const { name } = word;
  const isVariable = block.reads.includes(name) || mayWrite(block).includes(name);
  const isCallee = calleesOf(block).includes(name) && (word.isApplied || !isVariable);

  let spans: Span[] = [];
  if (isCallee) spans = [procedureNameOf(document, name)];
  else if (block.reads.includes(name)) spans = definitionsReaching(document, block, name, new Set());
  else if (isVariable) spans = [word];
  const byStart = new Map(spans.map((span) => [span.start, span]));
  return [...byStart.values()]
    .sort((a, b) => a.start - b.start)
    .map((span) => document.positions.rangeOf(span));
}

/** The name of a procedure, where it is defined. */
function procedureNameOf(document: AnalyzedDocument, name: string): Span {
  const { origin } = (document.parsed.cfg.callGraph as CallGraph).procedure(name);
  return spanOfName(document, origin as Span, name);
}

/** A call that may write a global is a definition of it. `entered` has the procedures whose callers have been looked at. */
function definitionsReaching(
  document: AnalyzedDocument,
  use: Block,
  name: string,
  entered: Set<Procedure>,
): Span[] {
  const graph = document.graphOf(use.node);
  const reaching = document.factsOf(reachingDefinitions).before(use.node);
  const isReaching = ({ block }: PlacedBlock): boolean => reaching.has(definitionOf(name, block));
  const spans = document.blocks.filter(isReaching).map((placed) => targetIn(document, placed, name));
  if (!reaching.has(initialDefinitionOf(name))) return spans;

  const { procedure } = graph;
  if (procedure === undefined || isLocal(name, procedure))
    return [...spans, ...declarationsOf(document, name, procedure, use)];
  // On entry to a procedure, a global holds what it held at the calls.
  if (entered.has(procedure)) return spans;
  entered.add(procedure);
  const calls = document.blocks.filter(({ block }) => calleesOf(block).includes(procedure.name));
  if (calls.length === 0) return [...spans, ...declarationsOf(document, globalNamed(name), undefined, use)];
  return spans.concat(
    calls.flatMap(({ block }) => {
      const nameThere = nameOfGlobal(globalNamed(name), document.graphOf(block.node).procedure);
      return definitionsReaching(document, block, nameThere, entered);
    }),
  );
}

/** Where a block names the variable that it writes. Only in a call can that follow a mention that reads it. */
function targetIn(document: AnalyzedDocument, placed: PlacedBlock, name: string): Span {
  const { node } = placed.block;
  const target =
    node.type === "Call" ? node.origin?.callSpans?.targets[node.targets.lastIndexOf(name)] : undefined;
  return spanOfName(document, target ?? placed, name);
}

/**
 * What stands for a variable's initial value, if anything does: its parameter, or its last declaration before a use. The
 * tree has neither with a place, so they are found as the mentions outside all statements.
 */
function declarationsOf(
  document: AnalyzedDocument,
  name: string,
  procedure: Procedure | undefined,
  use: Block,
): Span[] {
  const scope = procedure?.origin ?? { start: 0, end: document.positions.parsedText.length };
  const others = procedure
    ? []
    : (document.parsed.program.procedures ?? []).flatMap(({ origin }) => origin ?? []);
  const excluded: Span[] = [...document.blocks, ...others];
  const mentions = namesIn(document, scope)
    .filter(
      (word, at, words) =>
        word.name === name && !word.isApplied && words[at - 1]?.name.toLowerCase() !== "program",
    )
    .filter((word) => !excluded.some(({ start, end }) => start <= word.start && word.start < end));
  const mention = mentions.findLast(({ start }) => start < originOf(use.node).start) ?? mentions[0];
  return mention ? [mention] : [];
}

/** The first mention of a name in a span, or else all of the span. */
const spanOfName = (document: AnalyzedDocument, span: Span, name: string): Span =>
  namesIn(document, span).find((each) => each.name === name) ?? span;
