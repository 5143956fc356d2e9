import type { Optimization } from "../pipeline/job.js";
import type { NodePredicate } from "../pipeline/kept.js";
import type { Program, Statement } from "../syntax/ast.js";
import type { Procedure } from "../syntax/extended-ast.js";
import { originOf, type Span } from "../syntax/origin.js";
import { bodiesOf, forEachStatementOfProgram } from "../syntax/walk.js";

/** A stretch of the source: a block's own text, or the rest of a removed `if`, loop or procedure. */
export interface SourceMark extends Span {
  /** Whose text it is. */
  readonly node: Statement | Procedure;
  readonly isDead: boolean;
  /** The block's index among those of `blocksOf`. */
  readonly block?: number | undefined;
}

/** Tells which statements and procedures of the source an optimization has removed. */
export function deadIn(source: Program, { program, changed }: Optimization): NodePredicate {
  const survivors = new Set<number | undefined>();
  forEachStatementOfProgram(program, (node) => survivors.add(node.origin?.id));
  if (source.origin?.dialect.settings.includes("else-required")) {
    // The printer puts such an `else skip` back.
    forEachStatementOfProgram(source, (node) => {
      if (node.type !== "If" || !survivors.has(node.origin?.id) || node.alternate.length !== 1) return;
      if (node.alternate[0].type === "Skip") survivors.add(node.alternate[0].origin?.id);
    });
  }
  const names = new Set(program.procedures?.map(({ name }) => name));
  return (node) =>
    changed && !(node.type === "Procedure" ? names.has(node.name) : survivors.has(node.origin?.id));
}

/** In source order, and without overlap. */
export function marksOf(source: Program, isDead: NodePredicate): SourceMark[] {
  const marks: SourceMark[] = [];
  const text = source.origin?.text ?? "";
  let block = 0;
  function visit(node: Statement): void {
    const { start, end, bodies, blockSpan, untilStart, id } = originOf(node);
    const inner = bodiesOf(node).flat();
    const previous = marks.at(-1);
    // An invariant is an `assert` in the loop's body, but its text is in the loop's head, so the loop's mark
    // ends there.
    const invariant = inner.find(({ type, origin }) => type === "Assert" && origin?.partOf === id)?.origin;
    const head = blockSpan ?? { start, end: invariant?.start ?? bodies?.[0].keywordEnd ?? end };
    const own = untilStart === undefined ? head : { start: untilStart, end };
    // The blocks are numbered in the graph's order, in which the test of a `repeat` follows its body.
    if (node.type === "Repeat") inner.forEach(visit);
    marks.push({ node, start: own.start, end: own.end, isDead: isDead(node), block: block++ });
    if (node.type !== "Repeat") inner.forEach(visit);
    if (!isDead(node) || bodies === undefined) return;
    // The first part of the head of a `for` is the statement before the loop.
    const initializer =
      previous !== undefined && previous.start >= start && previous.end <= end ? [previous] : [];
    markDeadAround(node, [...initializer, own, ...inner.map(originOf)], start, end);
  }
  function markDeadAround(
    node: Statement | Procedure,
    spans: readonly Span[],
    from: number,
    end: number,
  ): void {
    let done = from;
    for (const span of [...spans, { start: end, end }].sort((a, b) => a.start - b.start)) {
      for (const { 0: code, index } of text.slice(done, span.start).matchAll(/\S(?:[^\n]*\S)?/g)) {
        marks.push({ node, start: done + index, end: done + index + code.length, isDead: true });
      }
      done = Math.max(done, span.end);
    }
  }
  for (const procedure of source.procedures ?? []) {
    const first = marks.length;
    procedure.body.forEach(visit);
    if (!isDead(procedure) || procedure.origin === undefined) continue;
    const { start, end } = procedure.origin;
    markDeadAround(procedure, marks.slice(first), start, end);
  }
  source.body.forEach(visit);
  let done = 0;
  return marks
    .sort((a, b) => a.start - b.start)
    .filter(({ start, end }) => {
      if (start < done) return false;
      done = end;
      return true;
    });
}
