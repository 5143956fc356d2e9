import type { Arithmetic, Condition } from "../../../syntax/ast.js";
import { and, less, not, or } from "./boolean-terms.js";
import { ifThenElse, integer, plus } from "./integer-terms.js";
import { type Meaning, meaningOf, type Variables } from "./meaning.js";
import type { Term, TermTable } from "./terms.js";
import { either } from "./value-terms.js";

// One symbolic state stands for all runs: each value of the symbols picks one.

/** The runs that are at some point of a program. */
export interface Runs {
  /** True for those runs. Where it is false, `variables` mean nothing. */
  readonly pathCondition: Term;
  readonly variables: Variables;
}

/** All that was printed, and how many inputs and choices were taken. */
export interface Effects {
  readonly output: Term;
  readonly inputsRead: Term;
  readonly choicesMade: Term;
}

/** The effects are those of every run. They stop changing at a fault, and from a jump until its target. */
export interface SymbolicState extends Runs, Effects {}

/** What both programs share. */
export interface SymbolicContext {
  readonly terms: TermTable;
  /** How many inputs there are. The choices never run out. */
  readonly inputLength: Term;
  /** A number for each text, the same for the same text. */
  readonly texts: Map<string, bigint>;
}

export function stateAtStart(terms: TermTable, variables: Variables): SymbolicState {
  const none = integer(terms, 0n);
  return { pathCondition: terms.true, variables, output: none, inputsRead: none, choicesMade: none };
}

export const restrictedTo = (terms: TermTable, state: SymbolicState, ...tests: Term[]): SymbolicState => ({
  ...state,
  pathCondition: and(terms, state.pathCondition, ...tests),
});

/** An expression's meaning, and the state after it. */
export interface Evaluation extends Meaning {
  readonly state: SymbolicState;
}

export function evaluate(
  { terms, inputLength }: SymbolicContext,
  node: Arithmetic | Condition,
  state: SymbolicState,
): Evaluation {
  let { inputsRead, choicesMade } = state;
  const advanced = (cursor: Term, reached: readonly Term[]): Term =>
    ifThenElse(
      terms,
      and(terms, state.pathCondition, ...reached),
      plus(terms, cursor, integer(terms, 1n)),
      cursor,
    );
  const { value, isSafe } = meaningOf(terms, node, state.variables, {
    nextInput(reached) {
      const next = { isSafe: less(terms, inputsRead, inputLength), value: terms.make("input", [inputsRead]) };
      inputsRead = advanced(inputsRead, [...reached, next.isSafe]);
      return next;
    },
    nextChoice(reached) {
      const next = terms.make("chosen", [choicesMade]);
      choicesMade = advanced(choicesMade, reached);
      return next;
    },
  });
  const pathCondition = and(terms, state.pathCondition, isSafe);
  return { value, isSafe, state: { ...state, pathCondition, inputsRead, choicesMade } };
}

/** `test` is true for the runs of `yes`, and false for those of `no`. */
function variablesOfEither(terms: TermTable, test: Term, yes: Runs, no: Runs): Variables {
  if (yes.pathCondition === terms.false) return no.variables;
  if (no.pathCondition === terms.false) return yes.variables;
  return yes.variables.combine(no.variables, (one, other) => either(terms, test, one, other));
}

/** The two must have no run in common. */
export const unionOf = (terms: TermTable, one: Runs, other: Runs): Runs => ({
  pathCondition: or(terms, one.pathCondition, other.pathCondition),
  variables: variablesOfEither(terms, one.pathCondition, one, other),
});

/** The state where the arms of a branch on `test` meet. `entry` is the state before the branch. */
export function merge(
  terms: TermTable,
  test: Term,
  yes: SymbolicState,
  no: SymbolicState,
  entry?: SymbolicState,
): SymbolicState {
  const isComplete =
    entry &&
    yes.pathCondition === and(terms, entry.pathCondition, test) &&
    no.pathCondition === and(terms, entry.pathCondition, not(terms, test));
  return {
    pathCondition: isComplete ? entry.pathCondition : or(terms, yes.pathCondition, no.pathCondition),
    variables: variablesOfEither(terms, test, yes, no),
    output: ifThenElse(terms, test, yes.output, no.output),
    inputsRead: ifThenElse(terms, test, yes.inputsRead, no.inputsRead),
    choicesMade: ifThenElse(terms, test, yes.choicesMade, no.choicesMade),
  };
}
