import { isPure } from "../../algebra/purity.js";
import type { Arithmetic } from "../../syntax/ast.js";
import { build } from "../../syntax/builders.js";
import { cellOf, isCellAccess } from "../../syntax/cells.js";
import type { Cell, CellWrite } from "../../syntax/extended-ast.js";
import { show } from "../../syntax/show.js";
import { forEachExpressionIn, forEachStatement, variablesIn } from "../../syntax/walk.js";
import { select, store } from "./core/array-terms.js";
import { equal } from "./core/boolean-terms.js";
import { type Both, type Side, writtenIn } from "./core/invariant.js";
import { meaningOf, type Variables } from "./core/meaning.js";
import { sortOfTerm, type Term } from "./core/terms.js";
import { showInSource } from "./entry-values.js";
import {
  cannotFault,
  holds,
  type KeyedGuess,
  type LoopEntry,
  MOST_TO_PAIR,
  SIDES,
  type Wording,
} from "./guess.js";

// Candidates for what a loop's invariant says of arrays. None needs a quantifier: that `a` and `b` agree except at
// `i` is `a = store(b, i, select(a, i))`. Nothing here is trusted.

/** An index at a loop's head. */
interface Index {
  readonly key: string;
  /** Whether the loop may change it. */
  readonly moves: boolean;
  of(now: Both<Variables>): Term;
}

function cellWritesOn({ loops }: LoopEntry, side: Side): CellWrite[] {
  const writes: CellWrite[] = [];
  if (loops[side]) forEachStatement([loops[side]], (node) => isCellAccess(node) && writes.push(node));
  return writes;
}

function indexOn({ terms, loops, variables }: LoopEntry, side: Side, index: Arithmetic): Index {
  const written = writtenIn(loops[side]);
  const of = (now: Both<Variables>): Term => meaningOf(terms, index, now[side]).value;
  return variablesIn(index).some((name) => written.has(name))
    ? { key: `${side} ${show(index)}`, moves: true, of }
    : fixedAt(of(variables));
}

const fixedAt = (index: Term): Index => ({ key: `#${index.id}`, moves: false, of: () => index });

const distinct = (indices: readonly Index[]): Index[] => [
  ...new Map(indices.map((index) => [index.key, index])).values(),
];

/** That an array is `other`, except perhaps at these indices. */
function agreesExceptAt(
  { terms }: LoopEntry,
  variable: { side: Side; name: string },
  other: { key: string; of(now: Both<Variables>): Term },
  indices: readonly Index[],
): KeyedGuess {
  return {
    key: `${variable.side}:${variable.name} = ${other.key} except at ${indices.map(({ key }) => key)}`,
    variable,
    of(now) {
      const own = now[variable.side].get(variable.name) as Term;
      return indices
        .map(({ of }) => of(now))
        .reduce((array, index) => store(terms, array, index, select(terms, own, index)), other.of(now));
    },
  };
}

/** A loop that writes an array only at indices that it does not change leaves the other cells as they were. */
export function untouchedCells(entry: LoopEntry, side: Side): KeyedGuess[] {
  const writes = cellWritesOn(entry, side);
  return [...new Set(writes.map(({ array }) => array))].flatMap((name) => {
    const written = writes.filter(({ array }) => array === name).map(({ index }) => index);
    if (written.length > MOST_TO_PAIR || !written.every(isPure)) return [];
    const indices = distinct(written.map((index) => indexOn(entry, side, index)));
    const onEntry = { key: "itself on entry", of: () => entry.variables[side].get(name) as Term };
    const wording = (): Wording => ({
      subject: build.variable(name),
      predicate: `changes only at ${[...new Set(written.map(showInSource))].join(" and ")}`,
    });
    return indices.some(({ moves }) => moves)
      ? []
      : [{ ...agreesExceptAt(entry, { side, name }, onEntry, indices), wording }];
  });
}

