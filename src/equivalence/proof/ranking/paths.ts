import { gcd, mod } from "../../../algebra/integers.js";
import type { Model } from "../core/satisfy.js";
import type { Term } from "../core/terms.js";

// A model of a formula picks one path through it: a conjunction of linear inequalities that implies it.

/** The factor of each unknown. The constant stands under `undefined`. */
export type LinearForm = ReadonlyMap<Term | undefined, bigint>;

function sumOf(parts: readonly (readonly [bigint, LinearForm])[], constant: bigint): LinearForm {
  const sum = new Map<Term | undefined, bigint>([[undefined, constant]]);
  for (const [factor, form] of parts)
    for (const [unknown, own] of form) sum.set(unknown, (sum.get(unknown) ?? 0n) + factor * own);
  return sum;
}

/** Over the integers, `2x + 1 <= 0` is `x + 1 <= 0`, which says more over the reals. */
function tightened(form: LinearForm): LinearForm {
  const common = [...form].reduce((all, [unknown, factor]) => (unknown ? gcd(all, factor) : all), 0n);
  if (common <= 1n) return form;
  return new Map(
    Array.from(form, ([unknown, factor]) => [unknown, (factor + mod(-factor, common)) / common]),
  );
}

/** The model must have a value for each number and truth value in the terms that a path is asked about. */
export class Path {
  /** Each is at most 0. */
  readonly constraints: LinearForm[] = [];
  private readonly followed = new Set<Term>();
  private readonly forms = new Map<Term, LinearForm>();

  constructor(private readonly model: Model) {}

  /** Adds constraints under which a formula has the truth value that it has in the model. */
  follow(formula: Term): void {
    if (this.followed.has(formula)) return;
    this.followed.add(formula);
    const { op, args } = formula;
    const holds = this.holds(formula);
    if (op === "not") this.follow(args[0]);
    else if (op === "and") {
      const failing = args.filter((arg) => !this.holds(arg));
      // One part that fails is enough, and best one that the path has already.
      for (const arg of holds ? args : [failing.find((each) => this.followed.has(each)) ?? failing[0]])
        this.follow(arg);
    } else if (op === "isZero" || op === "atMostZero") {
      const form = this.formOf(args[0]);
      const isPositive = (this.model.get(args[0]) ?? 0n) > 0n;
      const signs = holds ? (op === "isZero" ? [1n, -1n] : [1n]) : [isPositive ? -1n : 1n];
      for (const sign of signs) this.constraints.push(tightened(sumOf([[sign, form]], holds ? 0n : 1n)));
    }
  }

  /** A number on this path. A product, a quotient, a cell or an input is an unknown of its own. */
  formOf(term: Term): LinearForm {
    let form = this.forms.get(term);
    if (form !== undefined) return form;
    const { op, args, factors, constant } = term;
    if (op === "ite") {
      this.follow(args[0]);
      form = this.formOf(args[this.holds(args[0]) ? 1 : 2]);
    } else if (op === "sum") {
      form = sumOf(
        args.map((arg, at) => [factors[at], this.formOf(arg)]),
        constant,
      );
    } else form = new Map([[term, 1n]]);
    this.forms.set(term, form);
    return form;
  }

  private holds(formula: Term): boolean {
    return this.model.get(formula) === 1n;
  }
}
