import { type PersistentSet, setOf } from "../collections/set.js";

/** A join semilattice. If it has an infinite ascending chain, it needs `widen`. Facts are immutable. */
export interface Lattice<Fact> {
  readonly bottom: Fact;
  join(left: Fact, right: Fact): Fact;
  equals(left: Fact, right: Fact): boolean;
  /**
   * ∇, applied at loop heads: a fact at or above `next`, which is at or above `previous`. Repeated, it
   * must come to rest. `trip` counts its earlier uses at this head, so that it can start gently.
   */
  widen?(previous: Fact, next: Fact, trip?: number): Fact;
  /** △, applied at loop heads once widening is at rest: a fact between `next` and `previous`. */
  narrow?(previous: Fact, next: Fact, trip?: number): Fact;
  /** The items that tables list for a fact. Default: the elements of a collection, or the fact itself. */
  show?(fact: Fact): Iterable<string>;
  /** @internal The fact with these items, without their spaces, for checking an answer. Undefined if there is none. */
  read?(items: readonly string[]): Fact | undefined;
  /** @internal The order of the items. Default: as text. */
  readonly order?: (left: string, right: string) => number;
  /** How equations write `join`. Default: ⊔. */
  readonly symbol?: string;
}

/** Sets ordered by ⊆, for facts that hold on some path: a "may" analysis. */
export function unionLattice<T = string>(): Lattice<PersistentSet<T>> {
  return {
    bottom: setOf(),
    join: (left, right) => left.union(right),
    equals: (left, right) => left.equals(right),
    symbol: "∪",
  };
}

/** Subsets of `universe` ordered by ⊇, for facts that hold on all paths: a "must" analysis. */
export function intersectionLattice<T = string>(universe: Iterable<T>): Lattice<PersistentSet<T>> {
  return {
    bottom: setOf(universe),
    join: (left, right) => left.intersect(right),
    equals: (left, right) => left.equals(right),
    symbol: "∩",
  };
}

/** The items of a fact, sorted. */
export function itemsOf<Fact>(lattice: Lattice<Fact>, fact: Fact): string[] {
  if (lattice.show) return Array.from(lattice.show(fact), String).sort(lattice.order);
  if (fact instanceof Map) return Array.from(fact, ([key, value]) => `${key}=${value}`).sort();
  if (typeof fact !== "object" || fact === null) return [String(fact)];
  if (Symbol.iterator in fact) return Array.from(fact as Iterable<unknown>, String).sort(lattice.order);
  return Object.entries(fact)
    .map(([key, value]) => `${key}=${value}`)
    .sort();
}
