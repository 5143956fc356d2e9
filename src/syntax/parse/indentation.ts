import type { Statement } from "../ast.js";
import type { Compound } from "../compound.js";
import { isCompound, keywordOf } from "../compound.js";
import { isBare } from "../dialect.js";
import { type BodyOrigin, originOf } from "../origin.js";
import { isDefinition, type WrittenProcedure } from "../procedures/definitions.js";
import { bodiesOf } from "../walk.js";
import type { ParserState, Warn } from "./parser-state.js";

/** Warns wherever indentation decided how a body was read, or contradicts how it was read. */
export function checkIndentation(
  statements: readonly Statement[],
  { text, lines }: ParserState,
  warn: Warn,
): void {
  const lineOf = (offset: number): number => lines.lineOf(offset) + 1;

  function sequence(body: readonly Statement[], enclosingIfs: readonly Statement[]): void {
    for (let index = 0; index < body.length; index++) {
      const node = body[index];
      if (!isCompound(node)) continue;
      const { bodies = [], form } = originOf(node);
      if (isDefinition(node)) {
        checkProcedure(node, bodies[1], body[index + 1]);
        continue;
      }
      // These have no reading but the one that they got.
      const isPlain = form === "colon" || form === "alternatives";
      const isLast = index === body.length - 1;
      if (bodies.length > 1 && isLast && !isPlain)
        checkElse(node, bodies[1].elseStart as number, enclosingIfs);
      for (let arm = 0; arm < bodies.length; arm++) {
        const origin = bodies[arm];
        const inner = bodiesOf(node)[arm];
        if (!isPlain) checkBody(node, inner, origin);
        // `outer` holds the ifs without an `else` that a reader might pair with the next `else`.
        const outer = isBare(origin) && isLast ? enclosingIfs : [];
        sequence(
          inner,
          isBare(origin) && node.type === "If" && bodies.length === 1 ? [...outer, node] : outer,
        );
      }
      if (!isLast && form !== "alternatives") checkNext(node, body[index + 1], body[0]);
    }
  }

  /** Courses agree on where a procedure ends, unless it has neither brackets nor an `end`. */
  function checkProcedure(node: WrittenProcedure, origin: BodyOrigin, next: Statement | undefined): void {
    const { start, form } = originOf(node);
    const isFollowedOnLine = next && lines.onOneLine(origin.end - 1, originOf(next).start);
    if (form !== "colon" && (origin.style === "indented" || (origin.style === "bare" && isFollowedOnLine))) {
      const extent = origin.style === "bare" ? "one statement" : `all up to line ${lineOf(origin.end - 1)}`;
      warn(`read ${extent} as the body of "${node.sugar.signature.name}": add brackets to be sure`, start);
    }
    sequence(node.alternate, []);
  }

  function checkBody(owner: Compound, body: readonly Statement[], origin: BodyOrigin): void {
    if (body.length === 0) return;
    const keyword = origin.elseStart === undefined ? keywordOf(owner) : "else";
    const keywordStart = origin.elseStart ?? originOf(owner).start;
    const depth = lines.indentOf(keywordStart);
    const first = originOf(body[0]).start;
    const where = (): string => `the "${keyword}" on line ${lineOf(keywordStart)}`;
    if (originOf(body[0]).form === "braced" && origin.style === "indented" && body.length === 2) return;
    if (origin.style === "indented") {
      const [from, to] = [lineOf(first), lineOf(origin.end - 1)];
      const extent = from === to ? `all of line ${from}` : `lines ${from} to ${to}`;
      warn(
        `read ${extent} as the body of this "${keyword}", going by the indentation. ` +
          "Some courses take only the first statement: add brackets to be sure",
        keywordStart,
      );
    } else if (origin.style === "bare") {
      if (lines.startsLine(first) && lines.indentOf(first) < depth) {
        warn(`read this as the body of ${where()}, although it is indented less`, first);
      }
    } else if (lines.startsLine(first) && lines.indentOf(first) > depth) {
      const outdented = body.find((node) => {
        const { start } = originOf(node);
        return lines.indentOf(start) <= depth && lines.startsLine(start);
      });
      if (outdented) {
        warn(`read this as inside ${where()}, although it is not indented`, originOf(outdented).start);
      }
    }
  }

  function checkNext(node: Compound, next: Statement, firstSibling: Statement): void {
    const depth = lines.indentOf(originOf(node).start);
    const { start } = originOf(next);
    if (originOf(next).groups !== originOf(node).groups) return;
    const { bodies, form, end } = originOf(node);
    const isBareLoop = node.type === "While" && bodies?.[0].style === "bare" && form !== "noBodyWord";
    if (isBareLoop && lines.onOneLine(end - 1, start) && originOf(next).form !== "braced") {
      warn(
        'read this as coming after the "while", whose body is one statement. Some courses take all that follows: ' +
          "add brackets, or use the dialect setting greedy-bodies",
        start,
      );
    }
    const isNumbered = node.label !== undefined && next.label !== undefined;
    const isDeeper =
      lines.indentOf(start) > depth || (isNumbered && columnAfterNumber(next) > columnAfterNumber(node) + 1);
    if (!lines.startsLine(start) || !isDeeper) return;
    // In `(a;` with `b` aligned beneath `a`, the indentation shows the sequence and not a body.
    const sibling = originOf(firstSibling).start;
    if (lines.indentOf(start) > depth && lines.positionOf(sibling).column === lines.positionOf(start).column)
      return;
    const where = `the "${keywordOf(node)}" on line ${lineOf(originOf(node).start)}`;
    warn(`read this as coming after ${where}, although it is indented like its body`, start);
  }

  /** Lines that are numbered, as in `4:   x := 1`, are indented after the number. NaN for any other. */
  function columnAfterNumber(node: Statement): number {
    const { start } = originOf(node);
    const number = /^\d+\s*: */.exec(text.slice(start, start + 100));
    return number ? lines.positionOf(start).column + number[0].length : Number.NaN;
  }

  function checkElse(node: Statement, elseStart: number, enclosingIfs: readonly Statement[]): void {
    const depth = lines.indentOf(elseStart);
    const own = originOf(node).start;
    const alignsWithOwn = depth === lines.indentOf(own) && lines.startsLine(own);
    if (originOf(node).closer !== undefined || !lines.startsLine(elseStart) || alignsWithOwn) return;
    const alignedIf = enclosingIfs.findLast((outer) => lines.indentOf(originOf(outer).start) === depth);
    if (alignedIf === undefined) return;
    warn(
      `read this "else" as belonging to the nearest "if", on line ${lineOf(own)}, although it lines up ` +
        `with the outer one on line ${lineOf(originOf(alignedIf).start)}: add brackets to be sure`,
      elseStart,
    );
  }

  sequence(statements, []);
}
