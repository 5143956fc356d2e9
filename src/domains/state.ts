import { areImplied, type Constraints, shared } from "./constraints.js";
import { type Seating, Zones } from "./packs.js";
import { product, type Value } from "./product.js";
import { Store } from "./store.js";

/** The states that satisfy all three parts. `range.ts` reads them together, and `effects.ts` changes them together. */
export interface State {
  readonly store: Store<Value>;
  readonly zones: Zones;
  readonly constraints: Constraints;
  /** How many constraints may be chained to judge a test. */
  readonly depth: number;
}

export function anyState(seats: Seating, depth: number): State {
  return { store: new Store(product), zones: new Zones(seats), constraints: [], depth };
}

export function includesState(whole: State, part: State): boolean {
  return (
    whole === part ||
    (whole.store.includes(part.store) &&
      whole.zones.includes(part.zones) &&
      areImplied(whole.constraints, part.constraints))
  );
}

export function joinStates(left: State, right: State): State {
  return {
    depth: left.depth,
    store: left.store.join(right.store),
    zones: left.zones.join(right.zones),
    constraints: shared(left.constraints, right.constraints, product.join),
  };
}

export function widenState(
  previous: State,
  next: State,
  widen: (previous: Value, next: Value) => Value,
): State {
  return {
    depth: previous.depth,
    store: previous.store.widen(next.store, widen),
    zones: previous.zones.widen(next.zones),
    constraints: shared(previous.constraints, next.constraints, product.widen),
  };
}
