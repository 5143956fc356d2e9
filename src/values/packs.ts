import { PersistentMap } from "../collections/map.js";
import type { Budget } from "../dataflow/budget.js";
import type { Interval } from "../domains/interval.js";
import { Zone } from "../domains/zone.js";

/** A few related variables, which share a zone. */
export interface Pack {
  readonly names: readonly string[];
  readonly top: Zone;
}

/** A variable's pack, and its index in that pack's zone. */
export interface PackSlot {
  readonly pack: Pack;
  readonly index: number;
}

export type PackSlots = ReadonlyMap<string, PackSlot>;

/**
 * Divides variables into packs of at most `most`, because a zone's cost is quadratic in its variables. The
 * variables of each group share a pack if there is room, and earlier groups have priority.
 */
export function packVariables(groups: Iterable<readonly string[]>, most: number): PackSlots {
  const packOf = new Map<string, string[]>();
  for (const group of groups) {
    for (const name of group) if (!packOf.has(name)) packOf.set(name, [name]);
    for (const name of group) {
      const [pack, other] = [packOf.get(group[0]), packOf.get(name)] as string[][];
      if (pack === other || pack.length + other.length > most) continue;
      pack.push(...other);
      for (const moved of other) packOf.set(moved, pack);
    }
  }
  const tops = Array.from({ length: most + 1 }, (_, size) => Zone.top(size));
  const slots = new Map<string, PackSlot>();
  for (const names of new Set(packOf.values())) {
    if (names.length === 1) continue;
    const pack = { names, top: tops[names.length] };
    for (const [at, name] of names.entries()) slots.set(name, { pack, index: at + 1 });
  }
  return slots;
}

/** A zone for each pack. */
export class Zones {
  constructor(
    readonly slots: PackSlots,
    private readonly budget: Budget,
    private readonly map: PersistentMap<Pack, Zone> = PersistentMap.empty(),
  ) {}

  get(pack: Pack): Zone {
    return this.map.get(pack) ?? pack.top;
  }

  with(pack: Pack, zone: Zone): Zones {
    return zone === this.get(pack) ? this : this.withMap(this.map.with(pack, this.charged(zone)));
  }

  /** What `x - y` can be; undefined unless the two share a pack. */
  difference(x: string, y: string): Interval | undefined {
    const [one, other] = [this.slots.get(x), this.slots.get(y)];
    return one && one.pack === other?.pack
      ? this.get(one.pack).difference(one.index, other.index)
      : undefined;
  }

  /** `x - y`, if that is always the same. */
  fixedDistance(x: string, y: string): bigint | undefined {
    const difference = this.difference(x, y);
    return difference && difference.low === difference.high ? (difference.low as bigint) : undefined;
  }

  includes(part: Zones): boolean {
    return this.map.isMatchedBy(part.map, (own, theirs) => this.charged(own).includes(theirs));
  }

  join(other: Zones): Zones {
    return this.withMap(this.map.combine(other.map, (own, theirs) => this.charged(own).join(theirs)));
  }

  widen(next: Zones): Zones {
    return this.withMap(
      this.map.combine(next.map, (own, theirs) => (own.includes(theirs) ? own : own.widen(theirs))),
    );
  }

  [Symbol.iterator](): Iterator<[Pack, Zone]> {
    return this.map[Symbol.iterator]();
  }

  private charged(zone: Zone): Zone {
    this.budget.spend(zone.cost);
    return zone;
  }

  private withMap(map: PersistentMap<Pack, Zone>): Zones {
    return map === this.map ? this : new Zones(this.slots, this.budget, map);
  }
}
