import type { Program } from "../syntax/ast.js";

/** Something that the pipeline has just done. */
export type Stage = LoweringStage | AnalysisStage | PassStage;

interface LoweringStage {
  readonly kind: "lowering";
  readonly milliseconds: number;
}

interface AnalysisStage {
  readonly kind: "analysis";
  readonly name: string;
  readonly milliseconds: number;
  /** Its equations were slow to settle, so its sparse form took over. */
  readonly usedSsa: boolean;
}

export interface PassStage {
  readonly kind: "pass";
  readonly name: string;
  /** Without the stages that it asked for. */
  readonly milliseconds: number;
  readonly round: number;
  /** The same object as `after` if the pass changed nothing. */
  readonly before: Program;
  readonly after: Program;
}

/** Times the stages, and reports them. */
export interface Tracer {
  now(): number;
  report(stage: Stage): void;
}
