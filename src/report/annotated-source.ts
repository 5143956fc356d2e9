import type { Cfg } from "../cfg/cfg.js";
import { Multimap } from "../collections/multimap.js";
import type { Warning } from "../error.js";
import { lowerWithSummaries } from "../interprocedural/summarize.js";
import { type Job, type Optimization, optimizeProgram } from "../pipeline/job.js";
import type { LiveOutRequest } from "../pipeline/live-out.js";
import type { FullRemark } from "../pipeline/pass.js";
import type { PassStage } from "../pipeline/stage.js";
import type { Program, Statement } from "../syntax/ast.js";
import type { DialectSetting } from "../syntax/dialect-settings.js";
import type { Procedure } from "../syntax/extended-ast.js";
import { locator } from "../syntax/locate.js";
import { parse } from "../syntax/parse/parse.js";
import { bodiesOf } from "../syntax/walk.js";
import { deadIn, marksOf, type SourceMark } from "./source-marks.js";

// What an editor shows in a text that someone is typing. The playground and the language server both start here.

/** More than these would only slow an editor down. */
export const MOST_MARKS = 5000;
export const MOST_WARNINGS = 200;

export interface ParsedSource {
  readonly program: Program;
  readonly cfg: Cfg;
  readonly warnings: readonly Warning[];
}

export function parseSource(text: string, dialect: readonly DialectSetting[] | undefined): ParsedSource {
  const warnings: Warning[] = [];
  const onWarning = (warning: Warning): void => void warnings.push(warning);
  const program = parse(text, { dialect, extensions: "all", onWarning });
  return { program, cfg: lowerWithSummaries(program), warnings };
}

export interface SourceJob extends Pick<Job, "passes" | "named" | "builtIn" | "verify"> {
  readonly liveOut: Omit<LiveOutRequest, "warn">;
}

export interface OptimizedSource extends Optimization {
  /** The turns in which a pass changed the program. */
  readonly changes: readonly PassStage[];
  readonly warnings: readonly Warning[];
}

export function optimizeSource(program: Program, job: SourceJob): OptimizedSource {
  const changes: PassStage[] = [];
  const warnings: Warning[] = [];
  const optimization = optimizeProgram(program, {
    ...job,
    liveOut: { ...job.liveOut, warn: (warning) => warnings.push(warning) },
    wantsRemarks: true,
    onStage: (stage) => void (stage.kind === "pass" && stage.before !== stage.after && changes.push(stage)),
  });
  return { ...optimization, changes, warnings };
}

export interface ExplainedMark extends SourceMark {
  /** The node that the remarks are about: the mark's own, or for dead code that has none, the dead code around it. */
  readonly subject: Statement | Procedure;
  readonly remarks: readonly FullRemark[];
}

/** Whether `node` is the step or an invariant of a loop, and so is written in its head. */
const isInHeadOf = (loop: Statement | Procedure, node: Statement | Procedure): boolean =>
  loop.type !== "Procedure" && node.type !== "Procedure" && node.origin?.partOf === loop.origin?.id;

/** The marks of a source, each with what the passes said of it. Without an optimization, nothing is dead. */
export function explainedMarksOf(source: Program, optimization: Optimization | undefined): ExplainedMark[] {
  const isDead = optimization ? deadIn(source, optimization) : () => false;
  const locate = locator(source);
  const byPlace = new Multimap<string, FullRemark>();
  for (const remark of optimization?.remarks ?? []) byPlace.add(`${remark.line}:${remark.column}`, remark);

  type Explanation = Pick<ExplainedMark, "subject" | "remarks">;
  const explanations = new Map<Statement | Procedure, Explanation>();
  function explain(node: Statement | Procedure, deadAround: Explanation | undefined): void {
    const place = locate(node.origin?.start);
    const own = { subject: node, remarks: place ? byPlace.get(`${place.line}:${place.column}`) : [] };
    const explanation =
      deadAround && isDead(node) && (own.remarks.length === 0 || isInHeadOf(deadAround.subject, node))
        ? deadAround
        : own;
    explanations.set(node, explanation);
    for (const inner of node.type === "Procedure" ? node.body : bodiesOf(node).flat())
      explain(inner, isDead(node) ? explanation : undefined);
  }
  for (const node of [...(source.procedures ?? []), ...source.body]) explain(node, undefined);

  return marksOf(source, isDead).map((mark) => ({
    ...mark,
    ...(explanations.get(mark.node) as Explanation),
  }));
}
