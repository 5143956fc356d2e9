import { and, or } from "./core/boolean-terms.js";
import { changedBy, type Ending } from "./core/contract.js";
import type { FlatProcedure } from "./core/flatten.js";
import { integer } from "./core/integer-terms.js";
import type { Both, Side } from "./core/invariant.js";
import { plainName } from "./core/local-names.js";
import type { Variables } from "./core/meaning.js";
import type { Term, TermTable } from "./core/terms.js";
import { convertedLike, either, same } from "./core/value-terms.js";
import {
  equalTo,
  type GuessKind,
  includesKind,
  type KeyedGuess,
  MOST_TO_PAIR,
  SIDES,
  valueAt,
} from "./guess.js";
import type { ProcedureFacts } from "./procedure-facts.js";

// Candidates for what a contract requires and ensures. Nothing here is trusted: a wrong guess is dropped. The first
// equation for each variable is substituted for it, so those about the first program come first.

/** One procedure or two, and what is believed of them. */
export interface ContractSubject {
  readonly terms: TermTable;
  readonly procedures: Both<FlatProcedure | undefined>;
  readonly facts: Both<ProcedureFacts>;
  readonly kind: GuessKind;
}

export function preconditions(subject: ContractSubject): KeyedGuess[] {
  const { terms, procedures, facts, kind } = subject;
  const within = analysedSides(subject).flatMap(([side, procedure]) => [
    ...constants(terms, side, facts[side].constantsOnEntry(procedure), [
      ...procedure.parameters,
      ...globalsOf([procedure]),
    ]),
    ...(includesKind(kind, "facts") ? facts[side].commonFactsOnEntry(procedure) : []),
    ...(includesKind(kind, "cases") ? [facts[side].casesOnEntry(procedure)] : []),
  ]);
  const [first, second] = procedures;
  if (!first || !second) return within;
  return [
    ...within,
    ...matched(terms, first.parameters, second.parameters),
    ...globalsOf([first, second]).map((name) => equalTo(terms, { side: 1, name }, { side: 0, name })),
  ];
}

/** It gives the guesses for the variables at the start of the bodies. */
export function postconditions(
  subject: ContractSubject,
  ending: Ending,
): (start: Both<Variables>) => KeyedGuess[] {
  const { terms, procedures } = subject;
  const [first, second] = procedures;
  const believed = ending === "Return" ? returnedValues(subject) : [never(terms)];
  const results = first && second && ending === "Return" ? matched(terms, first.results, second.results) : [];
  const [written, writtenBySecond] = procedures.map((each) => new Set(each?.footprint.mayWrite));
  const shared = first && second ? [...new Set([...written, ...writtenBySecond])] : [];

  return (start) => {
    const unchanged = (side: Side, name: string): KeyedGuess => ({
      key: `${side}:${name} is unchanged`,
      variable: { side, name },
      of: () => valueAt(start, { side, name }),
    });
    return [
      ...Array.from(written, (name) => unchanged(0, name)),
      ...believed,
      ...results,
      ...shared.flatMap((name) => agreeing(terms, name, writtenBySecond.has(name) ? 1 : 0, start)),
      ...Array.from(writtenBySecond, (name) => unchanged(1, name)),
    ];
  };
}

/** A pass justifies its change by facts about the first program. Those about the second are tried last. */
function analysedSides({ procedures, kind }: ContractSubject): [Side, FlatProcedure][] {
  return SIDES.flatMap((side) => {
    const procedure = procedures[side];
    const isTried = side === 0 || !procedures[0] || includesKind(kind, "relations");
    return procedure && isTried ? [[side, procedure]] : [];
  });
}

const never = (terms: TermTable): KeyedGuess => ({ key: "never", of: () => terms.false });

const globalsOf = (procedures: readonly FlatProcedure[]): string[] => [
  ...new Set(procedures.flatMap(({ footprint }) => [...footprint.reads, ...footprint.mayWrite])),
];

function returnedValues(subject: ContractSubject): KeyedGuess[] {
  const { terms, facts, kind } = subject;
  return analysedSides(subject).flatMap(([side, procedure]) => {
    const known = facts[side].constantsOnReturn(procedure);
    return [
      ...(known ? constants(terms, side, known, changedBy(procedure, "Return")) : [never(terms)]),
      ...(includesKind(kind, "facts") ? facts[side].factsOnReturn(procedure) : []),
    ];
  });
}

function constants(
  terms: TermTable,
  side: Side,
  known: ReadonlyMap<string, bigint>,
  names: readonly string[],
): KeyedGuess[] {
  return names.flatMap((name) => {
    const [value, variable] = [known.get(name), { side, name }];
    if (value === undefined) return [];
    const of = (now: Both<Variables>): Term =>
      convertedLike(terms, valueAt(now, variable), integer(terms, value));
    return [{ key: `${side}:${name} is constant`, variable, of }];
  });
}

/** Each parameter or result of the second procedure may be its namesake, or the one at its position, or any other. */
function matched(terms: TermTable, first: readonly string[], second: readonly string[]): KeyedGuess[] {
  return second.flatMap((name, at) => {
    const namesakes = first.filter((other) => plainName(other) === plainName(name));
    const others = new Set([...namesakes, ...first.slice(at, at + 1), ...first.slice(0, MOST_TO_PAIR)]);
    return Array.from(others, (other) => equalTo(terms, { side: 1, name }, { side: 0, name: other }));
  });
}

/**
 * That a global which `side` writes is the same in both programs. It may be dead at one call and live at another, so
 * also: that it is if it was at the start, and that it is unless both left it as it was.
 */
function agreeing(terms: TermTable, name: string, side: Side, start: Both<Variables>): KeyedGuess[] {
  const [variable, other] = [
    { side, name },
    { side: side === 0 ? 1 : 0, name },
  ] as const;
  const equation = equalTo(terms, variable, other);
  const agrees = (now: Both<Variables>): Term => same(terms, valueAt(now, variable), equation.of(now));
  const areKept = (now: Both<Variables>): Term =>
    and(terms, ...[variable, other].map((each) => same(terms, valueAt(now, each), valueAt(start, each))));
  return [
    equation,
    {
      key: `${name} still agrees`,
      variable,
      of: (now) => {
        const agreed = agrees(start);
        return agreed === terms.false
          ? valueAt(now, variable)
          : either(terms, agreed, equation.of(now), valueAt(now, variable));
      },
    },
    { key: `${name} agrees if written`, of: (now) => or(terms, agrees(now), areKept(now)) },
  ];
}
