import { constantValue } from "../../../algebra/constant-value.js";
import { combination, expressionFor, type Linear } from "../../../algebra/linear.js";
import type { Comparison, Condition, Statement } from "../../../syntax/ast.js";
import { build } from "../../../syntax/builders.js";
import type { Loop } from "../../../syntax/compound.js";

// What the sources of invariants share. Each gives conditions that may hold at a loop's head. None is trusted.

/** The values at a loop's head in some run. It has those from the loop's entry too, under `entryName(name)`. */
export interface Sample {
  readonly values: ReadonlyMap<string, bigint>;
  /** How many trips the loop has made since it was entered. */
  readonly trips: number;
  /** Counts the entries to the loop, over all runs. */
  readonly entry: number;
}

/** A loop of a flat program. */
export interface LoopSubject {
  readonly loop: Loop;
  /** That of its procedure, or of the main program. */
  readonly body: readonly Statement[];
  /** The numbers and booleans that are live at its head. */
  readonly live: ReadonlySet<string>;
  /** Those of them that it may write. */
  readonly written: ReadonlySet<string>;
  /** The live numbers that it reads or writes. */
  readonly numbers: readonly string[];
  readonly samples: readonly Sample[];
}

export type InvariantSource = (subject: LoopSubject) => Condition[];

/** Whether no sample shows it to be false. */
export const holdsIn = (samples: readonly Sample[], claim: Condition): boolean =>
  samples.every(({ values }) => constantValue(claim, values) !== false);

export const valuesOf = (samples: readonly Sample[], name: string): bigint[] =>
  samples.map(({ values }) => values.get(name) as bigint);

/** At most so many items, with the first and the last. */
export const evenlySpread = <Item>(items: readonly Item[], most: number): readonly Item[] =>
  items.length <= most
    ? items
    : Array.from({ length: most }, (_, at) => items[Math.round((at * (items.length - 1)) / (most - 1))]);

/** `form` compared with 0, with each term on the side where its factor is positive. */
export function comparedWithZero(operator: "=" | "!=" | "<=", form: Linear): Comparison {
  const left = { terms: form.terms.filter(({ factor }) => factor > 0n), constant: 0n };
  const right = combination(1n, left, -1n, form);
  if (left.terms.length > 0) return build.comparison(operator, expressionFor(left), expressionFor(right));
  return build.comparison(
    operator === "<=" ? ">=" : operator,
    expressionFor({ ...right, constant: 0n }),
    form.constant,
  );
}

export const allOf = (tests: readonly Condition[]): Condition => joined("and", tests);
export const anyOf = (tests: readonly Condition[]): Condition => joined("or", tests);

const joined = (operator: "and" | "or", tests: readonly Condition[]): Condition =>
  tests.length === 0
    ? build.truth(operator === "and")
    : tests.reduce((left, right) => build.logical(operator, left, right));

const OPPOSITES = { "=": "!=", "!=": "=", "<": ">=", ">=": "<", ">": "<=", "<=": ">" } as const;

export function opposite(test: Condition): Condition {
  if (test.type === "Comparison") return build.comparison(OPPOSITES[test.operator], test.left, test.right);
  return test.type === "Not" ? test.operand : build.not(test);
}

export const withOpposite = (test: Condition): Condition[] => [test, opposite(test)];
