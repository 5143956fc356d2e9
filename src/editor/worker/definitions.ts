import type { Position, Range } from "vscode-languageserver-types";
import {
  definitionOf,
  initialDefinitionOf,
  reachingDefinitions,
} from "../../analyses/reaching-definitions.js";
import { type Block, mayWrite } from "../../cfg/cfg.js";
import { calleesOf } from "../../report/procedures.js";
import type { Procedure } from "../../syntax/extended-ast.js";
import type { Span } from "../../syntax/origin.js";
import { globalNamed, isLocal, nameOfGlobal } from "../../syntax/scope.js";
import type { AnalyzedText, PlacedBlock } from "./analyzed-text.js";
import { nameAt, namesIn } from "./names.js";

/** For a call, its procedure. For a variable that is read, its reaching definitions. */
export function definitionsAt(text: AnalyzedText, position: Position): Range[] {
  const offset = text.positions.offsetAt(position);
  const placed = text.blockAt(offset);
  const word = placed && nameAt(text, placed, offset);
  if (placed === undefined || word === undefined) return [];
  const { block } = placed;
  const { name } = word;
  const isVariable = block.reads.includes(name) || mayWrite(block).includes(name);
  const callee = calleesOf(block).includes(name) && (word.isApplied || !isVariable);

  let spans: Span[] = [];
  if (callee) spans = headsOf(text, name);
  else if (block.reads.includes(name)) spans = definitionsReaching(text, block, name, new Set());
  else if (isVariable) spans = [word];
  const byStart = new Map(spans.map((span) => [span.start, span]));
  return [...byStart.values()].sort((a, b) => a.start - b.start).map((span) => text.positions.rangeOf(span));
}

/** The name of a procedure, where it is defined. */
function headsOf(text: AnalyzedText, name: string): Span[] {
  const span = text.parsed.program.procedures?.find((each) => each.name === name)?.origin;
  return span ? [spanOfName(text, span, name)] : [];
}

/** A call that may write a global is a definition of it. `entered` has the procedures whose callers have been looked at. */
function definitionsReaching(text: AnalyzedText, use: Block, name: string, entered: Set<Procedure>): Span[] {
  const graph = text.graphOf(use.node);
  const reaching = text.factsOf(reachingDefinitions).before(use.node);
  const isReaching = ({ block }: PlacedBlock): boolean => reaching.has(definitionOf(name, block));
  const spans = text.blocks.filter(isReaching).map((placed) => spanOfName(text, placed, name));
  if (!reaching.has(initialDefinitionOf(name))) return spans;

  const { procedure } = graph;
  if (procedure === undefined || isLocal(name, procedure))
    return [...spans, ...declarationsOf(text, name, procedure)];
  // On entry to a procedure, a global holds what it held at the calls.
  if (entered.has(procedure)) return spans;
  entered.add(procedure);
  const calls = text.blocks.filter(({ block }) => calleesOf(block).includes(procedure.name));
  if (calls.length === 0) return [...spans, ...declarationsOf(text, globalNamed(name), undefined)];
  return spans.concat(
    calls.flatMap(({ block }) => {
      const nameThere = nameOfGlobal(globalNamed(name), text.graphOf(block.node).procedure);
      return definitionsReaching(text, block, nameThere, entered);
    }),
  );
}

/** What stands for a variable's initial value: its parameter or its declaration, which is a mention outside all statements. */
function declarationsOf(text: AnalyzedText, name: string, procedure: Procedure | undefined): Span[] {
  const scope = procedure?.origin ?? { start: 0, end: text.positions.parsedText.length };
  const others = procedure
    ? []
    : (text.parsed.program.procedures ?? []).flatMap(({ origin }) => origin ?? []);
  const excluded: Span[] = [...text.blocks, ...others];
  const mention = namesIn(text, scope).find(
    (each) =>
      each.name === name &&
      !each.isApplied &&
      !excluded.some(({ start, end }) => start <= each.start && each.start < end),
  );
  return mention ? [mention] : [];
}

/** The first mention of a name in a span, or else all of the span. */
const spanOfName = (text: AnalyzedText, span: Span, name: string): Span =>
  namesIn(text, span).find((each) => each.name === name) ?? span;
