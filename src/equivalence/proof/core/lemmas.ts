import { and, iff } from "./boolean-terms.js";
import { onEntry } from "./calls.js";
import { run, wholeBody } from "./continuation.js";
import { type Contract, changedBy, type Ending } from "./contract.js";
import {
  both,
  firstGap,
  type Gap,
  hasNoEffect,
  isGap,
  type ProofContext,
  type ProofSettings,
  runToEnd,
  sameBehaviour,
  statesOf,
  type Tactic,
  wrongGuesses,
} from "./goal.js";
import { type Both, withAnyValues } from "./invariant.js";
import type { Variables } from "./meaning.js";
import { measureOf } from "./ranking.js";
import type { Runs } from "./state.js";
import type { Term } from "./terms.js";

// Hoare's rule for recursion: contracts hold if the bodies of their procedures keep them whenever the calls in those
// bodies do. For a pair of procedures that is induction on the depth of calls, and for one it is induction on its ranks.

/** That a contract's bodies keep it, or that the two programs are equivalent, if other contracts hold. Only the core makes one. */
export class Lemma {
  constructor(
    readonly subject: Contract | "the programs",
    readonly assumed: ReadonlySet<Contract>,
  ) {}
}

/** Whether these lemmas show the programs to be equivalent, and leave no contract that they assume without a proof. */
export function isWholeProof(lemmas: Iterable<Lemma>): boolean {
  const bySubject = new Map(Array.from(lemmas, (lemma) => [lemma.subject, lemma]));
  const needed = new Set<Lemma["subject"]>(["the programs"]);
  for (const subject of needed) for (const other of bySubject.get(subject)?.assumed ?? []) needed.add(other);
  return [...needed].every((subject) => bySubject.has(subject));
}

/** `anyValues` has a symbol of its own for each variable of each program, which no guess mentions. */
export function keepsContract(
  settings: ProofSettings,
  contract: Contract,
  anyValues: Both<Variables>,
  tacticFor: (context: ProofContext) => Tactic,
): Lemma | Gap {
  const { terms } = settings;
  const { procedures, requires } = contract;
  const entered = both((side) => {
    const callee = procedures[side];
    const values = callee?.parameters.map((name) => anyValues[side].get(name) as Term) ?? [];
    return callee ? onEntry(terms, callee, values, anyValues[side]) : anyValues[side];
  });
  const equated = both((side) =>
    requires.flatMap(({ variable }) => (variable?.side === side ? variable.name : [])),
  );
  const { variables: start, claim } = withAnyValues(terms, entered, equated, requires);
  const lone = procedures.every(Boolean) ? undefined : procedures[0] ? 0 : 1;
  const measure = lone === undefined ? undefined : measureOf(terms, contract.ranks, start[lone]);
  const context = { ...settings, assumed: new Set<Contract>(), measure };

  const effects = { output: terms.symbol(), inputsRead: terms.symbol(), choicesMade: terms.symbol() };
  const end = runToEnd(
    context,
    claim,
    both((side) => ({ ...effects, pathCondition: terms.true, variables: start[side] })),
    both((side) => wholeBody([run(procedures[side]?.body ?? [])])),
    tacticFor(context),
  );
  if (isGap(end)) return end;

  const { given } = end;
  const returned = statesOf(end);
  const halted = both(
    (side): Runs =>
      end.positions[side].jumped.get("Halt") ?? { pathCondition: terms.false, variables: start[side] },
  );
  const wrongAfter = (ending: Ending, runs: Both<Runs>): Gap | undefined => {
    const seen = both((side) =>
      changedBy(procedures[side], ending).reduce(
        (all, name) => all.with(name, runs[side].variables.get(name)),
        start[side],
      ),
    );
    const premise = and(terms, given, runs[lone ?? 0].pathCondition);
    return wrongGuesses(context, premise, contract.ensures(ending, start), seen);
  };
  const behaviour =
    lone === undefined
      ? firstGap(context, given, [
          ["both halt alike", iff(terms, halted[0].pathCondition, halted[1].pathCondition)],
          ...sameBehaviour(context, returned),
        ])
      : firstGap(context, given, [
          ["it cannot fault or halt", returned[lone].pathCondition],
          ...hasNoEffect(context, effects, returned[lone]),
        ]);
  return (
    behaviour ??
    wrongAfter("Return", returned) ??
    wrongAfter("Halt", halted) ??
    new Lemma(contract, context.assumed)
  );
}
