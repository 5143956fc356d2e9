import { and, not } from "./boolean-terms.js";
import { hasNonlinear, type Model, type SmtSolver, satisfy, type Theory } from "./satisfy.js";
import type { Term, TermTable } from "./terms.js";

/** How to decide a claim: by the terms' normal form alone, or by the solver too. */
export type SolverLevel = "identity" | Theory;

type Answer = ReturnType<typeof satisfy>;

const LINEAR_EFFORT = 4_000_000;
const NONLINEAR_EFFORT = 500_000;

/** Decides whether claims follow from a premise. It may fail to show a true claim, but shows no false one. */
export class Oracle {
  /** Values of the unknowns under which some claim failed. They may lead to a real difference. */
  readonly hints: Model[] = [];
  private readonly answers = new Map<string, Answer>();

  constructor(
    private readonly terms: TermTable,
    private readonly solver: SmtSolver,
    /** The terms that a hint from this formula should give values for. */
    private readonly unknownsOf: (formula: Term) => readonly Term[],
  ) {}

  /** The claims that it could not show to hold wherever `premise` does. */
  unproved(premise: Term, claims: readonly Term[], solverLevel: SolverLevel): Set<Term> {
    const { terms } = this;
    const open = [...new Set(claims)].filter(
      (claim) => claim !== terms.true && this.negation(premise, [claim]) !== terms.false,
    );
    if (solverLevel === "identity") return new Set(open);
    const failed = this.unprovedIn("linear", premise, open);
    const mayHelp = solverLevel !== "linear" && hasNonlinear(premise, ...failed);
    return new Set(mayHelp ? this.unprovedIn(solverLevel, premise, failed) : failed);
  }

  private negation(premise: Term, claims: readonly Term[]): Term {
    const { terms } = this;
    return and(terms, premise, not(terms, and(terms, ...claims)));
  }

  /** Asks about all the claims at once, and sets aside those that the solver's model makes false. */
  private unprovedIn(theory: Theory, premise: Term, claims: readonly Term[]): Term[] {
    const ask = (some: readonly Term[]): Answer => this.ask(theory, this.negation(premise, some), some);
    const failed: Term[] = [];
    for (let open = claims; open.length > 0; open = open.filter((claim) => !failed.includes(claim))) {
      const answer = ask(open);
      if (answer === "unsat") break;
      const wrong = answer === "unknown" ? [] : open.filter((claim) => answer.get(claim) === 0n);
      // All at once was too hard, so each is asked about alone.
      if (wrong.length === 0) return [...failed, ...open.filter((claim) => ask([claim]) !== "unsat")];
      failed.push(...wrong);
    }
    return failed;
  }

  private ask(theory: Theory, formula: Term, claims: readonly Term[]): Answer {
    const key = `${formula.id} ${theory}`;
    let answer = this.answers.get(key);
    if (answer === undefined) {
      const effort = theory === "linear" ? LINEAR_EFFORT : NONLINEAR_EFFORT;
      answer = satisfy(this.solver, {
        formula,
        wanted: [...claims, ...this.unknownsOf(formula)],
        theory,
        effort,
      });
      this.answers.set(key, answer);
      if (typeof answer === "object") this.hints.push(answer);
    }
    return answer;
  }
}
