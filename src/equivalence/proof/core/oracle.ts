import { and, not } from "./logic.js";
import { hasNonlinear, type Model, type Solver, satisfy } from "./solver.js";
import type { Term, Terms } from "./terms.js";

/** How far to go: the normal form alone, then a solver without and with the meaning of `x * y`. */
export type Power = "identity" | "linear" | "nonlinear";

const LINEAR_EFFORT = 4_000_000;
const NONLINEAR_EFFORT = 500_000;

/** Decides whether claims follow from a premise. It may fail to show a true claim, but shows no false one. */
export class Oracle {
  /** Values of `watched` under which some claim failed. They may lead to a real difference. */
  readonly hints: Model[] = [];
  private readonly answers = new Map<string, Model | "never" | "unknown">();

  constructor(
    private readonly terms: Terms,
    private readonly solver: Solver,
    private readonly watched: readonly Term[],
  ) {}

  /** The claims that it could not show to hold wherever `premise` does. */
  unproved(premise: Term, claims: readonly Term[], power: Power): Set<Term> {
    const { terms } = this;
    const denial = (open: readonly Term[]): Term => and(terms, premise, not(terms, and(terms, ...open)));
    let open = [...new Set(claims)].filter(
      (claim) => claim !== terms.true && denial([claim]) !== terms.false,
    );
    if (power === "identity") return new Set(open);

    const failed = new Set<Term>();
    while (open.length > 0) {
      const answer = this.ask(denial(open), open, power);
      if (answer === "never") break;
      const wrong = answer === "unknown" ? [] : open.filter((claim) => answer.get(claim) === 0n);
      if (wrong.length === 0) {
        // All at once was too hard, so each is asked about alone.
        const isAlone = open.length === 1;
        const hard = open.filter((claim) => isAlone || this.ask(denial([claim]), [claim], power) !== "never");
        return new Set([...failed, ...hard]);
      }
      for (const claim of wrong) failed.add(claim);
      open = open.filter((claim) => !failed.has(claim));
    }
    return failed;
  }

  private ask(formula: Term, claims: readonly Term[], power: Power): Model | "never" | "unknown" {
    const askFor = (isExact: boolean): Model | "never" | "unknown" => {
      const key = `${formula.id} ${isExact}`;
      let answer = this.answers.get(key);
      if (answer === undefined) {
        const effort = isExact ? NONLINEAR_EFFORT : LINEAR_EFFORT;
        answer = satisfy(this.solver, { formula, wanted: [...claims, ...this.watched], isExact, effort });
        this.answers.set(key, answer);
        if (typeof answer === "object") this.hints.push(answer);
      }
      return answer;
    };
    const answer = askFor(false);
    return answer !== "never" && power === "nonlinear" && hasNonlinear(formula) ? askFor(true) : answer;
  }
}
