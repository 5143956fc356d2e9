import { constantValue } from "../../../algebra/constant-value.js";
import { abs } from "../../../algebra/integers.js";
import type { Arithmetic, Condition } from "../../../syntax/ast.js";
import { build } from "../../../syntax/builders.js";
import { entryName } from "../entry-values.js";
import { Basis, type Column, columnOf, productOf, smallIntegersFor } from "./null-space.js";
import { evenlySpread, holdsIn, type LoopSubject, type Sample, valuesOf } from "./subject.js";

// Polynomial equalities that the samples satisfy, as in the tool DIG (Nguyen, Kapur, Weimer and Forrest): each monomial
// is a column of its values, and each linear dependency between those columns is an equality.

const MOST_DEGREE = 6;
const MOST_MONOMIALS = 220;
const MOST_ROWS = 360;
const MOST_VARIABLES = 20;
/** With more, an equality that solves for none of them is sought only up to degree 3. */
const FEW_VARIABLES = 4;
const MOST_TERMS = 12;
const MOST_IMPLICIT = 6;
/** With as many monomials as samples, any column would depend on the others. */
const SPARE_ROWS = 6;

/** A product of variables, in the order of the search. */
type Monomial = readonly string[];

/** A sum that is 0. Its last term is the one that was found to depend on the others. */
type Polynomial = readonly { readonly factor: bigint; readonly monomial: Monomial }[];

export const fromLinearEqualities = (subject: LoopSubject): Condition[] => equalitiesOf(subject, 1);

export const fromPolynomials = (subject: LoopSubject): Condition[] => equalitiesOf(subject, MOST_DEGREE);

/**
 * First it looks for each variable as a polynomial in those before it, since the prover can then substitute that. The
 * variables that are left may still satisfy some equalities.
 */
export function equalitiesOf(subject: LoopSubject, mostDegree: number): Condition[] {
  const { samples, written } = subject;
  if (samples.length === 0) return [];
  const table = new MonomialTable(samples);
  const explicit: Polynomial[] = [];
  let free = variablesInOrder(subject);
  for (const degree of new Set([1, mostDegree])) {
    const earlier: string[] = [];
    for (const name of free) {
      const found = table.polynomialFor(name, earlier, degree);
      if (found) explicit.unshift(found);
      else earlier.push(name);
    }
    free = earlier;
  }
  const implicitDegree = free.length > FEW_VARIABLES ? Math.min(mostDegree, 3) : mostDegree;
  const implicit = mostDegree > 1 ? table.equalitiesAmong(free, implicitDegree) : [];
  return [...implicit, ...explicit]
    .filter((polynomial) => polynomial.some(({ monomial }) => monomial.some((name) => written.has(name))))
    .map((polynomial) => asEquation(polynomial, written));
}

/**
 * What the loop cannot change comes first, and then what it writes, the smallest first: a counter before its sum. A
 * variable that the loop does not use takes the place of an entry value that it always equals.
 */
function variablesInOrder({ numbers, live, written, samples }: LoopSubject): string[] {
  const names = numbers.slice(0, MOST_VARIABLES);
  const changing = names.filter((name) => written.has(name));
  const unchanging = [...live].filter((name) => !written.has(name));
  const entryValues = changing.map((name) => {
    const values = valuesOf(samples, entryName(name));
    const isCopy = (other: string): boolean =>
      samples.every((each, at) => each.values.get(other) === values[at]);
    return unchanging.find((other) => names.includes(other) === false && isCopy(other)) ?? entryName(name);
  });
  const sizes = new Map(
    changing.map((name) => [name, valuesOf(samples, name).reduce((sum, value) => sum + abs(value), 0n)]),
  );
  const bySize = changing.toSorted((a, b) => Number((sizes.get(a) as bigint) - (sizes.get(b) as bigint)));
  return [...new Set([...names.filter((name) => !written.has(name)), ...entryValues, ...bySize])];
}

class MonomialTable {
  private readonly rows: readonly Sample[];
  private readonly columns = new Map<string, Column>();

  constructor(private readonly samples: readonly Sample[]) {
    this.rows = evenlySpread(samples, MOST_ROWS);
  }

  /** `name` as a polynomial in `others`, of the lowest degree. */
  polynomialFor(name: string, others: readonly string[], degree: number): Polynomial | undefined {
    const basis = new Basis();
    const independent = this.monomialsOf(others, degree).filter(
      (monomial) => !basis.add(this.column(monomial)),
    );
    const factors = basis.add(this.column([name]));
    return factors && this.confirmed([...independent, [name]], factors);
  }