/** The indices of the stores that are part of one of these arrays, and not of both. */
function indicesOfUnsharedStores(one: Term, other: Term): Term[] {
  const [first, second] = [one, other].map((array) => {
    const parts = new Set([array]);
    const stores = new Map<string, Term>();
    for (const { op, args } of parts) {
      if (op === "arrayIte") parts.add(args[1]).add(args[2]);
      if (op !== "store") continue;
      parts.add(args[0]);
      stores.set(`${args[1].id} ${args[2].id}`, args[1]);
    }
    return stores;
  });
  return [...first, ...second]
    .filter(([key]) => first.has(key) !== second.has(key))
    .map(([, index]) => index);
}

/** The writes of `own` that are left when each is paired off with one of `others` that has the same cell. */
function unmatched(own: readonly CellWrite[], others: readonly CellWrite[]): CellWrite[] {
  const counts = new Map<string, number>();
  const add = (writes: readonly CellWrite[], amount: number): void => {
    for (const cell of writes.map((node) => show(cellOf(node))))
      counts.set(cell, (counts.get(cell) ?? 0) + amount);
  };
  add(own, 1);
  add(others, -1);
  return own.filter((node) => (counts.get(show(cellOf(node))) as number) > 0);
}

/**
 * Where one program lacks a store that is overwritten later, the two arrays agree except at its index. The
 * guesses with fewer exceptions come first.
 */
export function nearlyEqualArrays(entry: LoopEntry): KeyedGuess[] {
  const { loops, variables } = entry;
  if (!loops[0] || !loops[1]) return [];
  const writes = SIDES.map((side) => cellWritesOn(entry, side));
  return [...new Set(writes.flat().map(({ array }) => array))].flatMap((name) => {
    const onEntry = SIDES.map((side) => variables[side].get(name) as Term);
    if (onEntry.some((term) => sortOfTerm(term) !== "array")) return [];
    const own = writes.map((all) => all.filter(({ array }) => array === name));
    const inLoops = SIDES.flatMap((side) =>
      unmatched(own[side], own[1 - side])
        .filter(({ index }) => isPure(index))
        .map(({ index }) => indexOn(entry, side, index)),
    );
    const earlier = indicesOfUnsharedStores(onEntry[0], onEntry[1]).map(fixedAt);
    const all = distinct([...inLoops, ...earlier]);
    if (all.length === 0 || all.length > MOST_TO_PAIR) return [];

    const fixed = all.filter(({ moves }) => !moves);
    const sets = [...all.map((index) => [index]), distinct(earlier), fixed, distinct(inLoops), all];
    const [side, otherSide] = own[1].length > 0 ? ([1, 0] as const) : ([0, 1] as const);
    const other = { key: "its namesake", of: (now: Both<Variables>) => now[otherSide].get(name) as Term };
    const guesses = sets
      .filter((indices) => indices.length > 0)
      .map((indices) => agreesExceptAt(entry, { side, name }, other, indices));
    return [...new Map(guesses.map((guess) => [guess.key, guess])).values()];
  });
}

/** After `a[i] := e`, the cell may still hold `e` when the loop comes back to its test. */
export function storedValues(entry: LoopEntry, side: Side): KeyedGuess[] {
  const { terms } = entry;
  return cellWritesOn(entry, side).flatMap((node) => {
    if (node.type !== "Store") return [];
    const test = build.comparison("=", cellOf(node), node.value);
    if (!isPure(test)) return [];
    return [holds(terms, side, test), ...cannotFault(terms, side, test)];
  });
}

/** A cell that a loop reads may keep its value, though the loop writes its array. */
export function unchangedCells(entry: LoopEntry, side: Side): KeyedGuess[] {
  const { terms, loops, variables } = entry;
  const arrays = new Set(cellWritesOn(entry, side).map(({ array }) => array));
  const cells = new Map<string, Cell>();
  forEachStatement(loops[side] ? [loops[side]] : [], (node) =>
    forEachExpressionIn(node, (part) => {
      if (part.type === "Cell" && arrays.has(part.array) && isPure(part)) cells.set(show(part), part);
    }),
  );
  return [...cells].slice(0, MOST_TO_PAIR).map(([text, cell]) => {
    const valueIn = (all: Both<Variables>): Term => meaningOf(terms, cell, all[side]).value;
    return {
      key: `${side} ${text} is unchanged`,
      wording: () => ({ subject: cell, predicate: "keeps its value" }),
      of: (now) => equal(terms, valueIn(now), valueIn(variables)),
    };
  });
}
