import type { Cfg } from "../cfg/cfg.js";
import { graphNamed } from "../cfg/cfg.js";
import type { Part } from "./bodies.js";
import type { Identities } from "./identities.js";
import type { PipelineContext, Reason } from "./pass.js";
import type { Remarks, Turn } from "./remarks.js";
import type { Snapshot } from "./snapshot.js";

/** What the contexts of one pass's turn are made from. */
export interface TurnSetting {
  readonly turn: Turn;
  readonly round: number;
  readonly pipeline: readonly string[];
  readonly options: object;
  /** The program as it was written. */
  readonly original: Snapshot;
  readonly remarks: Remarks;
  readonly wantsRemarks: boolean;
  readonly identities: Identities;
  readonly timeout: number | undefined;
  readonly onProgress: ((text: string) => void) | undefined;
}

/** The context for one part of the program. */
export function contextFor(setting: TurnSetting, part: Part): PipelineContext {
  const { turn, round, pipeline, options, original, remarks, wantsRemarks, identities } = setting;
  const current = turn.snapshot;
  const procedure = part === "whole" ? undefined : part;
  const name = procedure?.name;
  /** For a procedure that a pass has made, the present program stands in for the source. */
  const source = (): Snapshot => (name === undefined || graphNamed(original.cfg, name) ? original : current);
  const evaluated = (reason: Reason | (() => Reason)): Reason =>
    typeof reason === "function" ? reason() : reason;

  return {
    round,
    pipeline,
    options,
    procedure,
    timeout: setting.timeout,
    progress: (text) => setting.onProgress?.(text),
    get liveOut() {
      return current.liveOutOf(name);
    },
    get cfg() {
      return graphNamed(current.cfg, name) as Cfg;
    },
    get callGraph() {
      return current.callGraph;
    },
    summaryOf: (callee) => current.summaryOf(callee),
    analysis: (analysis) => current.analysis(analysis),
    solve: (analysis, scope) => current.solve(analysis, scope),
    block: (node) => current.block(node),
    freshName: (stem = "t") => identities.freshName(stem, current.program),
    source: {
      get program() {
        if (part === "whole") return original.program;
        return source().bodyOf(procedure && source().callGraph.procedure(procedure.name));
      },
      get cfg() {
        return graphNamed(source().cfg, name) as Cfg;
      },
      get liveOut() {
        return source().liveOutOf(name);
      },
      statement: (node) => original.versionOf(node),
      analysis: (analysis) => original.analysis(analysis),
    },
    warn: (node, message) => remarks.warn(node, message),
    remark(node, reason) {
      if (wantsRemarks) remarks.add(turn, node, evaluated(reason));
    },
    remarkRemoval(node, reason, { brief = false } = {}) {
      if (wantsRemarks) remarks.addRemoval(turn, node, evaluated(reason), brief);
    },
  };
}
