import type { CallGraph } from "../syntax/call-graph.js";

/** The procedures that wait to be solved, by name. `undefined` is the main program. At first all of them wait. */
export class ProcedureWorklist implements Iterable<string | undefined> {
  private readonly positions: ReadonlyMap<string | undefined, number>;
  private readonly isWaiting: Uint8Array;
  private first = 0;

  /** Of those that wait, the earliest in `order` is always taken next. */
  constructor(private readonly order: readonly (string | undefined)[]) {
    this.positions = new Map(order.map((name, position) => [name, position]));
    this.isWaiting = new Uint8Array(order.length).fill(1);
  }

  /** A name that is not in the order is ignored. */
  add(names: Iterable<string | undefined>): void {
    for (const name of names) {
      const position = this.positions.get(name);
      if (position === undefined) continue;
      this.isWaiting[position] = 1;
      this.first = Math.min(this.first, position);
    }
  }

  /** Takes one out of turn. Returns whether it was waiting. */
  take(name: string | undefined): boolean {
    const position = this.positions.get(name) as number;
    const wasWaiting = this.isWaiting[position] === 1;
    this.isWaiting[position] = 0;
    return wasWaiting;
  }

  *[Symbol.iterator](): Iterator<string | undefined> {
    while (this.first < this.order.length) {
      const name = this.order[this.first++];
      if (this.take(name)) yield name;
    }
  }

  /** Takes them along the order and against it in turn, which suits facts that flow both ways. */
  *backAndForth(): Iterable<string | undefined> {
    for (let order = this.order; this.isWaiting.includes(1); order = order.toReversed())
      for (const name of order) if (this.take(name)) yield name;
  }
}

/** Callees before their callers, as far as recursion allows, and the main program last. */
export const bottomUp = ({ components }: CallGraph): (string | undefined)[] => [
  ...components.flat(),
  undefined,
];

export const topDown = (callGraph: CallGraph): (string | undefined)[] => bottomUp(callGraph).reverse();
