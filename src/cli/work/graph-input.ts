import { type Cfg, variablesOfCfg } from "../../cfg/cfg.js";
import { cfgFromJson, looksLikeCfgJson } from "../../cfg/json.js";
import { lower } from "../../cfg/lower.js";
import type { AnalysisScope } from "../../dataflow/analysis.js";
import { liveOutOfGraph } from "../../pipeline/live-out.js";
import type { Program } from "../../syntax/ast.js";
import type { ExitCode } from "../arguments/command.js";
import type { Project } from "../project/project.js";
import { writeResult } from "./output.js";
import { Subject } from "./subject.js";

interface GraphFlags {
  readonly liveOut?: readonly string[] | undefined;
  readonly output?: string | undefined;
}

/** What `analyze` and `cfg` share: reads the graph at `path`, and writes what `show` makes of it. */
export function showGraphAt(
  path: string,
  project: Project,
  flags: GraphFlags,
  show: (scope: AnalysisScope) => Promise<Iterable<string>>,
): Promise<ExitCode> {
  const subject = new Subject(path);
  return subject.attempt(async () => {
    writeResult(flags.output, await show(await readGraph(subject, project, flags.liveOut)));
    return 0;
  });
}

/** Reads a program, or a graph in JSON. */
async function readGraph(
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
