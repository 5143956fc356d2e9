import { distancesIn, loopEnds, rankingFunction } from "../../analyses/termination.js";
import { caseValues } from "../../analyses/values.js";
import type { Facts } from "../../dataflow/analyze.js";
import { Budget, unitsFor } from "../../dataflow/budget.js";
import { analyzeProgram } from "../../interprocedural/program-solver.js";
import type { Program, Statement } from "../../syntax/ast.js";
import { goesOnIf, isLoop, type Loop } from "../../syntax/compound.js";
import { countStatements, forEachStatement } from "../../syntax/walk.js";
import { mergedDownTo } from "../../values/cases.js";
import type { CaseValues } from "../../values/facts.js";
import { and, or } from "./core/boolean-terms.js";
import type { Side } from "./core/invariant.js";
import type { Rank } from "./core/rules.js";
import type { TermTable } from "./core/terms.js";
import { holds, type KeyedGuess } from "./guess.js";

/** A proof gets more than the optimizer's budget, so that it knows whatever a pass knew. */
const BUDGET_FACTOR = 6;

/** What the value analysis believes about one program's loops. No verdict rests on it: the rules check what a proof uses. */
export class LoopFacts {
  private cachedValues: Facts<CaseValues, Statement> | undefined;
  private readonly loops: Loop[] = [];

  constructor(
    private readonly program: Program,
    private readonly side: Side,
    private readonly checkDeadline: () => void,
  ) {
    forEachStatement(program.body, (node) => isLoop(node) && this.loops.push(node));
  }

  /** What holds on every path to the loop's head, one fact at a time. */
  commonFacts(terms: TermTable, loop: Loop): KeyedGuess[] {
    const atHead = this.values.before(this.original(loop));
    const [tests = []] = atHead.withCases(mergedDownTo(1, atHead.cases)).conditions();
    return tests.map((test) => holds(terms, this.side, test));
  }

  /** The disjunction of the analysis's cases at the loop's head, as one guess. */
  cases(terms: TermTable, loop: Loop): KeyedGuess {
    const cases = this.values.before(this.original(loop)).conditions();
    const guesses = cases.map((tests) => tests.map((test) => holds(terms, this.side, test, "")));
    return {
      key: `${this.side} cases`,
      of: (now) =>
        guesses.reduce(
          (any, all) => or(terms, any, and(terms, ...all.map(({ of }) => of(now)))),
          terms.false,
        ),
    };
  }

  ranks(loop: Loop): Rank[] {
    const original = this.original(loop);
    const entered = this.values.before(original).assuming(loop.test, goesOnIf(loop));
    const found = rankingFunction(original, this.values);
    return [...(found ? [found] : []), ...distancesIn(loop)].map((expression) => ({
      expression,
      least: entered.bounds(expression).least ?? 0n,
    }));
  }

  ends(loop: Loop): boolean {
    return loopEnds(loop, this.values);
  }

  /** An unrolled loop is a new node, but it has its original's test. */
  private original(loop: Loop): Loop {
    return this.loops.includes(loop) ? loop : (this.loops.find(({ test }) => test === loop.test) as Loop);
  }

  private get values(): Facts<CaseValues, Statement> {
    this.cachedValues ??= analyzeProgram(
      this.program,
      caseValues,
      new Budget(BUDGET_FACTOR * unitsFor(countStatements(this.program)), this.checkDeadline),
    );
    return this.cachedValues;
  }
}
