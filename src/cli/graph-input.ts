import { type Cfg, variablesOfCfg } from "../cfg/cfg.js";
import { cfgFromJson, looksLikeCfgJson } from "../cfg/json.js";
import { lower } from "../cfg/lower.js";
import type { AnalysisScope } from "../dataflow/analysis.js";
import { liveOutOfGraph } from "../pipeline/live-out.js";
import type { Program } from "../syntax/ast.js";
import type { Subject } from "./messages.js";
import type { Project } from "./project.js";

/** Reads what `analyze` and `cfg` work on: a program, or a graph in JSON. */
export async function readGraph(
  subject: Subject,
  { config }: Project,
  option: readonly string[] | undefined,
): Promise<AnalysisScope> {
  const { path, text } = await subject.read();
  const isGraph = /\.json$/i.test(path) || looksLikeCfgJson(text);
  const program: Program | undefined = isGraph ? undefined : await subject.parse();
  const cfg: Cfg = program ? lower(program) : cfgFromJson(text);
  const request = { option, config: config.liveOut, warn: subject.warn };
  return { cfg, liveOut: liveOutOfGraph({ program, variables: () => variablesOfCfg(cfg) }, request).names };
}