  /** Leaves out the multiples of an equality's last monomial, which would only give multiples of that equality. */
  equalitiesAmong(names: readonly string[], degree: number): Polynomial[] {
    const basis = new Basis();
    const [independent, dependent]: Monomial[][] = [[], []];
    const found: Polynomial[] = [];
    for (const monomial of this.monomialsOf(names, degree)) {
      if (dependent.some((divisor) => divides(divisor, monomial))) continue;
      const factors = basis.add(this.column(monomial));
      (factors ? dependent : independent).push(monomial);
      const polynomial = factors && this.confirmed([...independent, monomial], factors);
      // In one variable, it only lists the values that were seen.
      if (polynomial && new Set(polynomial.flatMap((term) => term.monomial)).size > 1) found.push(polynomial);
    }
    return found.slice(0, MOST_IMPLICIT);
  }

  /** By degree, as far as there are samples for. The linear ones are always there. */
  private monomialsOf(names: readonly string[], mostDegree: number): Monomial[] {
    const all: Monomial[] = [[]];
    let last = all.slice();
    for (let degree = 1; degree <= mostDegree; degree++) {
      last = last.flatMap((monomial) =>
        names.slice(Math.max(0, names.indexOf(monomial.at(-1) as string))).map((name) => [...monomial, name]),
      );
      if (degree > 1 && all.length + last.length > Math.min(MOST_MONOMIALS, this.rows.length - SPARE_ROWS))
        break;
      all.push(...last);
    }
    return all;
  }

  private column(monomial: Monomial): Column {
    const key = JSON.stringify(monomial);
    let column = this.columns.get(key);
    if (column === undefined) {
      column =
        monomial.length > 1
          ? productOf(this.column(monomial.slice(1)), this.column([monomial[0]]))
          : columnOf(monomial.length === 0 ? this.rows.map(() => 1n) : valuesOf(this.rows, monomial[0]));
      this.columns.set(key, column);
    }
    return column;
  }

  /** Some polynomial of degree n is 0 at any n values. */
  private isOverfitted(monomial: Monomial): boolean {
    const isFewValued = (name: string): boolean =>
      powerOf(name, monomial) > 1 && new Set(this.column([name])).size <= powerOf(name, monomial) + 1;
    return monomial.some(isFewValued);
  }

  /** The first monomial is 1. Its factor may be too large to read back, so one sample gives it. */
  private confirmed(monomials: readonly Monomial[], residues: Column): Polynomial | undefined {
    const terms = smallIntegersFor([...residues.subarray(1)])
      ?.map((factor, at) => ({ factor, monomial: monomials[at + 1] }))
      .filter(({ factor }) => factor !== 0n);
    if (
      terms === undefined ||
      terms.length > MOST_TERMS ||
      terms.some(({ monomial }) => this.isOverfitted(monomial))
    )
      return undefined;
    const value = constantValue(sumOf(terms), this.samples[0].values);
    if (value === undefined || !holdsIn(this.samples, build.comparison("=", sumOf(terms), value)))
      return undefined;
    return value === 0n ? terms : [{ factor: -value, monomial: [] }, ...terms];
  }
}

const powerOf = (name: string, monomial: Monomial): number => monomial.filter((each) => each === name).length;

const divides = (divisor: Monomial, monomial: Monomial): boolean =>
  divisor.every((name) => powerOf(name, divisor) <= powerOf(name, monomial));

/** The positive terms come first, and the highest among them. */
function sumOf(terms: Polynomial): Arithmetic {
  let sum: Arithmetic | undefined;
  for (const { factor, monomial } of terms
    .toReversed()
    .sort((a, b) => Number(a.factor < 0n) - Number(b.factor < 0n))) {
    const parts: Arithmetic[] = [
      ...(abs(factor) === 1n && monomial.length > 0 ? [] : [build.integer(abs(factor))]),
      ...monomial.map((name) => build.variable(name)),
    ];
    const product = parts.reduce((left, right) => build.binary("*", left, right));
    if (sum) sum = build.binary(factor < 0n ? "-" : "+", sum, product);
    else sum = factor < 0n ? build.negate(product) : product;
  }
  return sum ?? build.integer(0);
}

/** Solved for a variable that the loop writes, if one has a term of its own and no other. */
function asEquation(polynomial: Polynomial, written: ReadonlySet<string>): Condition {
  const standsAlone = ({ monomial: [name, ...more] }: Polynomial[number]): boolean =>
    more.length === 0 &&
    written.has(name) &&
    polynomial.filter((term) => term.monomial.includes(name)).length === 1;
  const chosen = polynomial.findLast(standsAlone) ?? polynomial[polynomial.length - 1];
  const sign = chosen.factor < 0n ? -1n : 1n;
  const rest = polynomial
    .filter((term) => term !== chosen)
    .map((term) => ({ ...term, factor: -sign * term.factor }));
  return build.comparison("=", sumOf([{ ...chosen, factor: abs(chosen.factor) }]), sumOf(rest));
}
