import type { Cfg } from "../cfg/cfg.js";
import { lower } from "../cfg/lower.js";
import type { Analysis } from "../dataflow/analysis.js";
import { type Facts, factsOf, solve } from "../dataflow/analyze.js";
import type { Program, Statement } from "../syntax/ast.js";

/** The part of a pass's context that the queries use. */
export interface QueryContext {
  readonly cfg?: Cfg;
  readonly liveOut?: ReadonlySet<string>;
  analysis?<Fact>(analysis: Analysis<Fact>): Facts<Fact, Statement>;
}

/** The context's graph, unless the pass has rewritten its program since. */
export function graphFor(program: Program, { cfg }: QueryContext): Cfg {
  const outermost = cfg?.blocks.filter(({ depth }) => depth === 0);
  const isCurrent =
    outermost?.length === program.body.length && outermost.every(({ node }, at) => node === program.body[at]);
  return cfg && isCurrent ? cfg : lower(program);
}

/** Facts by the index of the block. They come from the context's cache if the graph is the context's. */
export function solveFor<Fact>(
  cfg: Cfg,
  analysis: Analysis<Fact>,
  context: QueryContext,
): Facts<Fact, number> {
  if (cfg !== context.cfg || context.analysis === undefined) {
    return factsOf(solve(analysis, { cfg, liveOut: context.liveOut ?? new Set() }), (index) => index);
  }
  const facts = context.analysis(analysis);
  return {
    before: (index) => facts.before(cfg.blocks[index].node),
    after: (index) => facts.after(cfg.blocks[index].node),
  };
}
