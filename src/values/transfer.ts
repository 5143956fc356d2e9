import {
  atomic,
  combination,
  factorOf,
  type Linear,
  mentions,
  occursNonlinearly,
  substituted,
} from "../algebra/linear.js";
import { afterChange, scaledValue, withConstraint } from "../domains/constraints.js";
import { NON_ZERO, type Sign } from "../domains/domain.js";
import { constantOf, type ProductValue, product, within } from "../domains/product.js";
import type { Offset, Zone } from "../domains/zone.js";
import { build } from "../syntax/builders.js";
import type { Pack } from "./packs.js";
import { rangeByTerms, rangeOf, zonePairIn } from "./range.js";
import type { AbstractState } from "./state.js";

// What assignments and tests do to a state. `null` means that no run gets past them.

/** A test on a longer sum does not refine its terms. */
const MOST_TERMS = 6;

/** `name := form`; without a form, `read name`. */
export function assigned(state: AbstractState, name: string, form: Linear | undefined): AbstractState | null {
  const value = form ? rangeOf(state, form, state.precision.depth - 1) : product.top;
  if (value === null) return null;
  const self = atomic(build.variable(name));
  const needsDefinition = form !== undefined && constantOf(value) === undefined;
  const isMentioned =
    (form && mentions(form, name)) || state.constraints.some((known) => mentions(known.form, name));
  const equalValue = isMentioned ? equalValueOf(state, name) : undefined;
  let constraints = afterChange(state.constraints, name, (form && inverted(form, self, name)) ?? equalValue);
  const source =
    needsDefinition && (mentions(form, name) ? equalValue && substituted(form, name, equalValue) : form);
  const definition = source && combination(1n, self, -1n, source);
  if (definition && !isRepresentable(state, definition)) {
    constraints = withConstraint(constraints, { form: definition, value: product.of(0n) });
  }

  let { zones } = state;
  const slot = zones.slots.get(name);
  if (slot) {
    const offsets = [{ from: 0, by: value.interval }, ...(form ? offsetsIn(state, slot.pack, form) : [])];
    zones = zones.with(slot.pack, zones.get(slot.pack).assign(slot.index, offsets));
  }
  return { environment: state.environment.with(name, value), zones, constraints, precision: state.precision };
}

/** After `x := ±x + rest`, the old `x` is `±(x - rest)`. */
function inverted(form: Linear, self: Linear, name: string): Linear | undefined {
  const factor = factorOf(form, name);
  if ((factor !== 1n && factor !== -1n) || occursNonlinearly(form, name)) return undefined;
  return combination(factor + 1n, self, -factor, form);
}

/** `y + c`, if a zone says that the variable equals that. */
function equalValueOf({ zones }: AbstractState, name: string): Linear | undefined {
  for (const other of zones.slots.get(name)?.pack.names ?? []) {
    const distance = other === name ? undefined : zones.fixedDistance(name, other);
    if (distance !== undefined) return { ...atomic(build.variable(other)), constant: distance };
  }
  return undefined;
}

/** How far a sum lies from each variable of a pack that it reads. */
function offsetsIn(state: AbstractState, pack: Pack, form: Linear): Offset[] {
  if (form.terms.length > MOST_TERMS) return [];
  return pack.names.flatMap((name, at) => {
    const by =
      mentions(form, name) &&
      rangeOf(state, combination(1n, form, -1n, atomic(build.variable(name))), state.precision.depth - 1);
    return by ? [{ from: at + 1, by: by.interval }] : [];
  });
}

/** Whether the environment or a zone can represent any bounds on this sum, so that it needs no constraint. */
function isRepresentable(state: AbstractState, form: Linear): boolean {
  const { terms } = form;
  return terms.length === 1
    ? terms[0].atom.node.type === "Variable"
    : terms.length === 2 && !!zonePairIn(state, form);
}

/** Keeps the states in which a sum, which is in `range`, has one of these signs. */
export function restricted(
  state: AbstractState,
  form: Linear,
  range: ProductValue,
  sign: Sign,
): AbstractState | null {
  const value = product.withSign(range, sign);
  if (value === null || value === range || form.terms.length > MOST_TERMS) return value && state;
  const needsConstraint = value.sign === NON_ZERO || !isRepresentable(state, form);
  const constrained = needsConstraint
    ? {
        environment: state.environment,
        zones: state.zones,
        constraints: withConstraint(state.constraints, { form, value }),
        precision: state.precision,
      }
    : state;
  const next = narrowedTo(constrained, form, value);
  return next && state.precision.depth > 1 ? propagated(next, state) : next;
}

/** Propagates what a test showed about a variable to the others that share a constraint with it, newest first. */
function propagated(state: AbstractState, before: AbstractState): AbstractState | null {
  let next: AbstractState | null = state;
  for (const { form, value } of before.constraints.toReversed()) {
    const { environment }: AbstractState = next;
    const isSharper = (name: string): boolean => environment.get(name) !== before.environment.get(name);
    if (form.terms.some(({ atom }) => atom.names.some(isSharper))) next = narrowedTo(next, form, value);
    if (next === null) return null;
  }
  return next;
}

/** From `c·t + rest ∈ V` follows `t ∈ (V - rest) / c`, for each term and for a difference in a zone. */
function narrowedTo(state: AbstractState, form: Linear, value: ProductValue): AbstractState | null {
  const valueOfTerms = (terms: Linear["terms"]): ProductValue | null => {
    const rest = rangeByTerms(state, form, terms);
    if (rest === null) return null;
    const { factor } = terms[0];
    const part = product.add(value, product.negate(rest));
    return factor === 1n || factor === -1n ? scaledValue(factor, part) : product.solve("*", factor, part);
  };

  let next: AbstractState | null = state;
  for (const term of form.terms) {
    const environment: AbstractState["environment"] | null = next.environment.refine(
      term.atom.node,
      valueOfTerms([term]),
    );
    if (environment === null) return null;
    const before: AbstractState = next;
    if (environment === next.environment) continue;
    next = { environment, zones: next.zones, constraints: next.constraints, precision: next.precision };
    for (const name of term.atom.names) {
      if (environment.get(name) !== before.environment.get(name))
        next = next && withZoneBound(next, name, undefined, environment.get(name));
    }
    if (next === null) return null;
  }
  const pair = zonePairIn(state, form);
  if (pair === undefined) return next;
  const difference = valueOfTerms(pair);
  return difference && withZoneBound(next, pair[0].atom.key, pair[1].atom.key, difference);
}

/** Bounds `x - y`, or `x` alone, in the zone of `x`, and copies the intervals that tighten to the environment. */
function withZoneBound(
  state: AbstractState,
  x: string,
  y: string | undefined,
  { interval }: ProductValue,
): AbstractState | null {
  const { zones } = state;
  const slot = zones.slots.get(x);
  if (slot === undefined) return state;
  const old = zones.get(slot.pack);
  const zone: Zone | null = old.constrain(slot.index, (y && zones.slots.get(y)?.index) || 0, interval);
  if (zone === null || zone === old) return zone && state;
  let { environment } = state;
  for (const [at, name] of slot.pack.names.entries()) {
    if (zone.agreesOn(old, at + 1, 0)) continue;
    const value = within(environment.get(name), zone.difference(at + 1, 0));
    if (value === null) return null;
    environment = environment.with(name, value);
  }
  return {
    environment,
    zones: zones.with(slot.pack, zone),
    constraints: state.constraints,
    precision: state.precision,
  };
}
