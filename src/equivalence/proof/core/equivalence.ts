import type { Statement } from "../../../syntax/ast.js";
import { isInBounds, select } from "./array-terms.js";
import { and, equal, implies } from "./boolean-terms.js";
import { run, wholeProgram } from "./continuation.js";
import type { Contract } from "./contract.js";
import {
  both,
  firstGap,
  type Gap,
  isGap,
  type Obligation,
  type ProofContext,
  type ProofSettings,
  runToEnd,
  sameBehaviour,
  statesOf,
  type Tactic,
} from "./goal.js";
import type { Both } from "./invariant.js";
import { Lemma } from "./lemmas.js";
import type { Start } from "./start.js";
import { type SymbolicState, stateAtStart } from "./state.js";
import { sortOfTerm, type Term, type TermTable } from "./terms.js";
import { same } from "./value-terms.js";

/**
 * From equal states, both programs print, read and choose the same, fault alike, and end with the same results.
 * Whatever order the tactic applies the rules in, and whatever it guesses, the answer is a lemma only if that follows
 * from the contracts that it assumes. The bodies are those of flat programs.
 */
export function areEquivalent(
  settings: ProofSettings,
  bodies: Both<readonly Statement[]>,
  start: Start,
  results: Iterable<string>,
  tacticFor: (context: ProofContext) => Tactic,
): Lemma | Gap {
  const context = { ...settings, assumed: new Set<Contract>() };
  const { terms } = context;
  const end = runToEnd(
    context,
    terms.true,
    both((side) => stateAtStart(terms, start.variables[side])),
    both((side) => wholeProgram([run(bodies[side])])),
    tacticFor(context),
  );
  if (isGap(end)) return end;
  const states = statesOf(end);
  const sameResults = Array.from(results, (name) => sameResult(terms, start, states, name));
  return (
    firstGap(context, end.given, sameBehaviour(context, states)) ??
    firstGap(context, and(terms, end.given, states[0].pathCondition), sameResults) ??
    new Lemma("the programs", context.assumed)
  );
}

const SORT_NAMES = { number: "a number", boolean: "a boolean", array: "an array" };

/** A claim that is to be proved, and never assumed: for an array, it is about a cell at a fresh index. */
export function sameResult(
  terms: TermTable,
  { types }: Start,
  states: Both<SymbolicState>,
  name: string,
): Obligation {
  const [one, other] = both((side) => states[side].variables.get(name) as Term);
  const [first, second] = [one, other].map(sortOfTerm);
  const claim = `both end with the same ${name}`;
  if (first !== second) {
    const clash = `${SORT_NAMES[first]} in the first program and ${SORT_NAMES[second]} in the second`;
    return [`${claim}, which is ${clash}`, terms.false];
  }
  if (first !== "array" || one === other) return [claim, same(terms, one, other)];

  const sizes = types.flatMap((all) => {
    const type = all.get(name);
    return type?.kind === "array" ? [type.size] : [];
  });
  const index = terms.symbol();
  const isCell = isInBounds(terms, sizes[0] === sizes.at(-1) ? sizes[0] : undefined, index);
  return [
    claim,
    implies(terms, isCell, equal(terms, select(terms, one, index), select(terms, other, index))),
  ];
}
