import { STOPS } from "./stops.js";

/** A `Map` holds little more than this. */
const MOST_CELLS = 10_000_000;

/** Below this, an index can be that of a JavaScript array, which is many times quicker than a `Map` of bigints. */
const SMALL_INDICES = 2 ** 24;

const isSmall = (index: number): boolean => index >= 0 && index < SMALL_INDICES;

/** The cells of one array, at any indices. */
export class ArrayContents {
  /** It has holes, and the engine keeps it sparse if they are many. */
  private readonly small: (bigint | undefined)[] = [];
  private readonly others = new Map<bigint, bigint>();
  /** Of the written cells, in the order of their first writes. A small one is a number. */
  private readonly indices: (number | bigint)[] = [];

  constructor(private readonly atStart: (index: bigint) => bigint) {}

  get(index: bigint): bigint {
    const at = Number(index);
    return (isSmall(at) ? this.small[at] : this.others.get(index)) ?? this.atStart(index);
  }

  set(index: bigint, value: bigint): void {
    const at = Number(index);
    if (isSmall(at)) {
      if (this.small[at] === undefined) this.indices.push(at);
      this.small[at] = value;
    } else {
      if (!this.others.has(index)) this.indices.push(index);
      this.others.set(index, value);
    }
    if (this.indices.length > MOST_CELLS) throw STOPS.cells(MOST_CELLS);
  }

  forEachWritten(visit: (index: number | bigint, value: bigint) => void): void {
    for (const index of this.indices)
      visit(index, (typeof index === "number" ? this.small[index] : this.others.get(index)) as bigint);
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
