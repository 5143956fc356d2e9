import { Numbering } from "./numbering.js";
import { areEqual, EMPTY, entries, get, heightFor, merge, put, raise, type Trie } from "./trie.js";

/** An immutable map. Maps derived from one another share their structure. No value may be the number 0. */
export class PersistentMap<Key, Value> implements Iterable<[Key, Value]> {
  private constructor(
    private readonly keys: Numbering<Key>,
    private readonly root: Trie,
    private readonly height: number,
  ) {}

  static empty<Key, Value>(): PersistentMap<Key, Value> {
    return new PersistentMap(new Numbering<Key>(), EMPTY, 0);
  }

  get(key: Key): Value | undefined {
    const number = this.keys.find(key);
    const leaf = number < 0 ? EMPTY : get(this.root, this.height, number);
    return leaf === EMPTY ? undefined : (leaf as Value);
  }

  /** `undefined` removes the key. */
  with(key: Key, value: Value | undefined): PersistentMap<Key, Value> {
    if (this.get(key) === value) return this;
    const number = this.keys.number(key);
    const height = Math.max(this.height, heightFor(number));
    const root = put(raise(this.root, this.height, height), height, number, value ?? EMPTY);
    return new PersistentMap(this.keys, root, height);
  }

  /**
   * Applies `both` where the maps hold different values for a key. A key that only one has is dropped,
   * unless `keepsLone`. The result is this very map if nothing in it changes.
   */
  combine(
    other: PersistentMap<Key, Value>,
    both: (left: Value, right: Value) => Value | undefined,
    keepsLone = false,
  ): PersistentMap<Key, Value> {
    if (other === this) return this;
    const that = this.adopt(other);
    const height = Math.max(this.height, that.height);
    const left = raise(this.root, this.height, height);
    const root = merge(left, raise(that.root, that.height, height), height, {
      keepsLeftOnly: keepsLone,
      keepsRightOnly: keepsLone,
      keepsShared: true,
      leaves: (one: Value, another: Value) => both(one, another) ?? EMPTY,
    });
    return root === left ? this : new PersistentMap(this.keys, root, height);
  }

  /** Whether `other` has every key of this map, with the same value or one for which `holds`. */
  isMatchedBy(other: PersistentMap<Key, Value>, holds: (own: Value, theirs: Value) => boolean): boolean {
    return this.combine(other, (own, theirs) => (holds(own, theirs) ? own : undefined)) === this;
  }

  /** Whether both hold the very same values. */
  isSame(other: PersistentMap<Key, Value>): boolean {
    const that = this.adopt(other);
    const height = Math.max(this.height, that.height);
    return areEqual(raise(this.root, this.height, height), raise(that.root, that.height, height), height);
  }

  *[Symbol.iterator](): Iterator<[Key, Value]> {
    for (const [number, leaf] of entries(this.root, this.height))
      yield [this.keys.valueAt(number), leaf as Value];
  }

  private adopt(other: PersistentMap<Key, Value>): PersistentMap<Key, Value> {
    if (other.keys === this.keys) return other;
    let copy = new PersistentMap<Key, Value>(this.keys, EMPTY, 0);
    for (const [key, value] of other) copy = copy.with(key, value);
    return copy;
  }
}
