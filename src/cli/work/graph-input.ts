import type { Cfg } from "../../cfg/cfg.js";
import { cfgFromJson, looksLikeCfgJson } from "../../cfg/json.js";
import type { AnalysisScope } from "../../dataflow/analysis.js";
import type { Warning } from "../../error.js";
import { lowerWithSummaries } from "../../interprocedural/summarize.js";
import { liveOutOfGraph } from "../../pipeline/live-out.js";
import type { Project } from "../../project/modules.js";
import { liveOutCandidatesOf } from "../../report/procedures.js";
import type { Program } from "../../syntax/ast.js";
import type { ExitCode, FlagValues } from "../arguments/command.js";
import type { READING_FLAGS } from "../arguments/flags.js";
import { readingOf } from "../project/settings.js";
import { writeResult } from "./output.js";
import { createGraphs } from "./procedure-graphs.js";
import { SourceFile } from "./source-file.js";

export interface GraphFlags extends FlagValues<typeof READING_FLAGS> {
  readonly liveOut?: readonly string[] | undefined;
  readonly format?: string | undefined;
  readonly output?: string | undefined;
}

/** What `analyze` and `cfg` share: reads the graph at `path`, and writes what `show` makes of it. */
export async function showGraphAt(
  path: string,
  project: Project,
  flags: GraphFlags,
  show: (scope: AnalysisScope, warn: (warning: Warning) => void) => Promise<Iterable<string>>,
): Promise<ExitCode> {
  const file = new SourceFile(path, await readingOf(project.config, flags));
  return file.attempt(flags.format, async () => {
    writeResult(flags.output, await show(await readGraph(file, project, flags.liveOut), file.warn));
    return 0;
  });
}

/** Reads a program, or a graph in JSON. */
export async function readGraph(
  file: SourceFile,
  { config }: Project,
  option: readonly string[] | undefined,
): Promise<AnalysisScope> {
  const { text } = await file.read();
  const isGraph = /\.json$/i.test(file.path) || looksLikeCfgJson(text);
  const program: Program | undefined = isGraph ? undefined : await file.parse();
  const cfg: Cfg = program ? lowerWithSummaries(program) : cfgFromJson(text, createGraphs);
  const request = { option, config: config.liveOut, warn: file.warn };
  return {
    cfg,
    liveOut: liveOutOfGraph({ program, variables: () => liveOutCandidatesOf(cfg) }, request).names,
  };
}
