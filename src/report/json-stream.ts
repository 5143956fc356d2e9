/** Writes an object with one line for each item of a sequence, which may be far too long to hold at once. */
export function* streamJson(fields: Readonly<Record<string, unknown>>): Generator<string> {
  let separator = "{";
  for (const [key, value] of Object.entries(fields)) {
    if (value === undefined) continue;
    yield `${separator}\n  ${JSON.stringify(key)}: `;
    separator = ",";
    if (typeof value !== "object" || value === null || Array.isArray(value) || !(Symbol.iterator in value)) {
      yield JSON.stringify(value);
      continue;
    }
    let opener = "[";
    for (const item of value as Iterable<unknown>) {
      yield `${opener}\n    ${JSON.stringify(item)}`;
      opener = ",";
    }
    yield opener === "[" ? "[]" : "\n  ]";
  }
  yield "\n}\n";
}

export function* lazyMap<T, U>(items: Iterable<T>, change: (item: T, index: number) => U): Generator<U> {
  let index = 0;
  for (const item of items) yield change(item, index++);
}

export function* lazyFlatMap<T, U>(items: readonly T[], change: (item: T) => Iterable<U>): Generator<U> {
  for (const item of items) yield* change(item);
}
