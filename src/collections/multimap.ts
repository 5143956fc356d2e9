const NONE: readonly never[] = [];

/** Lists of values by key, such as the facts that writing each variable kills. Fill it, then read it. */
export class Multimap<T> {
  private readonly lists = new Map<string, T[]>();

  add(keys: readonly string[], value: T): void {
    for (const key of keys) {
      const list = this.lists.get(key);
      if (list === undefined) this.lists.set(key, [value]);
      else if (list[list.length - 1] !== value) list.push(value);
    }
  }

  /** The list is frozen, which lets a set convert it once however often it is an operand. */
  get(key: string | undefined): readonly T[] {
    const list = key === undefined ? undefined : this.lists.get(key);
    return list === undefined ? NONE : Object.isFrozen(list) ? list : Object.freeze(list);
  }
}
