import { liveness } from "../../analyses/liveness.js";
import { caseValues } from "../../analyses/values.js";
import { type Cfg, graphNamed } from "../../cfg/cfg.js";
import { lower } from "../../cfg/lower.js";
import type { PersistentSet } from "../../collections/set.js";
import type { Facts, SolvedEquations } from "../../dataflow/analyze.js";
import { Budget, unitsFor } from "../../dataflow/budget.js";
import type { KnownValues } from "../../domains/constant.js";
import { solveConstants } from "../../interprocedural/constants.js";
import { ProgramSolver } from "../../interprocedural/program-solver.js";
import { withSummaries } from "../../interprocedural/summarize.js";
import type { Program, Statement } from "../../syntax/ast.js";
import { countStatements } from "../../syntax/walk.js";
import type { CaseValues } from "../../values/facts.js";

/** A proof gets more than the optimizer's budget, so that it knows whatever a pass knew. */
const BUDGET_FACTOR = 6;

function once<T>(compute: () => T): () => T {
  let value: T | undefined;
  return () => (value ??= compute());
}

/** The analyses that guesses come from. Each runs when it is first asked for. */
export interface AnalysedProgram {
  /** With a summary on each call. The facts are about its statements. */
  program(): Program;
  values(): Facts<CaseValues, Statement>;
  /** With no variable as a result. */
  liveness(): Facts<PersistentSet, Statement>;
  valuesIn(procedure: string): SolvedEquations<CaseValues>;
  constantsIn(procedure: string): SolvedEquations<KnownValues | null>;
}

export function analysed(source: Program, checkDeadline: () => void): AnalysedProgram {
  const program = once(() => withSummaries(source));
  const cfg = once(() => lower(program()));
  const graphOf = (procedure: string): Cfg => graphNamed(cfg(), procedure) as Cfg;
  const solver = once(() => {
    const budget = new Budget(BUDGET_FACTOR * unitsFor(countStatements(source)), checkDeadline);
    return new ProgramSolver({ cfg: cfg(), liveOut: new Set(), budget });
  });
  const constants = once(() => solveConstants(cfg()).solved);
  const missing = ({ type }: Statement): never => {
    throw new TypeError(`this ${type} is not a statement of the program`);
  };
  return {
    program,
    values: once(() => solver().factsBy(caseValues, ({ node }) => node, missing)),
    liveness: once(() => solver().factsBy(liveness, ({ node }) => node, missing)),
    valuesIn: (procedure) => solver().solved(caseValues, graphOf(procedure)),
    constantsIn: (procedure) => constants().get(graphOf(procedure)) as SolvedEquations<KnownValues | null>,
  };
}
