import { closureOf, definitionsOf, isNonlinear, nameOf } from "./smt.js";
import type { Term } from "./terms.js";

/** Runs an SMT-LIB script, and returns what the solver printed. It throws if time runs out. */
export type SmtSolver = (script: string) => string;

/** The values of some terms where a formula holds. A truth value is 1 or 0. */
export type Model = ReadonlyMap<Term, bigint>;

export interface SmtQuery {
  readonly formula: Term;
  /** What a model should give values for. */
  readonly wanted: readonly Term[];
  /** Whether products and quotients of unknowns have their meaning. */
  readonly isExact: boolean;
  /** In Z3's own units of work. Unlike seconds, they give the same answer on every run. */
  readonly effort: number;
}

/**
 * Tried in order until one gives an answer. Z3's older solver for linear arithmetic comes first, because it is
 * ten times as fast on these formulas.
 */
const LINEAR_CHECKS = [
  ":arith.solver 2 :arith.propagate_eqs false",
  ":arith.solver 2",
  ":arith.solver 6",
].map((settings) => `(check-sat-using (then simplify (using-params smt ${settings})))`);

/** This leaves out Z3's complete procedure for real arithmetic, which ignores the limit on effort. */
const NONLINEAR_CHECKS = [
  "(check-sat-using (then (using-params simplify :som true) (using-params smt :arith.nl.nra false)))",
];

/** Only "unsat" is trusted. A model is a hint, which may be wrong unless the question was exact. */
export function satisfy(
  solver: SmtSolver,
  { formula, wanted, isExact, effort }: SmtQuery,
): Model | "unsat" | "unknown" {
  const closure = closureOf([formula, ...wanted]);
  const statement = `${definitionsOf(closure, isExact)}\n(assert ${nameOf(formula)})`;
  const request = wanted.length > 0 ? `(get-value (${wanted.map(nameOf).join(" ")}))` : "";
  const checks = isExact && closure.some(isNonlinear) ? NONLINEAR_CHECKS : LINEAR_CHECKS;
  for (const [tried, check] of checks.entries()) {
    const limit = `(set-option :rlimit ${Math.ceil(effort / 2 ** tried)})`;
    // An error in any command before the check would be printed before its answer.
    const [answer, ...rest] = solver([limit, statement, check, request].join("\n")).split("\n");
    if (answer === "unsat") return "unsat";
    if (answer === "sat") return modelIn(rest, wanted);
  }
  return "unknown";
}

function modelIn(lines: readonly string[], wanted: readonly Term[]): Model {
  const values = new Map(
    Array.from(
      lines.join(" ").matchAll(/\((t\d+)\s+(?:(true|false)|(\(-\s+)?(\d+))/g),
      ([, name, truth, sign, digits]) => [
        name,
        truth ? BigInt(truth === "true") : BigInt(sign ? `-${digits}` : digits),
      ],
    ),
  );
  return new Map(
    wanted.flatMap((term) => (values.has(nameOf(term)) ? [[term, values.get(nameOf(term)) as bigint]] : [])),
  );
}

export const hasNonlinear = (formula: Term): boolean => closureOf([formula]).some(isNonlinear);
