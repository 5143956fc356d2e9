import type { Cfg } from "../cfg/cfg.js";
import type { Analysis, AnalysisScope } from "../dataflow/analysis.js";
import type { Facts } from "../dataflow/analyze.js";
import type { Solution } from "../dataflow/equations.js";
import { lowerWithSummaries } from "../interprocedural/summarize.js";
import type { Program, Statement } from "../syntax/ast.js";

/** The part of a pass's context that the queries use. */
export interface QueryContext {
  readonly cfg?: Cfg;
  analysis?<Fact>(analysis: Analysis<Fact>): Facts<Fact, Statement>;
  /** @internal */
  solve?<Fact>(analysis: Analysis<Fact>, scope: AnalysisScope): Solution<Fact>;
}

/** The context's graph, unless the pass has rewritten its program since. */
export function graphFor(program: Program, { cfg }: QueryContext): Cfg {
  const outermost = cfg?.blocks.filter(({ depth }) => depth === 0);
  const isCurrent =
    outermost?.length === program.body.length && outermost.every(({ node }, at) => node === program.body[at]);
  const hasSameProcedures = (program.procedures ?? []).every(
    (own, at) => own === cfg?.procedures?.[at]?.procedure,
  );
  return cfg && isCurrent && hasSameProcedures ? cfg : lowerWithSummaries(program);
}
