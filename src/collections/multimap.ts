const NONE: readonly never[] = [];

/** Lists of values by key. */
export class Multimap<Key, Value> {
  private readonly lists = new Map<Key, Value[]>();

  /** Does nothing if `value` is already the last of the key's list. */
  add(key: Key, value: Value): void {
    const list = this.lists.get(key);
    if (list === undefined) this.lists.set(key, [value]);
    else if (list[list.length - 1] !== value) list.push(value);
  }

  get(key: Key): readonly Value[] {
    return this.lists.get(key) ?? NONE;
  }
}
