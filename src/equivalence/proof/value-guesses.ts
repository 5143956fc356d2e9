import type { Condition } from "../../syntax/ast.js";
import { build } from "../../syntax/builders.js";
import type { Procedure } from "../../syntax/extended-ast.js";
import { forEachTypedName } from "../../syntax/variable-types.js";
import { mergedDownTo } from "../../values/cases.js";
import type { CaseValues } from "../../values/facts.js";
import { and, or } from "./core/boolean-terms.js";
import type { Side } from "./core/invariant.js";
import type { Variables } from "./core/meaning.js";
import { sortOfTerm, type TermTable } from "./core/terms.js";
import { holds, type KeyedGuess } from "./guess.js";
import { allOf, anyOf } from "./invariants/subject.js";
import { withFlatNames } from "./sources.js";

/** Turns what the value analysis believes about one program into guesses. */
export class ValueGuesses {
  constructor(
    private readonly terms: TermTable,
    private readonly side: Side,
    /** They tell each variable's type. */
    private readonly variables: Variables,
  ) {}

  /** What holds in every case, one fact at a time. */
  commonFacts(known: CaseValues, procedure: Procedure | undefined): KeyedGuess[] {
    const [tests = []] = known.withCases(mergedDownTo(1, known.cases)).conditions();
    return this.each(tests, procedure);
  }

  /** The disjunction of the cases, as one guess. */
  cases(known: CaseValues, procedure: Procedure | undefined): KeyedGuess {
    const { terms } = this;
    const guesses = known.conditions().map((tests) => this.each(tests, procedure, ""));
    return {
      key: `${this.side} cases`,
      wording: () => ({
        subject: anyOf(known.conditions().map((tests) => allOf(this.usable(tests, procedure)))),
      }),
      of: (now) =>
        guesses.reduce(
          (any, all) => or(terms, any, and(terms, ...all.map(({ of }) => of(now)))),
          terms.false,
        ),
    };
  }

  each(tests: readonly Condition[], procedure: Procedure | undefined, key?: string): KeyedGuess[] {
    return this.usable(tests, procedure).map((test) => holds(this.terms, this.side, test, key));
  }

  private usable(tests: readonly Condition[], procedure: Procedure | undefined): Condition[] {
    return tests.map((test) => withFlatNames(test, procedure)).filter((test) => this.isWellTyped(test));
  }

  /** The analysis takes a boolean for a number where only a call shows its type. */
  private isWellTyped(test: Condition): boolean {
    let isRight = true;
    forEachTypedName(build.assert(test), (name, { kind }) => {
      const value = this.variables.get(name);
      isRight &&= value !== undefined && sortOfTerm(value) === kind;
    });
    return isRight;
  }
}
