import { gcd } from "../../algebra/integers.js";
import { combination, expressionFor, type Linear, linearOf } from "../../algebra/linear.js";
import { isPure } from "../../algebra/purity.js";
import type { Arithmetic, Assign, Comparison } from "../../syntax/ast.js";
import { build } from "../../syntax/builders.js";
import type { Loop } from "../../syntax/compound.js";
import { isArithmetic } from "../../syntax/kinds.js";
import { show } from "../../syntax/show.js";
import { forEachExpression, forEachExpressionIn, forEachStatement } from "../../syntax/walk.js";
import { nearlyEqualArrays, storedValues, unchangedCells, untouchedCells } from "./array-guesses.js";
import { atMost, equal, or } from "./core/boolean-terms.js";
import { isTemporary } from "./core/flatten.js";
import { constantIn, minus, times } from "./core/integer-terms.js";
import { type Both, type Side, writtenIn } from "./core/invariant.js";
import { meaningOf, type Variables } from "./core/meaning.js";
import { sortOfTerm, type Term } from "./core/terms.js";
import { entryName } from "./entry-values.js";
import {
  cannotFault,
  equalTo,
  equation,
  type KeyedGuess,
  keyOf,
  type LoopEntry,
  MOST_TO_PAIR,
  SIDES,
  type VariableRef,
  valueAt,
  type Wording,
} from "./guess.js";

// Candidates for a loop's invariant. Nothing here is trusted: a wrong guess is dropped.

const writtenOn = ({ loops }: LoopEntry, side: Side): VariableRef[] =>
  [...writtenIn(loops[side])].filter((name) => !isTemporary(name)).map((name) => ({ side, name }));

/** A variable's value on entry, for users: a constant, a variable that the loop leaves alone, or else `x₀`. */
function entryValueOf({ loops, variables }: LoopEntry, place: VariableRef): Arithmetic {
  const value = valueAt(variables, place);
  const constant = constantIn(value);
  if (constant !== undefined) return build.integer(constant);
  const written = writtenIn(loops[place.side]);
  const copies = [...variables[place.side]].filter(
    ([name, term]) => term === value && !written.has(name) && !isTemporary(name),
  );
  return build.variable(copies.map(([name]) => name).sort()[0] ?? entryName(place.name));
}

const comparedWithEntry = (
  entry: LoopEntry,
  place: VariableRef,
  operator: Comparison["operator"],
): Wording => ({
  subject: build.comparison(operator, place.name, entryValueOf(entry, place)),
});

/** Those of a value that depends on the variables alone. */
function assignmentsIn(loop: Loop | undefined): Assign[] {
  const assignments: Assign[] = [];
  forEachStatement(
    loop ? [loop] : [],
    (node) =>
      node.type === "Assign" && !isTemporary(node.target) && isPure(node.value) && assignments.push(node),
  );
  return assignments;
}

/**
 * Equations, most of which need no solver. The first for each variable is substituted for it: see
 * `withAnyValues`.
 */
export function equations(entry: LoopEntry): KeyedGuess[] {
  const { terms, loops, variables } = entry;
  const [first, second] = SIDES.map((side) => writtenOn(entry, side));
  const unchanged = (variable: VariableRef): KeyedGuess => ({
    key: keyOf(variable),
    wording: () => comparedWithEntry(entry, variable, "="),
    variable,
    of: () => valueAt(variables, variable),
  });
  const stillHolds = (side: Side, { target, value }: Assign): KeyedGuess[] => [
    {
      key: `${side}:${target} := ${show(value)}`,
      wording: () =>
        isArithmetic(value)
          ? equation(target, value)
          : { subject: build.equivalence("=", build.booleanVariable(target), value) },
      variable: { side, name: target },
      of: (now) => meaningOf(terms, value, now[side]).value,
    },
    ...cannotFault(terms, side, value),
  ];
  const within = (side: Side): KeyedGuess[] => [
    ...[first, second][side].map(unchanged),
    ...untouchedCells(entry, side),
    ...assignmentsIn(loops[side]).flatMap((node) => stillHolds(side, node)),
    ...storedValues(entry, side),
  ];
  const across = second.flatMap((variable) => {
    const isLike = (other: VariableRef): boolean =>
      other.name !== variable.name && valueAt(variables, other) === valueAt(variables, variable);
    const namesake = loops[0] ? [{ side: 0 as const, name: variable.name }] : [];
    return [...namesake, ...(first.length <= MOST_TO_PAIR ? first.filter(isLike) : [])].map((other) =>
      equalTo(terms, variable, other),
    );
  });
  return [...within(0), ...across, ...nearlyEqualArrays(entry), ...within(1)];
}

/** Guesses that need a solver: variables that only rise or fall, bounds from the tests, and counters in step. */
export function relations(entry: LoopEntry): KeyedGuess[] {
  const written = SIDES.flatMap((side) => writtenOn(entry, side));
  if (written.length > 2 * MOST_TO_PAIR) return [];
  const { terms, variables } = entry;
  const numbers = written.filter((place) => sortOfTerm(valueAt(variables, place)) === "number");
  const directions = numbers.flatMap((place): KeyedGuess[] => [
    {
      key: `${keyOf(place)} rises`,
      wording: () => comparedWithEntry(entry, place, ">="),
      of: (now) => atMost(terms, valueAt(variables, place), valueAt(now, place)),
    },
    {
      key: `${keyOf(place)} falls`,
      wording: () => comparedWithEntry(entry, place, "<="),
      of: (now) => atMost(terms, valueAt(now, place), valueAt(variables, place)),
    },
  ]);
  return [
    ...directions,
    ...SIDES.flatMap((side) => [
      ...bounds(entry, side),
      ...cachedExpressions(entry, side),
      ...unchangedCells(entry, side),
    ]),
    ...counters(entry),
  ];
}

