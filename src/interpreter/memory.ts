import { STOPS } from "./stops.js";

/** A `Map` holds little more than this. */
const MOST_CELLS = 10_000_000;

/** The cells of one array. Only those that were written take room, whatever their indices. */
export class ArrayContents {
  readonly written = new Map<bigint, bigint>();

  constructor(private readonly atStart: (index: bigint) => bigint) {}

  get(index: bigint): bigint {
    return this.written.get(index) ?? this.atStart(index);
  }

  set(index: bigint, value: bigint): void {
    if (this.written.set(index, value).size > MOST_CELLS) throw STOPS.cells(MOST_CELLS);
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
