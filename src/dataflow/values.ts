import { Numbering } from "./numbering.js";
import { EMPTY, entries, equal, get, heightFor, type Merger, merge, put, raise, type Trie } from "./trie.js";

/** An immutable map from variables to the values that they are known to have. */
export interface KnownValues extends Iterable<[name: string, value: bigint]> {
  get(name: string): bigint | undefined;
  /** `undefined` forgets the variable. */
  with(name: string, value: bigint | undefined): KnownValues;
  /** The entries on which both maps agree. */
  intersect(other: KnownValues): KnownValues;
  equals(other: KnownValues): boolean;
}

export function noKnownValues(): KnownValues {
  return new ValueTrie(new Numbering(), EMPTY, 0);
}

// Equal bigints are identical, so two leaves that reach `leaves` disagree.
const AGREE: Merger = { keepsLeftOnly: false, keepsRightOnly: false, keepsShared: true, leaves: () => EMPTY };

class ValueTrie implements KnownValues {
  constructor(
    private readonly names: Numbering<string>,
    private readonly root: Trie,
    private readonly height: number,
  ) {}

  get(name: string): bigint | undefined {
    if (this.root === EMPTY) return undefined;
    const key = this.names.find(name);
    const leaf = key < 0 ? EMPTY : get(this.root, this.height, key);
    return leaf === EMPTY ? undefined : (leaf as bigint);
  }

  with(name: string, value: bigint | undefined): ValueTrie {
    if (this.get(name) === value) return this;
    const key = this.names.number(name);
    const height = Math.max(this.height, heightFor(key));
    return new ValueTrie(this.names, put(this.rootAt(height), height, key, value ?? EMPTY), height);
  }

  intersect(other: KnownValues): ValueTrie {
    const that = this.adopt(other);
    const height = Math.max(this.height, that.height);
    const root = merge(this.rootAt(height), that.rootAt(height), height, AGREE);
    return root === this.root ? this : new ValueTrie(this.names, root, height);
  }

  equals(other: KnownValues): boolean {
    const that = this.adopt(other);
    const height = Math.max(this.height, that.height);
    return equal(this.rootAt(height), that.rootAt(height), height);
  }

  *[Symbol.iterator](): Iterator<[string, bigint]> {
    for (const [key, leaf] of entries(this.root, this.height)) yield [this.names.values[key], leaf as bigint];
  }

  private rootAt(height: number): Trie {
    return raise(this.root, this.height, height);
  }

  private adopt(other: KnownValues): ValueTrie {
    if (other instanceof ValueTrie && other.names === this.names) return other;
    let copy = new ValueTrie(this.names, EMPTY, 0);
    for (const [name, value] of other) copy = copy.with(name, value);
    return copy;
  }
}