/** A loop on `i < n` keeps `i ≤ n`, unless it makes no trip. */
function bounds({ terms, loops, variables }: LoopEntry, side: Side): KeyedGuess[] {
  const guesses: KeyedGuess[] = [];
  forEachExpression(loops[side]?.test, (node) => {
    if (node.type !== "Comparison" || guesses.length > MOST_TO_PAIR || !isPure(node)) return;
    for (const [low, high] of [
      [node.left, node.right],
      [node.right, node.left],
    ]) {
      const sides = (all: Both<Variables>): Term[] =>
        [low, high].map((end) => meaningOf(terms, end, all[side]).value);
      const of = (now: Both<Variables>): Term => {
        const [[a, b], [a0, b0]] = [sides(now), sides(variables)];
        return or(terms, atMost(terms, a, b), equal(terms, minus(terms, a, b), minus(terms, a0, b0)));
      };
      const wording = (): Wording => ({
        subject: build.comparison("<=", low, high),
        predicate: "unless it was false from the start",
      });
      guesses.push({ key: `${side} ${show(low)} up to ${show(high)}`, wording, of });
    }
  });
  return guesses;
}

/** A variable of one program may keep the value of an expression that the other computes anew. */
function cachedExpressions(entry: LoopEntry, side: Side): KeyedGuess[] {
  const { terms, loops, variables } = entry;
  const other = side === 0 ? 1 : 0;
  const expressions = new Map<string, Arithmetic>();
  forEachStatement(loops[other] ? [loops[other]] : [], (node) =>
    forEachExpressionIn(node, (inner) => {
      const isComputed = inner.type === "Binary" || inner.type === "Cell";
      if (isComputed && expressions.size < 2 * MOST_TO_PAIR && isPure(inner))
        expressions.set(show(inner), inner);
    }),
  );
  return [...expressions].flatMap(([text, expression]) => {
    const of = (now: Both<Variables>): Term => meaningOf(terms, expression, now[other]).value;
    return writtenOn(entry, side)
      .filter((variable) => valueAt(variables, variable) === of(variables))
      .map((variable) => ({
        key: `${keyOf(variable)} mirrors ${text}`,
        wording: () => equation(variable.name, expression),
        variable,
        of,
      }));
  });
}

/** If each trip adds `s` to `x` and `t` to `y`, then `(x - x₀) * t = (y - y₀) * s`. */
function counters(entry: LoopEntry): KeyedGuess[] {
  const { terms, loops, variables } = entry;
  const steps = SIDES.flatMap((side) =>
    assignmentsIn(loops[side]).flatMap(({ target: name, value }) => {
      if (!isArithmetic(value)) return [];
      const stepFrom = (start: Term): Term =>
        minus(terms, meaningOf(terms, value, variables[side].with(name, start)).value, start);
      const step = stepFrom(terms.symbol());
      return step === stepFrom(terms.symbol()) ? [{ side, name, step, value }] : [];
    }),
  ).slice(0, MOST_TO_PAIR);
  const gain = (now: Both<Variables>, place: VariableRef): Term =>
    minus(terms, valueAt(now, place), valueAt(variables, place));
  return steps.flatMap((x, at) =>
    steps.slice(0, at).map((y, index) => ({
      key: `counters ${at} ${index}`,
      wording: x.name === y.name ? undefined : () => inStep(entry, x, y),
      of: (now: Both<Variables>) =>
        equal(terms, times(terms, gain(now, x), y.step), times(terms, gain(now, y), x.step)),
    })),
  );
}

/** With constant steps, it is worded as a sum that keeps its value. */
function inStep(
  entry: LoopEntry,
  ...pair: readonly (VariableRef & { readonly value: Arithmetic })[]
): Wording {
  const [x, y] = pair
    .toSorted((a, b) => (a.name < b.name ? -1 : 1))
    .map(({ value, ...place }) => ({
      now: linearOf(build.variable(place.name)),
      start: linearOf(entryValueOf(entry, place)),
      step: linearOf(build.binary("-", value, place.name)),
    }));
  const [s, t] = [x.step, y.step].map(({ terms, constant }) => (terms.length === 0 ? constant : 0n));
  if (s === 0n || t === 0n) {
    const scaledGain = ({ now, start }: typeof x, { step }: typeof x): Arithmetic => {
      const gain = combination(1n, now, -1n, start);
      return step.terms.length === 0
        ? expressionFor(combination(step.constant, gain, 0n, gain))
        : build.binary("*", expressionFor(gain), expressionFor(step));
    };
    return equation(scaledGain(x, y), scaledGain(y, x));
  }
  const unit = gcd(s, t) * (t < 0n ? -1n : 1n);
  const sumOf = (first: Linear, second: Linear): Arithmetic =>
    expressionFor(combination(t / unit, first, -s / unit, second));
  return equation(sumOf(x.now, y.now), sumOf(x.start, y.start));
}
