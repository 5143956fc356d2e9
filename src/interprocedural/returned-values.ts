import { mayWrite } from "../cfg/cfg.js";
import type { SolvedEquations } from "../dataflow/analyze.js";
import { factsOnReturn } from "../dataflow/analyze.js";
import type { ProductValue } from "../domains/product.js";
import { product } from "../domains/product.js";
import { build } from "../syntax/builders.js";
import type { Procedure } from "../syntax/extended-ast.js";
import { globalsAmong, nameOfGlobal } from "../syntax/scope.js";
import { rangeIn } from "../values/calls.js";
import type { CaseValues } from "../values/facts.js";
import type { ReturnedValues } from "../values/precision.js";

// What a procedure returns, for the value analysis. `null` is ⊥: it is not known to return.

type Returned = ReturnedValues | null;

/** A range is joined so often before it is widened. */
const JOINS_BEFORE_WIDENING = 3;

export function returnedFrom(solved: SolvedEquations<CaseValues>): Returned {
  const { blocks, procedure } = solved.equations.scope.cfg;
  const { results } = procedure as Procedure;
  const written = globalsAmong(new Set(blocks.flatMap(mayWrite)), procedure);
  return factsOnReturn(solved).reduce<Returned>((all, { node, fact }) => {
    const value = (node?.type === "Return" ? node.values[0] : undefined) ?? build.integer(0);
    const given = (results.length > 0 ? results.map(build.variable) : [value]).map((result) =>
      rangeIn(fact, result),
    );
    if (given.includes(null)) return all;
    const globals = written.map(
      (name) => [name, rangeIn(fact, build.variable(nameOfGlobal(name, procedure))) ?? product.top] as const,
    );
    return combined(all, { results: given as ProductValue[], globals: new Map(globals) }, product.join);
  }, null);
}

/** `trip` counts the earlier uses for this procedure. */
export const widenedReturn = (previous: Returned, next: Returned, trip: number): Returned =>
  combined(previous, next, (old, value) =>
    trip < JOINS_BEFORE_WIDENING ? product.join(old, value) : product.widen(old, product.join(old, value)),
  );

/** Both are of one procedure, so they list the same results and globals. */
function combined(
  one: Returned,
  other: Returned,
  join: (left: ProductValue, right: ProductValue) => ProductValue,
): Returned {
  if (one === null || other === null) return one ?? other;
  return {
    results: one.results.map((value, at) => join(value, other.results[at])),
    globals: new Map(
      Array.from(one.globals, ([name, value]) => [
        name,
        join(value, other.globals.get(name) as ProductValue),
      ]),
    ),
  };
}

export const isSameReturn = (one: Returned, other: Returned): boolean =>
  one && other ? includes(one, other) && includes(other, one) : one === other;

const includes = (whole: ReturnedValues, part: ReturnedValues): boolean =>
  whole.results.every((value, at) => product.includes(value, part.results[at] ?? product.top)) &&
  [...whole.globals].every(([name, value]) => product.includes(value, part.globals.get(name) ?? product.top));
