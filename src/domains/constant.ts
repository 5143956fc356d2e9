import { PersistentMap } from "../collections/map.js";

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
  return new KnownValueMap(PersistentMap.empty());
}

// Equal bigints are identical, so two values that a map has to combine disagree.
const disagree = (): undefined => undefined;

class KnownValueMap implements KnownValues {
  constructor(private readonly map: PersistentMap<string, bigint>) {}

  get(name: string): bigint | undefined {
    return this.map.get(name);
  }

  with(name: string, value: bigint | undefined): KnownValueMap {
    return this.withMap(this.map.with(name, value));
  }

  intersect(other: KnownValues): KnownValueMap {
    return this.withMap(this.map.combine(KnownValueMap.mapOf(other), disagree));
  }

  equals(other: KnownValues): boolean {
    return this.map.isSame(KnownValueMap.mapOf(other));
  }

  [Symbol.iterator](): Iterator<[string, bigint]> {
    return this.map[Symbol.iterator]();
  }

  private withMap(map: PersistentMap<string, bigint>): KnownValueMap {
    return map === this.map ? this : new KnownValueMap(map);
  }

  private static mapOf(values: KnownValues): PersistentMap<string, bigint> {
    if (values instanceof KnownValueMap) return values.map;
    return [...values].reduce(
      (map, [name, value]) => map.with(name, value),
      PersistentMap.empty<string, bigint>(),
    );
  }
}
