import { statSync } from "node:fs";
import { describeVerification, THOROUGH } from "../../equivalence/testing/verify.js";
import { usageError } from "../../error.js";
import type { Inputs } from "../../files/find.js";
import { STANDARD } from "../../files/paths.js";
import { readText } from "../../files/read.js";
import { type Optimization, optimizeProgram, resultOf } from "../../pipeline/job.js";
import { describeLiveOut, type LiveOut } from "../../pipeline/live-out.js";
import type { Remark } from "../../pipeline/pass.js";
import type { PassStage, Stage } from "../../pipeline/stage.js";
import { escapeControls } from "../../report/escape.js";
import { printKeepingLayout } from "../../syntax/edit/keep-layout.js";
import { parse } from "../../syntax/parse/parse.js";
import { print } from "../../syntax/print/print.js";
import { variablesOf } from "../../syntax/scope.js";
import { count } from "../../wording.js";
import { defineCommand, type FlagValues, flag } from "../arguments/command.js";
import {
  DESTINATION_FLAGS,
  LAYOUT_FLAGS,
  LIVE_OUT_FLAG,
  PROJECT_FLAGS,
  READING_FLAGS,
  SEARCH_FLAGS,
  TIMEOUT_FLAG,
} from "../arguments/flags.js";
import { loadProject } from "../project/project.js";
import { inputsOf, layoutOf, pipelineOf, readingOf } from "../project/settings.js";
import { place } from "../terminal/messages.js";
import { stderr } from "../terminal/streams.js";
import { runBatch } from "../work/batch.js";
import type { Transformed } from "../work/batch-item.js";
import { refuseOtherFormats, refuseToOverwrite, writeResult } from "../work/output.js";
import type { ReadOptions, SourceFile } from "../work/source-file.js";

const FLAGS = {
  liveOut: LIVE_OUT_FLAG,
  level: flag.choice(
    "-O, --level <n>",
    "The level (default: 1); 2 uncovers more dead code, 3 reasons about values, 4 proves",
    ["1", "2", "3", "4"],
  ),
  passes: flag.list(
    "--passes <names>",
    "Run exactly these passes, in this order; O2 stands for that level's",
  ),
  keepLayout: flag.toggle("--keep-layout", "Edit only what changes, and leave the rest of the text as it is"),
  noKeepLayout: flag.toggle("--no-keep-layout", "Print the result anew, whatever the config says"),
  explain: flag.toggle("--explain", "Say what was changed and why"),
  trace: flag.toggle("--trace", "Show each stage, its time and its changes"),
  verify: flag.toggle("--verify", "Test each change by running the program before and after"),
  noVerify: flag.toggle("--no-verify", "Do not test the changes, whatever the config says"),
  prove: flag.toggle("--prove", "Prove each change right, for every input"),
  noProve: flag.toggle("--no-prove", "Do not prove the changes, whatever the config says"),
  timeout: TIMEOUT_FLAG,
  report: flag.text("--report <file>", "Write an HTML page that shows the work"),
  format: flag.choice("--format <name>", "What to print", ["text", "json"]),
  ...DESTINATION_FLAGS,
  ...SEARCH_FLAGS,
  ...READING_FLAGS,
  ...PROJECT_FLAGS,
  ...LAYOUT_FLAGS,
};

export default defineCommand({
  syntax: "optimize [...files]",
  description: "Remove dead code from files, folders or globs",
  flags: FLAGS,
  examples: [
    "whilec optimize program.while --explain",
    "whilec optimize program.while --live-out x,y -O2 --report report.html",
    "whilec optimize program.while -O3 --prove",
    "whilec optimize homework/ --check",
    "whilec optimize program.while --plugin ./my-pass.ts --verify --trace",
  ],
  async run(paths, flags) {
    const project = await loadProject(flags, {
      mayNeedLevel4: flags.level === "4" || flags.passes !== undefined,
    });
    const inputs = await inputsOf(project, paths, flags);
    checkFlags(flags, inputs);
    const reading = await readingOf(project.config, flags);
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
    const elsewhere =
      flags.liveOut && inputs.files.length > 1
        ? await namesFoundIn(inputs, reading, flags.liveOut)
        : undefined;

    async function transform(subject: SourceFile): Promise<Transformed> {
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
          knownElsewhere: elsewhere,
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
      comment(subject.name, optimization, flags, inputs.isSingle);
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
    }

    return runBatch({ inputs, flags, reading, asJson, transform });
  },
});

function checkFlags({ report, output, format, diff }: FlagValues<typeof FLAGS>, { files }: Inputs): void {
  if (format === "json" && diff) throw usageError("--diff and --format json cannot be used together");
  if (report === undefined || files.length === 0) return;
  refuseOtherFormats("--report", report, "it writes HTML");
  if (report === STANDARD) throw usageError("--report needs the name of a file");
  if (files.length > 1) throw usageError(`--report takes one input, but there are ${files.length}`);
  for (const precious of [files[0].path, output]) refuseToOverwrite("--report", report, precious);
}

/** Tells which of `names` some input has. It stops reading once it has seen them all. */
async function namesFoundIn(
  { files }: Inputs,
  reading: ReadOptions,
  names: readonly string[],
): Promise<(name: string) => boolean> {
  const found = new Set(["all", "none"].filter((keyword) => names.length === 1 && names[0] === keyword));
  for (const { path } of files) {
    if (names.every((name) => found.has(name))) break;
    try {
      // A pipe can be read only once.
      if (path === STANDARD || !statSync(path).isFile()) continue;
      const { text } = await readText(path, reading.encoding);
      for (const name of variablesOf(parse(text, { ...reading, extensions: "all" }))) found.add(name);
    } catch {
      // A bad file is reported when its turn comes.
    }
  }
  return (name) => found.has(name);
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
function comment(
  path: string,
  optimization: Optimization,
  flags: FlagValues<typeof FLAGS>,
  isSingle: boolean,
): void {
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
