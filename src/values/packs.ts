import { PersistentMap } from "../collections/map.js";
import type { Budget } from "../dataflow/budget.js";
import type { Interval } from "../domains/interval.js";
import { Zone } from "../domains/zone.js";

/** A few related variables, which share a zone. */
export interface Pack {
  readonly names: readonly string[];
  readonly top: Zone;
}

/** Where a variable stands in its pack's zone. */
export interface Seat {
  readonly pack: Pack;
  readonly index: number;
}

export type Seating = ReadonlyMap<string, Seat>;

/**
 * A zone costs the square of its variables, so each holds at most `most`. The variables of each group
 * share a pack if there is room, and earlier groups come first.
 */
export function seating(groups: Iterable<readonly string[]>, most: number): Seating {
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
  const seats = new Map<string, Seat>();
  for (const names of new Set(packOf.values())) {
    if (names.length === 1) continue;
    const pack = { names, top: tops[names.length] };
    for (const [at, name] of names.entries()) seats.set(name, { pack, index: at + 1 });
  }
  return seats;
}

/** A zone for each pack. */
export class Zones {
  constructor(
    readonly seats: Seating,
    private readonly budget: Budget,
    private readonly map: PersistentMap<Pack, Zone> = PersistentMap.empty(),
  ) {}

  get(pack: Pack): Zone {
    return this.map.get(pack) ?? pack.top;
  }

  with(pack: Pack, zone: Zone): Zones {
    return zone === this.get(pack) ? this : this.holding(this.map.with(pack, this.paidFor(zone)));
  }

  /** What `x - y` can be; undefined unless the two share a pack. */
  difference(x: string, y: string): Interval | undefined {
    const [one, other] = [this.seats.get(x), this.seats.get(y)];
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
    return this.map.isMatchedBy(part.map, (own, theirs) => this.paidFor(own).includes(theirs));
  }

  join(other: Zones): Zones {
    return this.holding(this.map.combine(other.map, (own, theirs) => this.paidFor(own).join(theirs)));
  }

  widen(next: Zones): Zones {
    return this.holding(
      this.map.combine(next.map, (own, theirs) => (own.includes(theirs) ? own : own.widen(theirs))),
    );
  }

  [Symbol.iterator](): Iterator<[Pack, Zone]> {
    return this.map[Symbol.iterator]();
  }

  private paidFor(zone: Zone): Zone {
    this.budget.spend(zone.cost);
    return zone;
  }

  private holding(map: PersistentMap<Pack, Zone>): Zones {
    return map === this.map ? this : new Zones(this.seats, this.budget, map);
  }
}
