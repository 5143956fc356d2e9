import { type PersistentSet, setOf } from "./set.js";

/**
 * A set for each key, such as the facts that a write to each variable kills. Operations between these sets
 * and those that derive from `empty` are quick, as they share one numbering of their elements.
 */
export class SetIndex<Key, Element> {
  /** Elements wait in `added` until someone asks for the set, since many at once go in faster. */
  private readonly entries = new Map<Key, { set: PersistentSet<Element>; added: Element[] }>();

  constructor(readonly empty: PersistentSet<Element> = setOf()) {}

  add(key: Key, element: Element): void {
    const entry = this.entries.get(key);
    if (entry === undefined) this.entries.set(key, { set: this.empty, added: [element] });
    else entry.added.push(element);
  }

  get(key: Key): PersistentSet<Element> {
    const entry = this.entries.get(key);
    if (entry === undefined) return this.empty;
    if (entry.added.length > 0) [entry.set, entry.added] = [entry.set.union(entry.added), []];
    return entry.set;
  }

  /** The first element of a key's set that is in `set` too, and that `accepts`. */
  findIn(set: PersistentSet<Element>, key: Key, accepts = (_: Element) => true): Element | undefined {
    const common = set.intersect(this.get(key));
    if (common.equals(this.empty)) return undefined;
    for (const element of common) if (accepts(element)) return element;
    return undefined;
  }

  /** The union of the sets of several keys. */
  getAll(keys: readonly Key[]): PersistentSet<Element> {
    return keys.length === 1
      ? this.get(keys[0])
      : keys.reduce((all, key) => all.union(this.get(key)), this.empty);
  }
}
