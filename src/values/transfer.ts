import {
  atomic,
  buries,
  combination,
  factorOf,
  type Linear,
  mentions,
  substituted,
} from "../algebra/linear.js";
import { afterChange, scaled, withConstraint } from "../domains/constraints.js";
import { NON_ZERO, type Sign } from "../domains/domain.js";
import { constantOf, product, type Value, within } from "../domains/product.js";
import type { Offset, Zone } from "../domains/zone.js";
import { build } from "../syntax/builders.js";
import type { Pack } from "./packs.js";
import { byTerms, pairIn, rangeOf } from "./range.js";
import type { State } from "./state.js";

// What assignments and tests do to a state. `null` means that no run gets past them.

/** A test teaches nothing about the terms of a longer sum. */
const MOST_TERMS = 6;

/** `name := form`; without a form, `read name`. */
export function assigned(state: State, name: string, form: Linear | undefined): State | null {
  const value = form ? rangeOf(state, form, state.precision.depth - 1) : product.top;
  if (value === null) return null;
  const self = atomic(build.variable(name));
  const needsDefinition = form !== undefined && constantOf(value) === undefined;
  const isMentioned =
    (form && mentions(form, name)) || state.constraints.some((known) => mentions(known.form, name));
  const twin = isMentioned ? twinOf(state, name) : undefined;
  let constraints = afterChange(state.constraints, name, (form && inverted(form, self, name)) ?? twin);
  const source = needsDefinition && (mentions(form, name) ? twin && substituted(form, name, twin) : form);
  const definition = source && combination(1n, self, -1n, source);
  if (definition && !isExact(state, definition)) {
    constraints = withConstraint(constraints, { form: definition, value: product.of(0n) });
  }

  let { zones } = state;
  const seat = zones.seats.get(name);
  if (seat) {
    const offsets = [{ from: 0, by: value.interval }, ...(form ? offsetsIn(state, seat.pack, form) : [])];
    zones = zones.with(seat.pack, zones.get(seat.pack).assign(seat.index, offsets));
  }
  return { store: state.store.with(name, value), zones, constraints, precision: state.precision };
}

/** After `x := ±x + rest`, the old `x` is `±(x - rest)`. */
function inverted(form: Linear, self: Linear, name: string): Linear | undefined {
  const factor = factorOf(form, name);
  if ((factor !== 1n && factor !== -1n) || buries(form, name)) return undefined;
  return combination(factor + 1n, self, -factor, form);
}

/** `y + c`, if a zone says that the variable equals that. */
function twinOf({ zones }: State, name: string): Linear | undefined {
  for (const other of zones.seats.get(name)?.pack.names ?? []) {
    const distance = other === name ? undefined : zones.fixedDistance(name, other);
    if (distance !== undefined) return { ...atomic(build.variable(other)), constant: distance };
  }
  return undefined;
}

/** How far a sum lies from each variable of a pack that it reads. */
function offsetsIn(state: State, pack: Pack, form: Linear): Offset[] {
  if (form.terms.length > MOST_TERMS) return [];
  return pack.names.flatMap((name, at) => {
    const by =
      mentions(form, name) &&
      rangeOf(state, combination(1n, form, -1n, atomic(build.variable(name))), state.precision.depth - 1);
    return by ? [{ from: at + 1, by: by.interval }] : [];
  });
}

/** Whether the store or a zone can hold any bounds on this sum. */
function isExact(state: State, form: Linear): boolean {
  const { terms } = form;
  return terms.length === 1
    ? terms[0].atom.node.type === "Variable"
    : terms.length === 2 && !!pairIn(state, form);
}

/** Keeps the states in which a sum, which is in `range`, has one of these signs. */
export function restricted(state: State, form: Linear, range: Value, sign: Sign): State | null {
  const value = product.withSign(range, sign);
  if (value === null || value === range || form.terms.length > MOST_TERMS) return value && state;
  const needsNote = value.sign === NON_ZERO || !isExact(state, form);
  const noted = needsNote
    ? {
        store: state.store,
        zones: state.zones,
        constraints: withConstraint(state.constraints, { form, value }),
        precision: state.precision,
      }
    : state;
  const next = narrowedTo(noted, form, value);
  return next && state.precision.depth > 1 ? propagated(next, state) : next;
}

/** What a test taught about a variable passes on to the others in its constraints, newest first. */
function propagated(state: State, before: State): State | null {
  let next: State | null = state;
  for (const { form, value } of before.constraints.toReversed()) {
    const { store }: State = next;
    const isSharper = (name: string): boolean => store.get(name) !== before.store.get(name);
    if (form.terms.some(({ atom }) => atom.names.some(isSharper))) next = narrowedTo(next, form, value);
    if (next === null) return null;
  }
  return next;
}

/** From `c·t + rest ∈ V` follows `t ∈ (V - rest) / c`, for each term and for a difference in a zone. */
function narrowedTo(state: State, form: Linear, value: Value): State | null {
  const share = (terms: Linear["terms"]): Value | null => {
    const rest = byTerms(state, form, terms);
    if (rest === null) return null;
    const { factor } = terms[0];
    const part = product.add(value, product.negate(rest));
    return factor === 1n || factor === -1n ? scaled(factor, part) : product.solve("*", factor, part);
  };

  let next: State | null = state;
  for (const term of form.terms) {
    const store: State["store"] | null = next.store.refine(term.atom.node, share([term]));
    if (store === null) return null;
    const before: State = next;
    if (store === next.store) continue;
    next = { store, zones: next.zones, constraints: next.constraints, precision: next.precision };
    for (const name of term.atom.names) {
      if (store.get(name) !== before.store.get(name))
        next = next && bounded(next, name, undefined, store.get(name));
    }
    if (next === null) return null;
  }
  const pair = pairIn(state, form);
  if (pair === undefined) return next;
  const difference = share(pair);
  return difference && bounded(next, pair[0].atom.key, pair[1].atom.key, difference);
}

/** Tells the zone of `x` about `x - y`, or about `x`, and the store about the bounds that follow. */
function bounded(state: State, x: string, y: string | undefined, { interval }: Value): State | null {
  const { zones } = state;
  const seat = zones.seats.get(x);
  if (seat === undefined) return state;
  const old = zones.get(seat.pack);
  const zone: Zone | null = old.constrain(seat.index, (y && zones.seats.get(y)?.index) || 0, interval);
  if (zone === null || zone === old) return zone && state;
  let { store } = state;
  for (const [at, name] of seat.pack.names.entries()) {
    if (zone.agreesOn(old, at + 1, 0)) continue;
    const value = within(store.get(name), zone.difference(at + 1, 0));
    if (value === null) return null;
    store = store.with(name, value);
  }
  return {
    store,
    zones: zones.with(seat.pack, zone),
    constraints: state.constraints,
    precision: state.precision,
  };
}
