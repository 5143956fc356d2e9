import { and, not } from "./boolean-terms.js";
import { hasNonlinear, type Model, type SmtSolver, satisfy, type Theory } from "./satisfy.js";
import type { Term, TermTable } from "./terms.js";

/** How to decide a claim: by the terms' normal form alone, or by the solver too. */
export type SolverLevel = "identity" | Theory;

const LINEAR_EFFORT = 4_000_000;
const NONLINEAR_EFFORT = 500_000;

/** Decides whether claims follow from a premise. It may fail to show a true claim, but shows no false one. */
export class Oracle {
  /** Values of the unknowns under which some claim failed. They may lead to a real difference. */
  readonly hints: Model[] = [];
  /** Whether the solver has left a question open, so that a stronger one may be worth asking. */
  hasGivenUp = false;
  private readonly answers = new Map<string, Model | "unsat" | "unknown">();

  constructor(
    private readonly terms: TermTable,
    private readonly solver: SmtSolver,
    /** The terms that a hint from this formula should give values for. */
    private readonly unknownsOf: (formula: Term) => readonly Term[],
  ) {}

  /** The claims that it could not show to hold wherever `premise` does. */
  unproved(premise: Term, claims: readonly Term[], solverLevel: SolverLevel): Set<Term> {
    const { terms } = this;
    const negation = (open: readonly Term[]): Term => and(terms, premise, not(terms, and(terms, ...open)));
    let open = [...new Set(claims)].filter(
      (claim) => claim !== terms.true && negation([claim]) !== terms.false,
    );
    if (solverLevel === "identity") return new Set(open);

    const failed = new Set<Term>();
    while (open.length > 0) {
      const answer = this.ask(negation(open), open, solverLevel);
      if (answer === "unsat") break;
      const wrong = answer === "unknown" ? [] : open.filter((claim) => answer.get(claim) === 0n);
      if (wrong.length === 0) {
        // All at once was too hard, so each is asked about alone.
        const isAlone = open.length === 1;
        const hard = open.filter(
          (claim) => isAlone || this.ask(negation([claim]), [claim], solverLevel) !== "unsat",
        );
        return new Set([...failed, ...hard]);
      }
      for (const claim of wrong) failed.add(claim);
      open = open.filter((claim) => !failed.has(claim));
    }
    return failed;
  }

  private ask(formula: Term, claims: readonly Term[], level: Theory): Model | "unsat" | "unknown" {
    const askFor = (theory: Theory): Model | "unsat" | "unknown" => {
      const key = `${formula.id} ${theory}`;
      let answer = this.answers.get(key);
      if (answer === undefined) {
        const effort = theory === "linear" ? LINEAR_EFFORT : NONLINEAR_EFFORT;
        const wanted = [...claims, ...this.unknownsOf(formula)];
        answer = satisfy(this.solver, { formula, wanted, theory, effort });
        this.answers.set(key, answer);
        this.hasGivenUp ||= answer === "unknown";
        if (typeof answer === "object") this.hints.push(answer);
      }
      return answer;
    };
    const answer = askFor("linear");
    return answer !== "unsat" && level !== "linear" && hasNonlinear(formula) ? askFor(level) : answer;
  }
}
