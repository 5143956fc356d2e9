import type { Expression } from "../ast.js";
import type { Span } from "../origin.js";

/** Where an expression stands, with its own parentheses. */
export interface Place extends Span {
  /** The same without them. */
  readonly bare: Span;
  readonly operands: readonly Place[];
}

/**
 * Collects places while one statement is read a second time. The tree has no room for them: few are
 * ever wanted, and equal leaves are one node.
 */
export class Places {
  /** Those of whole expressions, as they were read. One that the parser went back over comes before its successor. */
  readonly roots: Place[] = [];
  private readonly known = new Map<Expression, Place>();

  /** `shift` is where the text that is being read starts in its file. */
  constructor(private readonly shift: number) {}

  leaf<E extends Expression>(node: E, { start, end }: Span): E {
    return this.note({ ...node }, { start: start + this.shift, end: end + this.shift }, []);
  }

  /** `start` is that of a prefix operator. */
  operation(node: Expression, operands: readonly Expression[], start?: number): Expression {
    const places = operands.flatMap((operand) => this.known.get(operand) ?? []);
    const bare = {
      start: start === undefined ? places[0].start : start + this.shift,
      end: places[places.length - 1].end,
    };
    return this.note(node, bare, places);
  }

  parenthesized(node: Expression, inner: Expression, { start, end }: Span): Expression {
    this.known.set(node, {
      ...(this.known.get(inner) as Place),
      start: start + this.shift,
      end: end + this.shift,
    });
    return node;
  }

  whole(node: Expression): void {
    const place = this.known.get(node);
    if (place) this.roots.push(place);
  }

  private note<E extends Expression>(node: E, bare: Span, operands: readonly Place[]): E {
    this.known.set(node, { ...bare, bare, operands });
    return node;
  }
}
