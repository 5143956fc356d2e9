import type { Expression } from "../ast.js";
import type { Span } from "../origin.js";
import { operandsOf } from "../walk.js";

/** Where an expression stands, with its own parentheses. */
export interface ExpressionSpan extends Span {
  /** Its span without those parentheses. */
  readonly unparenthesized: Span;
  readonly operands: readonly ExpressionSpan[];
}

/**
 * Records spans while one statement is parsed a second time. The tree does not hold them, because few are
 * ever needed and equal leaves share one node.
 */
export class SpanRecorder {
  /**
   * The spans of whole expressions, in the order of parsing. If the parser backtracked over one, the later
   * entry counts.
   */
  readonly roots: ExpressionSpan[] = [];
  private readonly byNode = new Map<Expression, ExpressionSpan>();

  /** `baseOffset` is where the text that is being read starts in its file. */
  constructor(private readonly baseOffset: number) {}

  leaf<E extends Expression>(node: E, { start, end }: Span): E {
    return this.record({ ...node }, { start: start + this.baseOffset, end: end + this.baseOffset }, []);
  }

  /** `start` is that of a prefix operator. */
  operation(node: Expression, operands: readonly Expression[], start?: number): Expression {
    const spans = operands.flatMap((operand) => this.byNode.get(operand) ?? []);
    const unparenthesized = {
      start: start === undefined ? spans[0].start : start + this.baseOffset,
      end: spans[spans.length - 1].end,
    };
    return this.record(node, unparenthesized, spans);
  }

  /** `a[i]` or `succ(a)`. An operand that the text does not show, as the 1 of `succ(a)`, gets an empty span. */
  enclosing(node: Expression, { start, end }: Span): Expression {
    const span = { start: start + this.baseOffset, end: end + this.baseOffset };
    const hidden = { start: span.end - 1, end: span.end - 1 };
    const spans = operandsOf(node).map(
      (operand) => this.byNode.get(operand) ?? { ...hidden, unparenthesized: hidden, operands: [] },
    );
    return this.record(node, span, spans);
  }

  parenthesized(node: Expression, inner: Expression, { start, end }: Span): Expression {
    this.byNode.set(node, {
      ...(this.byNode.get(inner) as ExpressionSpan),
      start: start + this.baseOffset,
      end: end + this.baseOffset,
    });
    return node;
  }

  whole(node: Expression): void {
    const span = this.byNode.get(node);
    if (span) this.roots.push(span);
  }

  private record<E extends Expression>(
    node: E,
    unparenthesized: Span,
    operands: readonly ExpressionSpan[],
  ): E {
    this.byNode.set(node, { ...unparenthesized, unparenthesized, operands });
    return node;
  }
}
