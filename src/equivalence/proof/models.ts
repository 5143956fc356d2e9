import type { Trial } from "../testing/trial.js";
import { integer } from "./core/integer-terms.js";
import type { Model } from "./core/satisfy.js";
import { closureOf } from "./core/smt.js";
import type { Start } from "./core/start.js";
import type { SymbolicContext } from "./core/state.js";
import type { Term } from "./core/terms.js";

/** How many inputs a model gives values for. Any later ones are 0. */
const INPUTS_IN_MODEL = 24;
/** A choice at a later position is left out: the solver made that position up for some trip of a loop. */
const MOST_CHOICES = 10_000n;

/** Says what to ask of a solver's model, and reads the start of a run from it. */
export class ModelReader {
  private readonly inputs: readonly Term[];
  private readonly arrayNames: ReadonlyMap<Term, string>;

  constructor(
    private readonly context: SymbolicContext,
    private readonly start: Start,
  ) {
    const { terms } = context;
    this.inputs = Array.from({ length: INPUTS_IN_MODEL }, (_, at) =>
      terms.make("input", [integer(terms, BigInt(at))]),
    );
    this.arrayNames = new Map(Array.from(start.arrays, ([name, term]) => [term, name]));
  }

  /** The terms whose values make up a trial. Of the cells and choices, those that `formula` may depend on. */
  unknownsOf(formula: Term): Term[] {
    const unknowns = [this.context.inputLength, ...this.inputs, ...this.start.integers.values()];
    const initialContents = new Map<Term, Term>();
    for (const term of closureOf([formula])) {
      const [first, second, third] = term.args;
      if (term.op === "chosen") unknowns.push(term, first);
      const contents = this.arrayNames.has(term)
        ? term
        : term.op === "arrayIte"
          ? (initialContents.get(second) ?? initialContents.get(third))
          : initialContents.get(first);
      if (contents === undefined) continue;
      if (term.op === "select") unknowns.push(this.context.terms.make("select", [contents, second]), second);
      else if (term.op !== "arraysEqual") initialContents.set(term, contents);
    }
    return [...new Set(unknowns)];
  }

  /** The runs that a model stands for: one whose input never runs out, and one with the model's length of input. */
  trialsFrom(model: Model): Trial[] {
    const state = new Map(Array.from(this.start.integers, ([name, term]) => [name, model.get(term) ?? 0n]));
    const input = this.inputs.map((term) => model.get(term) ?? 0n);
    const inputLength = Math.max(0, Number(model.get(this.context.inputLength) ?? 0n));
    const arrays = new Map<string, Map<bigint, bigint>>();
    const choices: bigint[] = [];
    for (const [{ op, args }, value] of model) {
      const at = model.get(args.at(-1) as Term);
      const array = op === "select" ? this.arrayNames.get(args[0]) : undefined;
      if (at === undefined) continue;
      if (array !== undefined) arrays.set(array, (arrays.get(array) ?? new Map()).set(at, value));
      else if (op === "chosen" && at >= 0n && at < MOST_CHOICES) choices[Number(at)] = value;
    }
    const trial = { state, arrays, input, choices: Array.from(choices, (value) => value ?? 0n) };
    return [trial, { ...trial, inputLength }];
  }
}
