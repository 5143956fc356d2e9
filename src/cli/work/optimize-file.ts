import { describeVerification, THOROUGH } from "../../equivalence/testing/verify.js";
import type { Config } from "../../pipeline/config.js";
import { type Optimization, optimizeProgram, resultOf } from "../../pipeline/job.js";
import { describeLiveOut, type LiveOut } from "../../pipeline/live-out.js";
import type { Remark } from "../../pipeline/pass.js";
import type { PassStage, Stage } from "../../pipeline/stage.js";
import type { Project } from "../../project/modules.js";
import { escapeControls } from "../../report/escape.js";
import { printKeepingLayout } from "../../syntax/edit/keep-layout.js";
import { print } from "../../syntax/print/print.js";
import { count } from "../../wording.js";
import type { OptimizeFlags } from "../arguments/optimize-flags.js";
import { builtInProject, loadProject } from "../project/project.js";
import { layoutOf, pipelineOf } from "../project/settings.js";
import { place } from "../terminal/messages.js";
import { stderr } from "../terminal/streams.js";
import type { Transform } from "./batch-item.js";
import { writeResult } from "./output.js";

// What `whilec optimize` does to one file.

export interface OptimizeTask {
  readonly command: "optimize";
  readonly flags: OptimizeFlags;
  /** The config as plain data. Undefined if a pass is a plugin's, so that a worker must load the user's modules itself. */
  readonly settings: Config | undefined;
  readonly isSingle: boolean;
  /** With several inputs: the names from `--live-out` that at least one of them has. */
  readonly namesInBatch: ReadonlySet<string> | undefined;
}

export function projectToOptimize(flags: OptimizeFlags, settings?: Config): Promise<Project> {
  const mayNeedLevel4 =
    Number(flags.level ?? settings?.level) === 4 || (flags.passes ?? settings?.passes) !== undefined;
  return settings ? builtInProject(settings, { mayNeedLevel4 }) : loadProject(flags, { mayNeedLevel4 });
}

export async function optimizing(
  { flags, isSingle, namesInBatch }: OptimizeTask,
  project: Project,
): Promise<Transform> {
  const { config, catalogue } = project;
  const pipeline = pipelineOf(project, flags.level, flags.passes);
  if (pipeline.passes.some((pass) => catalogue.levels.get(pass) === 4))
    (await import("../../prove/z3.js")).requireZ3();
  const timeout = flags.timeout ?? config.timeout;
  const layout = layoutOf(project, flags);
  const keepLayout = !flags.noKeepLayout && (flags.keepLayout ?? config.keepLayout);
  const verify = !flags.noVerify && (flags.verify ?? config.verify);
  const prove = !flags.noProve && (flags.prove ?? config.prove);
  const proving = prove ? await import("../../prove/prover.js") : undefined;
  const asJson = flags.format === "json";

  return async (subject) => {
    const source = await subject.parse();
    const trace = flags.trace && (await import("../terminal/trace.js")).tracer(subject.name, layout);
    const changes: PassStage[] = [];
    const onStage = (stage: Stage): void => {
      trace?.(stage);
      if (flags.report !== undefined && stage.kind === "pass" && stage.before !== stage.after) {
        changes.push(stage);
      }
    };
    const optimization = optimizeProgram(source, {
      ...pipeline,
      builtIn: catalogue.builtIn,
      liveOut: {
        option: flags.liveOut,
        config: config.liveOut,
        knownElsewhere: namesInBatch && ((name) => namesInBatch.has(name)),
        warn: subject.warn,
      },
      wantsRemarks: Boolean(flags.explain || flags.check || flags.report || asJson),
      verify: verify ? THOROUGH : undefined,
      onStage: trace || flags.report ? onStage : undefined,
      prove: proving?.proverWithin(timeout),
      timeout,
      onProgress: (text) => stderr.progress(`${place(subject.name)}: ${text}`),
      fileArgument: subject.argument,
    });
    const { program, changed } = optimization;
    const { text } = await subject.read();
    const { code, kept } = keepLayout
      ? printKeepingLayout(program, { text, program: source }, layout, subject.warn)
      : { code: print(program, layout), kept: [] };
    await subject.reportWarnings();
    comment(subject.name, optimization, flags, isSingle);
    if (flags.report !== undefined) {
      const { reportPage } = await import("../../report/page/page.js");
      const title = subject.name;
      writeResult(flags.report, [await reportPage({ title, source, optimization, code, changes, layout })]);
    }
    const json = asJson
      ? { ...resultOf(optimization, code, subject.warnings), program: undefined }
      : undefined;
    return {
      program,
      code,
      kept,
      changed,
      findings: flags.check ? findingsOf(subject.name, optimization) : [],
      json,
    };
  };
}

function remarkLine(path: string, remark: Remark): string {
  return `${place(path, remark)}: ${escapeControls(remark.message)} [${remark.pass}]`;
}

function findingsOf(path: string, { changed, remarks }: Optimization): string[] {
  if (!changed) return [];
  if (remarks.length === 0) return [`${place(path)}: the passes would change this file`];
  return remarks.map((remark) => remarkLine(path, remark));
}

/** Everything that goes to standard error beside a result. */
function comment(path: string, optimization: Optimization, flags: OptimizeFlags, isSingle: boolean): void {
  const { changed, remarks, liveOut, verification, stepsProved } = optimization;
  if (flags.explain) {
    // `--check` lists the remarks itself.
    const lines = flags.check && changed ? [] : remarks.map((remark) => remarkLine(path, remark));
    if (!changed) lines.push(`${place(path)}: nothing to remove`);
    stderr.line([`${place(path)}: ${describeLiveOut(liveOut)}`, ...lines].join("\n"));
  }
  if (verification) stderr.line(`${place(path)}: verify: ${describeVerification(verification)}`);
  if (stepsProved !== undefined) {
    const outcome =
      stepsProved === 0
        ? "nothing changed, so there was nothing to prove"
        : `${count(stepsProved, "step")} proved, for every input`;
    stderr.line(`${place(path)}: prove: ${outcome}`);
  }
  if (!changed && isSingle && stderr.isTerminal && isAllByDefault(liveOut)) {
    stderr.line(
      "hint: nothing was removed, as every variable counts as a result; name the real ones with --live-out",
    );
  }
}

const isAllByDefault = ({ source, names }: LiveOut): boolean => source === "silent" && names.size > 0;
