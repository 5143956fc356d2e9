import { closureOf, definitionsOf, isNonlinear, nameOf } from "./smt.js";
import type { Term } from "./terms.js";

/** Runs an SMT-LIB script, and returns what the solver printed. It throws if time runs out. */
export type SmtSolver = (script: string) => string;

/** The values of some terms where a formula holds. A truth value is 1 or 0. */
export type Model = ReadonlyMap<Term, bigint>;

/**
 * What products and quotients of unknowns mean to the solver. At "linear" they are any functions. At the other two they
 * have their meaning: "polynomial" gives up early, and "nonlinear" may take far longer than its effort suggests.
 */
export type Theory = "linear" | "polynomial" | "nonlinear";

export interface SmtQuery {
  readonly formula: Term;
  /** What a model should give values for. */
  readonly wanted: readonly Term[];
  readonly theory: Theory;
  /** In Z3's own units of work. Unlike seconds, they give the same answer on every run. */
  readonly effort: number;
}

/** A way to run Z3, and what to divide the effort by. */
type Check = readonly [simplification: string, settings: string, divisor: number];

const [OLDER, NEWER] = [":arith.solver 2", ":arith.solver 6"];
const EXPAND = "(using-params simplify :som true)";

/** Tried in order until one gives an answer. */
const CHECKS: Readonly<Record<Theory, readonly Check[]>> = {
  // Z3's older solver for arithmetic is ten times as fast on these formulas. But it can get lost in a search for
  // integers that the newer one ends at once, so each has a short try first.
  linear: [
    ["simplify", `${OLDER} :arith.propagate_eqs false`, 32],
    ["simplify", NEWER, 32],
    ["simplify", `${OLDER} :arith.propagate_eqs false`, 1],
    ["simplify", OLDER, 2],
    ["simplify", NEWER, 4],
  ],
  // It mostly goes by Gröbner bases, which suit equalities.
  polynomial: [[EXPAND, `${OLDER} :arith.nl.rounds 20`, 1]],
  // This leaves out Z3's complete procedure for real arithmetic, which ignores the limit on effort altogether.
  nonlinear: [[EXPAND, ":arith.nl.nra false", 1]],
};

/** The older solver knows little of a quotient by an unknown, so there the newer one has a short try first. */
const FOR_QUOTIENTS: Check = [EXPAND, ":arith.nl.nra false", 16];

function checksFor(theory: Theory, closure: readonly Term[]): readonly Check[] {
  const nonlinear = closure.filter(isNonlinear);
  if (nonlinear.length === 0) return CHECKS.linear;
  const hasQuotient = nonlinear.some(({ op }) => op === "quotient");
  return theory === "polynomial" && hasQuotient ? [FOR_QUOTIENTS, ...CHECKS[theory]] : CHECKS[theory];
}

/** Only "unsat" is trusted. A model is a hint, which may be wrong at the theory "linear". */
export function satisfy(
  solver: SmtSolver,
  { formula, wanted, theory, effort }: SmtQuery,
): Model | "unsat" | "unknown" {
  const closure = closureOf([formula, ...wanted]);
  const statement = `${definitionsOf(closure, theory !== "linear")}\n(assert ${nameOf(formula)})`;
  const request = wanted.length > 0 ? `(get-value (${wanted.map(nameOf).join(" ")}))` : "";
  for (const [simplification, settings, divisor] of checksFor(theory, closure)) {
    const limit = `(set-option :rlimit ${Math.ceil(effort / divisor)})`;
    const check = `(check-sat-using (then ${simplification} (using-params smt ${settings})))`;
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

export const hasNonlinear = (...terms: readonly Term[]): boolean => closureOf(terms).some(isNonlinear);
