import type { Program } from "../../syntax/ast.js";
import { zeros } from "./core/array-terms.js";
import { areEquivalent } from "./core/equivalence.js";
import type { Gap } from "./core/goal.js";
import type { Both } from "./core/invariant.js";
import { Oracle, type SolverLevel } from "./core/oracle.js";
import type { SmtSolver } from "./core/satisfy.js";
import { type Start, startOf } from "./core/start.js";
import type { SymbolicContext } from "./core/state.js";
import { TermTable } from "./core/terms.js";
import { counterpartTestFor } from "./counterparts.js";
import { LoopFacts } from "./loop-facts.js";
import { ModelReader } from "./models.js";
import { type Clues, type Strategy, tacticFor } from "./tactic.js";

export interface Attempt extends Strategy {
  readonly solverLevel: SolverLevel;
  /** Default: `solverLevel`. */
  readonly solverLevelForGuesses?: SolverLevel;
  readonly swapsArms?: boolean;
}

/** The solver, and a function that throws once time is up. */
export interface Resources {
  readonly solver: SmtSolver;
  readonly checkDeadline: () => void;
}

/** Two programs, with a symbol for each initial value. All attempts on them share their terms and answers. */
export class Problem {
  readonly context: SymbolicContext;
  readonly start: Start;
  readonly models: ModelReader;
  readonly oracle: Oracle;
  readonly clues: Clues;

  constructor(
    readonly programs: Both<Program>,
    readonly results: ReadonlySet<string>,
    readonly resources: Resources,
    { arraysStartAtZero = false } = {},
  ) {
    const { solver, checkDeadline } = resources;
    const terms = new TermTable(checkDeadline);
    this.context = { terms, inputLength: terms.symbol(), texts: new Map() };
    this.start = startOf(terms, programs, results, arraysStartAtZero ? zeros(terms) : undefined);
    this.models = new ModelReader(this.context, this.start);
    this.oracle = new Oracle(terms, solver, (formula) => this.models.unknownsOf(formula));
    this.clues = {
      hasCounterpart: counterpartTestFor(programs, checkDeadline),
      loopFacts: [new LoopFacts(programs[0], 0, checkDeadline), new LoopFacts(programs[1], 1, checkDeadline)],
    };
  }

  attempt(attempt: Attempt): true | Gap {
    const { solverLevel, solverLevelForGuesses = solverLevel, swapsArms = false } = attempt;
    const { programs } = this;
    const context = { ...this.context, oracle: this.oracle, solverLevel, solverLevelForGuesses, swapsArms };
    const tactic = tacticFor(context, attempt, this.clues);
    return areEquivalent(context, [programs[0].body, programs[1].body], this.start, this.results, tactic);
  }
}
