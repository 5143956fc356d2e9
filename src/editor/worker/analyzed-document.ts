import { type Block, type Cfg, graphsOf } from "../../cfg/cfg.js";
import { memoized, outcomeOf } from "../../collections/memoized.js";
import type { Analysis } from "../../dataflow/analysis.js";
import type { FlowFacts } from "../../dataflow/analyze.js";
import { Budget, unitsFor } from "../../dataflow/budget.js";
import { ProgramSolver } from "../../interprocedural/program-solver.js";
import { liveOutOfProgram } from "../../pipeline/live-out.js";
import { factsOfProgram, placesIn } from "../../pipeline/places.js";
import {
  type OptimizedSource,
  optimizeSource,
  type ParsedSource,
  parseSource,
} from "../../report/annotated-source.js";
import { blocksOf } from "../../report/procedures.js";
import { marksOf } from "../../report/source-marks.js";
import type { Statement } from "../../syntax/ast.js";
import type { Span } from "../../syntax/origin.js";
import { PositionConverter } from "./positions.js";
import type { ProjectSetup } from "./setup.js";

/** A block, with the span of its own text. */
export interface PlacedBlock extends Span {
  readonly block: Block;
}

/** One version of a document. What is computed about it is computed on demand, and once. */
export class AnalyzedDocument {
  readonly positions: PositionConverter;

  constructor(
    readonly text: string,
    readonly setup: ProjectSetup,
  ) {
    this.positions = new PositionConverter(text);
  }

  get parsed(): ParsedSource {
    return parsedOf(this);
  }

  get optimized(): OptimizedSource {
    return optimizedOf(this);
  }

  /** In source order. They take no optimization, so hover works while a plugin does not. */
  get blocks(): readonly PlacedBlock[] {
    return placedBlocksOf(this);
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
    return solverOf(this)(analysis) as FlowFacts<Fact>;
  }
}

/** Makes `compute` run once for each document. If it throws, so does each later call. */
export function perDocument<T>(
  compute: (document: AnalyzedDocument) => T,
): (document: AnalyzedDocument) => T {
  const outcomes = new WeakMap<AnalyzedDocument, () => T>();
  return (document) => {
    const outcome = outcomes.get(document) ?? outcomeOf(() => compute(document));
    outcomes.set(document, outcome);
    return outcome();
  };
}

const parsedOf = perDocument(({ text, setup }): ParsedSource => parseSource(text, setup.config?.dialect));

const optimizedOf = perDocument(
  ({ parsed, setup }): OptimizedSource => optimizeSource(parsed.program, setup.job),
);

const placedBlocksOf = perDocument(({ parsed: { program, cfg } }): PlacedBlock[] => {
  const blocks = blocksOf(cfg);
  return marksOf(program, () => false).map(({ start, end, block }) => ({
    start,
    end,
    block: blocks[block as number],
  }));
});

const solverOf = perDocument(({ parsed: { program, cfg }, setup }) => {
  const liveOut = liveOutOfProgram(program, { ...setup.job.liveOut, warn: () => {} }).names;
  const solver = new ProgramSolver({ cfg, liveOut, budget: new Budget(unitsFor(blocksOf(cfg).length)) });
  return memoized((analysis: Analysis) =>
    factsOfProgram(
      cfg,
      analysis,
      graphsOf(cfg).map((graph) => solver.solved(analysis, graph)),
    ),
  );
});
