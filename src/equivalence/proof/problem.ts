import { PersistentMap } from "../../collections/map.js";
import type { Program } from "../../syntax/ast.js";
import { variablesOf } from "../../syntax/walk.js";
import type { Trial } from "../testing/trials.js";
import type { SymbolicContext } from "./core/execution.js";
import type { Gap } from "./core/goal.js";
import { integer } from "./core/integer-terms.js";
import type { Both } from "./core/invariant.js";
import type { Variables } from "./core/meaning.js";
import { Oracle, type SolverLevel } from "./core/oracle.js";
import { areEquivalent } from "./core/rules.js";
import type { Model, SmtSolver } from "./core/satisfy.js";
import { type Term, TermTable } from "./core/terms.js";
import { LoopFacts } from "./loop-facts.js";
import { type CounterpartTest, counterpartTestFor, type Strategy, tacticFor } from "./tactic.js";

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

/** How many inputs a model gives values for. Any later ones are 0. */
const INPUTS_IN_MODEL = 24;

/** Two programs, with a symbol for each initial value. All attempts on them share their terms and answers. */
export class Problem {
  readonly context: SymbolicContext;
  readonly variables: Variables;
  readonly oracle: Oracle;
  /** The terms whose values make up a trial. */
  readonly unknowns: readonly Term[];
  private readonly inputs: readonly Term[];
  readonly loopFacts: Both<LoopFacts>;
  private readonly hasCounterpart: CounterpartTest;

  constructor(
    readonly programs: Both<Program>,
    readonly results: ReadonlySet<string>,
    readonly resources: Resources,
  ) {
    const terms = new TermTable(resources.checkDeadline);
    this.context = { terms, inputLength: terms.symbol(), texts: new Map() };
    const names = new Set([...programs.flatMap((program) => [...variablesOf(program)]), ...results]);
    this.variables = [...names].reduce(
      (all, name) => all.with(name, terms.symbol()),
      PersistentMap.empty<string, Term>(),
    );
    this.inputs = Array.from({ length: INPUTS_IN_MODEL }, (_, at) =>
      terms.make("input", [integer(terms, BigInt(at))]),
    );
    this.unknowns = [
      this.context.inputLength,
      ...this.inputs,
      ...Array.from(this.variables, ([, term]) => term),
    ];
    this.oracle = new Oracle(terms, resources.solver, this.unknowns);
    this.hasCounterpart = counterpartTestFor(programs, resources.checkDeadline);
    this.loopFacts = [
      new LoopFacts(programs[0], 0, resources.checkDeadline),
      new LoopFacts(programs[1], 1, resources.checkDeadline),
    ];
  }

  attempt(attempt: Attempt): true | Gap {
    const { solverLevel, solverLevelForGuesses = solverLevel, swapsArms = false } = attempt;
    const { programs } = this;
    const context = { ...this.context, oracle: this.oracle, solverLevel, solverLevelForGuesses, swapsArms };
    const tactic = tacticFor(context, attempt, this.hasCounterpart, this.loopFacts);
    return areEquivalent(context, [programs[0].body, programs[1].body], this.variables, this.results, tactic);
  }

  /**
   * The runs that a model stands for: one whose input never runs out, and one with the model's length of input.
   */
  trialsFrom(model: Model): Trial[] {
    const state = new Map(Array.from(this.variables, ([name, term]) => [name, model.get(term) ?? 0n]));
    const input = this.inputs.map((term) => model.get(term) ?? 0n);
    const inputLength = Math.max(0, Number(model.get(this.context.inputLength) ?? 0n));
    return [
      { state, input },
      { state, input, inputLength },
    ];
  }
}
