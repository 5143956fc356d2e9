import { statSync } from "node:fs";
import { usageError } from "../../error.js";
import type { Inputs } from "../../files/find.js";
import { STANDARD } from "../../files/paths.js";
import { readText } from "../../files/read.js";
import type { Config } from "../../pipeline/config.js";
import { parse } from "../../syntax/parse/parse.js";
import { variablesOf } from "../../syntax/scope.js";
import { defineCommand } from "../arguments/command.js";
import { OPTIMIZE_FLAGS, type OptimizeFlags } from "../arguments/optimize-flags.js";
import { inputsOf, pipelineOf, readingOf } from "../project/settings.js";
import { runBatch } from "../work/batch.js";
import { type OptimizeTask, optimizing, projectToOptimize } from "../work/optimize-file.js";
import { refuseOtherFormats, refuseToOverwrite } from "../work/output.js";
import type { ReadOptions } from "../work/source-file.js";

export default defineCommand({
  syntax: "optimize [...files]",
  description: "Remove dead code from files, folders or globs",
  flags: OPTIMIZE_FLAGS,
  examples: [
    "whilec optimize program.while --explain",
    "whilec optimize program.while --live-out x,y -O2 --report report.html",
    "whilec optimize program.while -O3 --prove",
    "whilec optimize homework/ --check",
    "whilec optimize program.while --plugin ./my-pass.ts --verify --trace",
  ],
  async run(paths, flags) {
    const project = await projectToOptimize(flags);
    const inputs = await inputsOf(project, paths, flags);
    checkFlags(flags, inputs);
    const reading = await readingOf(project.config, flags);
    const hasPlugins = pipelineOf(project, flags.level, flags.passes).passes.some(
      (pass) => !project.catalogue.builtIn.has(pass),
    );
    const task: OptimizeTask = {
      command: "optimize",
      flags,
      settings: hasPlugins ? undefined : asPlainData(project.config),
      isSingle: inputs.isSingle,
      namesInBatch:
        flags.liveOut && inputs.files.length > 1
          ? await namesFoundIn(inputs, reading, flags.liveOut)
          : undefined,
    };
    return runBatch({
      inputs,
      flags,
      reading,
      task,
      transform: await optimizing(task, project),
      // A plugin may keep state from one file to the next, which workers would not share.
      jobs: flags.jobs ?? project.config.jobs ?? (hasPlugins ? 1 : undefined),
      asJson: flags.format === "json",
    });
  },
});

const asPlainData = ({ plugins: _, passes, ...settings }: Config): Config => ({
  ...settings,
  passes: passes?.map((pass) => (typeof pass === "string" ? pass : pass.name)),
});

function checkFlags({ report, output, format, diff }: OptimizeFlags, { files }: Inputs): void {
  if (format === "json" && diff) throw usageError("--diff and --format json cannot be used together");
  if (report === undefined || files.length === 0) return;
  refuseOtherFormats("--report", report, "it writes HTML");
  if (report === STANDARD) throw usageError("--report needs the name of a file");
  if (files.length > 1) throw usageError(`--report takes one input, but there are ${files.length}`);
  for (const precious of [files[0].path, output]) refuseToOverwrite("--report", report, precious);
}

/** Those of `names` that some input has. It stops reading once it has seen them all. */
async function namesFoundIn(
  { files }: Inputs,
  reading: ReadOptions,
  names: readonly string[],
): Promise<Set<string>> {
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
  return new Set(names.filter((name) => found.has(name)));
}
