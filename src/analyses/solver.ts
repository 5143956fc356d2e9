import type { Cfg } from "../cfg/cfg.js";
import type { Analysis } from "../dataflow/analysis.js";
import type { Facts } from "../dataflow/analyze.js";
import type { Statement } from "../syntax/ast.js";

/** The part of a pass's context that solves equations. */
export interface Solver {
  /** The graph that it solves them on. */
  readonly cfg?: Cfg;
  analysis<Fact>(analysis: Analysis<Fact>): Facts<Fact, Statement>;
}

/**
 * Up to this many statements the equations are quick, and `--trace` shows them being solved. Beyond it, an
 * analysis that has a sparse form uses that.
 */
export const SMALL = 100;
