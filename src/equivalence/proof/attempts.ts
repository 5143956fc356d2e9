import { PersistentMap } from "../../collections/map.js";
import type { Program } from "../../syntax/ast.js";
import { variablesOf } from "../../syntax/walk.js";
import type { Trial } from "../testing/trials.js";
import { Advice } from "./advice.js";
import { integer } from "./core/arithmetic.js";
import type { World } from "./core/execution.js";
import type { Gap } from "./core/goal.js";
import type { Both } from "./core/invariant.js";
import type { Variables } from "./core/meaning.js";
import { Oracle, type Power } from "./core/oracle.js";
import { areEquivalent } from "./core/rules.js";
import type { Model, Solver } from "./core/solver.js";
import { type Term, Terms } from "./core/terms.js";
import { type Partners, partnersIn, type Strategy, tacticFor } from "./search.js";

export interface Attempt extends Strategy {
  readonly power: Power;
  /** Default: `power`. */
  readonly powerForGuesses?: Power;
  readonly swapsArms?: boolean;
}

/** The solver, and a function that throws once time is up. */
export interface Means {
  readonly solver: Solver;
  readonly watch: () => void;
}

/** A model tells this many inputs; any later ones are 0. */
const INPUTS_IN_MODEL = 24;

/** Two programs, with a symbol for each initial value. All attempts on them share their terms and answers. */
export class Problem {
  readonly world: World;
  readonly variables: Variables;
  readonly oracle: Oracle;
  /** The terms whose values make up a trial. */
  readonly unknowns: readonly Term[];
  private readonly inputs: readonly Term[];
  readonly advice: Both<Advice>;
  private readonly partners: Partners;

  constructor(
    readonly programs: Both<Program>,
    readonly results: ReadonlySet<string>,
    readonly means: Means,
  ) {
    const terms = new Terms(means.watch);
    this.world = { terms, inputLength: terms.symbol(), texts: new Map() };
    const names = new Set([...programs.flatMap((program) => [...variablesOf(program)]), ...results]);
    this.variables = [...names].reduce(
      (all, name) => all.with(name, terms.symbol()),
      PersistentMap.empty<string, Term>(),
    );
    this.inputs = Array.from({ length: INPUTS_IN_MODEL }, (_, at) =>
      terms.make("input", [integer(terms, BigInt(at))]),
    );
    this.unknowns = [
      this.world.inputLength,
      ...this.inputs,
      ...Array.from(this.variables, ([, term]) => term),
    ];
    this.oracle = new Oracle(terms, means.solver, this.unknowns);
    this.partners = partnersIn(programs, means.watch);
    this.advice = [new Advice(programs[0], 0, means.watch), new Advice(programs[1], 1, means.watch)];
  }

  attempt(attempt: Attempt): true | Gap {
    const { power, powerForGuesses = power, swapsArms = false } = attempt;
    const { programs } = this;
    const setting = { ...this.world, oracle: this.oracle, power, powerForGuesses, swapsArms };
    const tactic = tacticFor(setting, attempt, this.partners, this.advice);
    return areEquivalent(setting, [programs[0].body, programs[1].body], this.variables, this.results, tactic);
  }

  /** The run that a model stands for: first with input to spare, then with just as much as the model has. */
  trialsFrom(model: Model): Trial[] {
    const state = new Map(Array.from(this.variables, ([name, term]) => [name, model.get(term) ?? 0n]));
    const input = this.inputs.map((term) => model.get(term) ?? 0n);
    const inputLength = Math.max(0, Number(model.get(this.world.inputLength) ?? 0n));
    return [
      { state, input },
      { state, input, inputLength },
    ];
  }
}
