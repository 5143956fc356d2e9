import { type Block, type Cfg, graphsOf } from "../../cfg/cfg.js";
import { outcomeOf } from "../../collections/memoized.js";
import type { Analysis } from "../../dataflow/analysis.js";
import type { FlowFacts } from "../../dataflow/analyze.js";
import { Budget, unitsFor } from "../../dataflow/budget.js";
import { ProgramSolver } from "../../interprocedural/program-solver.js";
import { liveOutOfProgram } from "../../pipeline/live-out.js";
import { factsOfProgram, placesIn } from "../../pipeline/places.js";
import {
  type ExplainedMark,
  explainedMarksOf,
  type OptimizedSource,
  optimizeSource,
  type ParsedSource,
  parseSource,
} from "../../report/annotated-source.js";
import { blocksOf } from "../../report/procedures.js";
import { marksOf } from "../../report/source-marks.js";
import type { Statement } from "../../syntax/ast.js";
import type { Span } from "../../syntax/origin.js";
import { Positions } from "./positions.js";
import type { ProjectSetup } from "./setup.js";

/** A block, with the span of its own text. */
export interface PlacedBlock extends Span {
  readonly block: Block;
}

/** One version of a document, with all that has been computed about it. A stage that fails throws each time. */
export class AnalyzedDocument {
  readonly positions: Positions;
  private readonly stages = new Map<string | Analysis, () => unknown>();

  constructor(
    readonly text: string,
    readonly setup: ProjectSetup,
  ) {
    this.positions = new Positions(text);
  }

  private once<T>(stage: string | Analysis, compute: () => T): T {
    const outcome = this.stages.get(stage) ?? outcomeOf(compute);
    this.stages.set(stage, outcome);
    return outcome() as T;
  }

  get parsed(): ParsedSource {
    return this.once("parsed", () => parseSource(this.text, this.setup.config?.dialect));
  }

  get optimized(): OptimizedSource {
    return this.once("optimized", () => optimizeSource(this.parsed.program, this.setup.job));
  }

  get marks(): readonly ExplainedMark[] {
    return this.once("marks", () => explainedMarksOf(this.parsed.program, this.optimized));
  }

  /** In source order. They take no optimization, so hover works while a plugin does not. */
  get blocks(): readonly PlacedBlock[] {
    return this.once("blocks", () => {
      const blocks = blocksOf(this.parsed.cfg);
      return marksOf(this.parsed.program, () => false).map(({ start, end, block }) => ({
        start,
        end,
        block: blocks[block as number],
      }));
    });
  }

  /** A cursor just after a block is still at it, unless another starts there. */
  blockAt(offset: number): PlacedBlock | undefined {
    return this.blocks.findLast(({ start, end }) => start <= offset && offset <= end);
  }

  graphOf(node: Statement): Cfg {
    return placesIn(this.parsed.cfg).graphOf(node);
  }

  /** An analysis of the source, with the results that the optimizer preserves as live at the end. */
  factsOf<Fact>(analysis: Analysis<Fact>): FlowFacts<Fact> {
    const { program, cfg } = this.parsed;
    const solver = this.once("solver", () => {
      const liveOut = liveOutOfProgram(program, { ...this.setup.job.liveOut, warn: () => {} }).names;
      return new ProgramSolver({ cfg, liveOut, budget: new Budget(unitsFor(blocksOf(cfg).length)) });
    });
    return this.once(analysis, () =>
      factsOfProgram(
        cfg,
        analysis,
        graphsOf(cfg).map((graph) => solver.solved(analysis, graph)),
      ),
    );
  }
}

/** Makes `compute` run once for each document. */
export function perDocument<T>(
  compute: (document: AnalyzedDocument) => T,
): (document: AnalyzedDocument) => T {
  const results = new WeakMap<AnalyzedDocument, T>();
  return (document) => {
    if (!results.has(document)) results.set(document, compute(document));
    return results.get(document) as T;
  };
}
