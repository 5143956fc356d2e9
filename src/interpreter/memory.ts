import { STOPS } from "./stops.js";

/** A `Map` holds little more than this. */
const MOST_CELLS = 10_000_000;

/**
 * The cells of one array, at any indices. Those that lie densely from 0 up are in a JavaScript array, which is many
 * times quicker than a `Map` of bigints. Either way, the memory is in proportion to the cells that were written.
 */
export class ArrayContents {
  private readonly dense: (bigint | undefined)[] = [];
  private readonly sparse = new Map<bigint, bigint>();
  /** Of the written cells, in the order of their first writes. That of a dense one is a number. */
  private readonly indices: (number | bigint)[] = [];

  constructor(private readonly atStart: (index: bigint) => bigint) {}

  get(index: bigint): bigint {
    const at = Number(index);
    return (this.isDense(at, index) ? this.dense[at] : this.sparse.get(index)) ?? this.atStart(index);
  }

  set(index: bigint, value: bigint): void {
    const at = Number(index);
    if (this.isDense(at, index)) {
      if (this.dense[at] === undefined) this.indices.push(at);
      this.dense[at] = value;
    } else {
      if (!this.sparse.has(index)) this.indices.push(index);
      this.sparse.set(index, value);
    }
    if (this.indices.length > MOST_CELLS) throw STOPS.cells(MOST_CELLS);
  }

  /** The dense range grows with the cells that are written. One that was written outside it stays in the map. */
  private isDense(at: number, index: bigint): boolean {
    const isInRange = at >= 0 && at < 16 + 4 * this.indices.length;
    return isInRange && (this.sparse.size === 0 || !this.sparse.has(index));
  }

  forEachWritten(visit: (index: number | bigint, value: bigint) => void): void {
    for (const index of this.indices)
      visit(index, (typeof index === "number" ? this.dense[index] : this.sparse.get(index)) as bigint);
  }

  /** A copy of the cells that were written. */
  get written(): Map<bigint, bigint> {
    const cells = new Map<bigint, bigint>();
    this.forEachWritten((index, value) => cells.set(BigInt(index), value));
    return cells;
  }
}

/** The state of a run. A boolean variable holds an integer too, and is true unless that is 0. */
export class Memory {
  readonly arrays = new Map<string, ArrayContents>();

  constructor(
    readonly variables: Map<string, bigint>,
    /** What a cell holds until it is written. */
    private readonly cellAtStart: (array: string, index: bigint) => bigint = () => 0n,
  ) {}

  array(name: string): ArrayContents {
    let contents = this.arrays.get(name);
    if (contents === undefined) {
      contents = new ArrayContents((index) => this.cellAtStart(name, index));
      this.arrays.set(name, contents);
    }
    return contents;
  }
}
