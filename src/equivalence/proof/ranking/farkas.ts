import { gcd, mod } from "../../../algebra/integers.js";
import type { SmtSolver } from "../core/satisfy.js";
import { numeral } from "../core/smt.js";
import { readSExpressions, type SExpression } from "../s-expression.js";
import type { LinearForm } from "./paths.js";

// Finds the factors of a linear ranking function of several parts. By Farkas' lemma, linear inequalities imply another
// one if it is a sum of their nonnegative multiples. So "it falls on this path" is a linear problem in the unknown
// factors and multipliers, over the reals.

const EFFORT = 400_000;

/** One way through a trip. */
export interface RankedPath {
  /** Each is at most 0. */
  readonly constraints: readonly LinearForm[];
  /** What a rank is a combination of, before the trip and after it. The first is the constant 1. */
  readonly before: readonly LinearForm[];
  readonly after: readonly LinearForm[];
}

/** One part of the ranking function, with a sign, on one side of the trip. */
type Summand = readonly [sign: bigint, part: number, features: readonly LinearForm[]];

const factorName = (part: number, feature: number): string => `c${part}_${feature}`;

/**
 * For each of so many parts, an integer factor for each feature. On every path, some first parts do not rise, as in a
 * lexicographic ranking function, and the next ones make a multiphase one: the first of them falls, each further one
 * falls once the one before it is below 0, and the last is at least 0.
 */
export function solveForRanks(
  solver: SmtSolver,
  paths: readonly RankedPath[],
  parts: number,
): bigint[][] | undefined {
  const factors = Array.from({ length: parts }, (_, part) =>
    paths[0].before.map((_, at) => factorName(part, at)),
  );
  const lines = factors.flat().map((name) => `(declare-const ${name} Real)`);

  /** A name for "on this path, the summands and the constant add up to at most 0". */
  function implied({ constraints }: RankedPath, summands: readonly Summand[], constant: bigint): string {
    const name = `b${lines.length}`;
    const multipliers = constraints.map((_, at) => `${name}_${at}`);
    const columns = [
      ...constraints.map((form, at) => ({ name: multipliers[at], sign: -1n, form })),
      ...summands.flatMap(([sign, part, features]) =>
        features.map((form, at) => ({ name: factorName(part, at), sign, form })),
      ),
    ];
    const unknowns = new Set([undefined, ...columns.flatMap(({ form }) => [...form.keys()])]);
    const rows = Array.from(unknowns, (unknown) => {
      const terms = columns.flatMap(({ name, sign, form }) =>
        form.get(unknown) ? `(* ${numeral(sign * (form.get(unknown) as bigint))} ${name})` : [],
      );
      return unknown
        ? `(= (+ 0 0 ${terms.join(" ")}) 0)`
        : `(<= (+ 0 ${numeral(constant)} ${terms.join(" ")}) 0)`;
    });
    lines.push(
      ...multipliers.map((each) => `(declare-const ${each} Real) (assert (>= ${each} 0))`),
      `(define-fun ${name} () Bool (and true ${rows.join(" ")}))`,
    );
    return name;
  }

  for (const path of paths) {
    const { before, after } = path;
    const growth = (part: number): Summand[] => [
      [1n, part, after],
      [-1n, part, before],
    ];
    let [laterPhases, laterParts] = ["false", "false"];
    for (let part = parts - 1; part >= 0; part--) {
      const ends = `(or ${implied(path, [[-1n, part, before]], 0n)} ${laterPhases})`;
      const stays =
        part === parts - 1
          ? "false"
          : `(or ${implied(path, growth(part), 0n)} ${implied(path, [[1n, part, after]], 1n)})`;
      laterParts = `(or (and ${implied(path, growth(part), 1n)} ${ends}) (and ${stays} ${laterParts}))`;
      if (part > 0)
        laterPhases = `(and ${implied(path, [...growth(part), [-1n, part - 1, before]], 1n)} ${ends})`;
    }
    lines.push(`(assert ${laterParts})`);
  }

  const script = [
    `(set-option :rlimit ${EFFORT})`,
    ...lines,
    "(check-sat-using (then simplify (using-params smt :arith.solver 2)))",
    `(get-value (${factors.flat().join(" ")}))`,
  ];
  const [answer, values] = readSExpressions(solver(script.join("\n")));
  if (answer !== "sat") return undefined;
  const fractions = new Map([...values].map(([name, value]) => [name, fractionOf(value)]));
  return factors.map((names) => asIntegers(names.map((name) => fractions.get(name) as Fraction)));
}

type Fraction = readonly [above: bigint, below: bigint];

/** Z3 writes `2.0`, `(- 2.0)` and `(/ 1.0 2.0)`. */
function fractionOf(node: SExpression): Fraction {
  if (typeof node === "string") return [BigInt(node.split(".")[0]), 1n];
  const [[above, below], divisor] = node.slice(1).map(fractionOf);
  return divisor ? [above, divisor[0]] : [-above, below];
}

/** Scaling one part changes neither its sign nor whether it falls. Nor does rounding its constant, the first, down. */
function asIntegers(fractions: readonly Fraction[]): bigint[] {
  const multiple = fractions.reduce((all, [, below]) => (all * below) / gcd(all, below), 1n);
  const integers = fractions.map(([above, below]) => (above * multiple) / below);
  const common = integers.slice(1).reduce(gcd, 0n) || 1n;
  return integers.map((value) => (value - mod(value, common)) / common);
}
