import { Numbering } from "./numbering.js";
import {
  addBits,
  areEqual,
  EMPTY,
  entries,
  findInBoth,
  get,
  heightFor,
  type Merger,
  merge,
  put,
  raise,
  type Trie,
} from "./trie.js";

/** An immutable set. Sets derived from one another share their structure, so they are cheap to keep. */
export interface PersistentSet<T = string> extends Iterable<T> {
  readonly size: number;
  has(element: T): boolean;
  union(elements: Iterable<T>): PersistentSet<T>;
  minus(elements: Iterable<T>): PersistentSet<T>;
  intersect(elements: Iterable<T>): PersistentSet<T>;
  equals(other: PersistentSet<T>): boolean;
}

export function setOf<T = string>(elements: Iterable<T> = []): PersistentSet<T> {
  return new BitSet<T>(new Family(), EMPTY, 0).union(elements);
}

/** An empty set for whole numbers from 0 up, which is quicker than `setOf` since each is its own bit's number. */
export const emptyIndexSet = (): PersistentSet<number> => new BitSet(new IndexFamily(), EMPTY, 0);

export const isSet = (value: unknown): value is PersistentSet<unknown> => value instanceof BitSet;

/** The first element of the intersection that `accepts`, without building the intersection. */
export function findCommon<T>(
  set: PersistentSet<T>,
  other: Iterable<T>,
  accepts: (element: T) => boolean,
): T | undefined {
  return (set as BitSet<T>).findCommon(other, accepts);
}

const UNION: Merger = {
  keepsLeftOnly: true,
  keepsRightOnly: true,
  keepsShared: true,
  leaves: (left: number, right: number) => left | right,
};
const MINUS: Merger = {
  keepsLeftOnly: true,
  keepsRightOnly: false,
  keepsShared: false,
  leaves: (left: number, right: number) => left & ~right,
};
const INTERSECT: Merger = {
  keepsLeftOnly: false,
  keepsRightOnly: false,
  keepsShared: true,
  leaves: (left: number, right: number) => left & right,
};

/** Up to this many elements are added or removed one by one. */
const FEW = 8;

/** What the sets derived from one `setOf` have in common: the number of each element's bit. */
class Family<T> extends Numbering<T> {
  /** Immutable collections that were used as operands, such as an analysis's kill sets, in converted form. */
  converted: WeakMap<object, BitSet<T>> | undefined;
}

class IndexFamily extends Family<number> {
  override find(index: number): number {
    return index;
  }

  override number(index: number): number {
    return index;
  }

  override valueAt(index: number): number {
    return index;
  }
}

const lowestBit = (bits: number): number => 31 - Math.clz32(bits & -bits);

/** A trie whose leaves are 32-bit words, with one bit for each element of its family. */
class BitSet<T> implements PersistentSet<T> {
  constructor(
    private readonly family: Family<T>,
    private readonly root: Trie,
    private readonly height: number,
  ) {}

  get size(): number {
    let size = 0;
    for (const [, word] of entries(this.root, this.height)) {
      for (let bits = word as number; bits !== 0; bits &= bits - 1) size++;
    }
    return size;
  }

  has(element: T): boolean {
    const number = this.family.find(element);
    return number >= 0 && ((get(this.root, this.height, number >>> 5) as number) & (1 << number)) !== 0;
  }

  union(elements: Iterable<T>): BitSet<T> {
    return isFew(elements) ? this.withBits(elements, true) : this.merge(elements, UNION);
  }

  minus(elements: Iterable<T>): BitSet<T> {
    return isFew(elements) ? this.withBits(elements, false) : this.merge(elements, MINUS);
  }

  intersect(elements: Iterable<T>): BitSet<T> {
    return this.merge(elements, INTERSECT);
  }

  equals(other: PersistentSet<T>): boolean {
    if (other === this) return true;
    const that = this.adopt(other);
    const height = Math.max(this.height, that.height);
    return areEqual(raise(this.root, this.height, height), raise(that.root, that.height, height), height);
  }

  *[Symbol.iterator](): Iterator<T> {
    for (const [key, word] of entries(this.root, this.height)) {
      for (let bits = word as number; bits !== 0; bits &= bits - 1) {
        yield this.family.valueAt(key * 32 + lowestBit(bits));
      }
    }
  }

  findCommon(elements: Iterable<T>, accepts: (element: T) => boolean): T | undefined {
    const that = this.adopt(elements);
    const height = Math.max(this.height, that.height);
    const [left, right] = [raise(this.root, this.height, height), raise(that.root, that.height, height)];
    return findInBoth(left, right, height, (key, own, theirs) => {
      for (let bits = (own as number) & (theirs as number); bits !== 0; bits &= bits - 1) {
        const element = this.family.valueAt(key * 32 + lowestBit(bits));
        if (accepts(element)) return element;
      }
      return undefined;
    });
  }

  private withBits(elements: readonly T[], isSet: boolean): BitSet<T> {
    let { root, height } = this;
    for (let at = 0; at < elements.length; at++) {
      const number = isSet ? this.family.number(elements[at]) : this.family.find(elements[at]);
      if (number < 0) continue;
      const key = number >>> 5;
      const old = get(root, height, key) as number;
      const word = isSet ? old | (1 << number) : old & ~(1 << number);
      if (word === old) continue;
      const needed = Math.max(height, heightFor(key));
      root = put(raise(root, height, needed), needed, key, word);
      height = needed;
    }
    return root === this.root ? this : new BitSet(this.family, root, height);
  }

  private merge(elements: Iterable<T>, merger: Merger): BitSet<T> {
    const that = this.adopt(elements);
    const height = Math.max(this.height, that.height);
    const left = raise(this.root, this.height, height);
    const right = raise(that.root, that.height, height);
    const root = merge(left, right, height, merger);
    return root === left ? this : root === right ? that : new BitSet(this.family, root, height);
  }

  /** The same elements as a set of this family. */
  private adopt(elements: Iterable<T>): BitSet<T> {
    const { family } = this;
    if (elements instanceof BitSet && elements.family === family) return elements;
    if (typeof elements === "string") {
      throw new TypeError(`expected a list of elements: write ["${elements}"]`);
    }
    const known = family.converted?.get(elements);
    if (known) return known;
    const numbers = Array.from(elements, (element) => family.number(element));
    const height = heightFor(numbers.reduce((most, number) => Math.max(most, number), 0) >>> 5);
    let root: Trie = EMPTY;
    for (const number of numbers) root = addBits(root, height, number >>> 5, 1 << number);
    const set = new BitSet(family, root, height);
    if (elements instanceof BitSet || (Array.isArray(elements) && Object.isFrozen(elements))) {
      family.converted ??= new WeakMap();
      family.converted.set(elements, set);
    }
    return set;
  }
}

function isFew<T>(elements: Iterable<T>): elements is readonly T[] {
  return Array.isArray(elements) && elements.length <= FEW;
}
