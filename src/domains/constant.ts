import { PersistentMap } from "../collections/map.js";

/** An immutable map from variables to the values that they are known to have. A boolean comes out as 1 or 0. */
export interface KnownValues extends Iterable<[name: string, value: bigint]> {
  get(name: string): bigint | undefined;
  /** `undefined` forgets the variable. */
  with(name: string, value: bigint | boolean | undefined): KnownValues;
  /** The entries on which both maps agree. */
  intersect(other: KnownValues): KnownValues;
  equals(other: KnownValues): boolean;
}

export function noKnownValues(): KnownValues {
  return new KnownValueMap(PersistentMap.empty());
}

/** `x=1`, `b=true` */
export const showKnownValues = (known: KnownValues): string[] =>
  Array.from(KnownValueMap.mapOf(known), ([name, value]) => `${name}=${value}`);

// Equal bigints are identical, so two values that a map has to combine disagree.
const disagree = (): undefined => undefined;

type ConstantMap = PersistentMap<string, bigint | boolean>;

class KnownValueMap implements KnownValues {
  constructor(private readonly map: ConstantMap) {}

  get(name: string): bigint | undefined {
    const value = this.map.get(name);
    return typeof value === "boolean" ? BigInt(value) : value;
  }

  with(name: string, value: bigint | boolean | undefined): KnownValueMap {
    return this.withMap(this.map.with(name, value));
  }

  intersect(other: KnownValues): KnownValueMap {
    return this.withMap(this.map.combine(KnownValueMap.mapOf(other), disagree));
  }

  equals(other: KnownValues): boolean {
    return this.map.isSame(KnownValueMap.mapOf(other));
  }

  *[Symbol.iterator](): Iterator<[string, bigint]> {
    for (const [name, value] of this.map) yield [name, BigInt(value)];
  }

  private withMap(map: ConstantMap): KnownValueMap {
    return map === this.map ? this : new KnownValueMap(map);
  }

  static mapOf(values: KnownValues): ConstantMap {
    if (values instanceof KnownValueMap) return values.map;
    return [...values].reduce(
      (map, [name, value]) => map.with(name, value),
      PersistentMap.empty<string, bigint | boolean>(),
    );
  }
}
