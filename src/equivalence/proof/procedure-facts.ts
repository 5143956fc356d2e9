import { factsOnReturn } from "../../dataflow/analyze.js";
import { returnedFrom } from "../../interprocedural/returned-values.js";
import { RETURNED } from "../../interprocedural/strong-liveness.js";
import { build } from "../../syntax/builders.js";
import type { Procedure } from "../../syntax/extended-ast.js";
import { membershipTests } from "../../values/to-conditions.js";
import type { AnalysedProgram } from "./analysed-program.js";
import type { FlatProcedure } from "./core/flatten.js";
import type { Variables } from "./core/meaning.js";
import { sortOfTerm, type Term } from "./core/terms.js";
import type { KeyedGuess } from "./guess.js";
import { flatName } from "./sources.js";
import type { ValueGuesses } from "./value-guesses.js";

/** The values of some variables of a flat program. */
type Constants = ReadonlyMap<string, bigint>;

/** What the analyses believe about the start and the end of the procedures of one flat program. No verdict rests on it. */
export class ProcedureFacts {
  constructor(
    private readonly analyses: AnalysedProgram,
    private readonly guesses: ValueGuesses,
    private readonly variables: Variables,
  ) {}

  constantsOnEntry({ name }: FlatProcedure): Constants {
    const { boundary, scope } = this.analyses.constantsIn(name).equations;
    return new Map(
      Array.from(boundary ?? [], ([each, value]) => [flatName(each, scope.cfg.procedure), value]),
    );
  }

  /** Those at one of its returns, or undefined if it seems to have none. */
  constantsOnReturn({ name, results }: FlatProcedure): Constants | undefined {
    const solved = this.analyses.constantsIn(name);
    const procedure = solved.equations.scope.cfg.procedure as Procedure;
    const { fact } = factsOnReturn(solved).find((exit) => exit.fact !== null) ?? {};
    if (!fact) return undefined;
    const constants = new Map(Array.from(fact, ([each, value]) => [flatName(each, procedure), value]));
    return procedure.results.length > 0 ? constants : constants.set(results[0], fact.get(RETURNED) ?? 0n);
  }

  commonFactsOnEntry({ name }: FlatProcedure): KeyedGuess[] {
    const { boundary, scope } = this.analyses.valuesIn(name).equations;
    return this.guesses.commonFacts(boundary, scope.cfg.procedure);
  }

  casesOnEntry({ name }: FlatProcedure): KeyedGuess {
    const { boundary, scope } = this.analyses.valuesIn(name).equations;
    return this.guesses.cases(boundary, scope.cfg.procedure);
  }

  /** The ranges of its results, and of the globals that it writes. */
  factsOnReturn({ name, results }: FlatProcedure): KeyedGuess[] {
    const returned = returnedFrom(this.analyses.valuesIn(name));
    if (returned === null) return this.guesses.each([build.truth(false)], undefined);
    const ranges = [
      ...returned.results.map((range, at) => [results[at], range] as const),
      ...returned.globals,
    ];
    const tests = ranges.flatMap(([each, range]) => {
      const isBoolean = sortOfTerm(this.variables.get(each) as Term) === "boolean";
      return membershipTests(
        isBoolean ? build.indicator(build.booleanVariable(each)) : build.variable(each),
        range,
      );
    });
    return this.guesses.each(tests, undefined);
  }
}
