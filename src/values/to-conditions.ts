import { expressionFor } from "../algebra/linear.js";
import { NON_ZERO, ZERO } from "../domains/domain.js";
import type { Interval } from "../domains/interval.js";
import { interval } from "../domains/interval.js";
import { constantOf, type ProductValue } from "../domains/product.js";
import type { Arithmetic, Condition } from "../syntax/ast.js";
import { build } from "../syntax/builders.js";
import type { AbstractState } from "./state.js";

/** All that a state knows, as tests of the language that hold in it. */
export function conditionsOf({ environment, zones, constraints, precision }: AbstractState): Condition[] {
  const conditions: Condition[] = [];
  const { booleans } = precision;
  for (const [name, value] of environment)
    conditions.push(
      ...(booleans.has(name) ? truthTests(name, value) : membershipTests(build.variable(name), value)),
    );
  for (const [{ names }, zone] of zones) {
    for (const [x, name] of names.entries()) {
      conditions.push(
        ...tighterBounds(environment.get(name).interval, build.variable(name), zone.difference(x + 1, 0)),
      );
      for (const [y, other] of names.slice(0, x).entries()) {
        const implied = interval.add(
          environment.get(name).interval,
          interval.negate(environment.get(other).interval),
        );
        conditions.push(
          ...tighterBounds(implied, build.binary("-", name, other), zone.difference(x + 1, y + 1)),
        );
      }
    }
  }
  for (const { form, value } of constraints) {
    // A constraint on a boolean says only that it is true, as the environment does.
    if (!form.terms.some(({ atom }) => booleans.has(atom.key)))
      conditions.push(...membershipTests(expressionFor(form), value));
  }
  return conditions;
}

function truthTests(name: string, { sign }: ProductValue): Condition[] {
  const variable = build.booleanVariable(name);
  return sign === ZERO ? [build.not(variable)] : sign & ZERO ? [] : [variable];
}

/** The bounds of `range` that are tighter than those already implied. */
export function tighterBounds(implied: Interval, node: Arithmetic, { low, high }: Interval): Condition[] {
  return [
    ...(low > implied.low ? [build.comparison(">=", node, low)] : []),
    ...(high < implied.high ? [build.comparison("<=", node, high)] : []),
  ];
}

export function membershipTests(node: Arithmetic, value: ProductValue): Condition[] {
  const constant = constantOf(value);
  if (constant !== undefined) return [build.comparison("=", node, constant)];
  const { modulus, residue } = value.congruence;
  const shifted = residue === 0n ? node : build.binary("-", node, residue);
  return [
    ...tighterBounds(interval.top, node, value.interval),
    ...(modulus > 1n ? [build.comparison("=", build.binary("%", shifted, modulus), 0)] : []),
    ...(value.sign === NON_ZERO && residue === 0n ? [build.comparison("!=", node, 0)] : []),
  ];
}
