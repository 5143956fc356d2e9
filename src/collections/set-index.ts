import { Multimap } from "./multimap.js";
import { findCommon, type PersistentSet, setOf } from "./set.js";

/**
 * A set for each key, such as the facts that a write to each variable kills. Operations between these sets
 * and those that derive from `empty` are quick, as they share one numbering of their elements.
 */
export class SetIndex<Key, Element> {
  private readonly lists = new Multimap<Key, Element>();
  /** Made only when asked for, from the first `length` elements of the key's list. */
  private readonly sets = new Map<Key, { readonly set: PersistentSet<Element>; readonly length: number }>();

  constructor(private readonly empty: PersistentSet<Element> = setOf()) {}

  add(key: Key, element: Element): void {
    this.lists.add(key, element);
  }

  get(key: Key): PersistentSet<Element> {
    const list = this.lists.get(key);
    const { set, length } = this.sets.get(key) ?? { set: this.empty, length: 0 };
    if (length === list.length) return set;
    const grown = set.union(list.slice(length));
    this.sets.set(key, { set: grown, length: list.length });
    return grown;
  }

  /** The union of the sets of several keys. */
  getAll(keys: readonly Key[]): PersistentSet<Element> {
    return keys.length === 1
      ? this.get(keys[0])
      : keys.reduce((all, key) => all.union(this.get(key)), this.empty);
  }

  /** The first element of a key's set that is in `set` too, and that `accepts`. */
  findIn(set: PersistentSet<Element>, key: Key, accepts = (_: Element) => true): Element | undefined {
    const list = this.lists.get(key);
    if (list.length <= FEW) return list.find((element) => set.has(element) && accepts(element));
    return findCommon(set, this.get(key), accepts);
  }
}

/** So few elements are looked up one by one. */
const FEW = 4;
