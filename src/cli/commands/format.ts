import { BLOCK_STYLES } from "../../syntax/print/delimiters.js";
import { defineCommand, flag } from "../arguments/command.js";
import {
  CONFIG_FLAGS,
  DESTINATION_FLAGS,
  JOBS_FLAG,
  LAYOUT_FLAGS,
  READING_FLAGS,
  SEARCH_FLAGS,
} from "../arguments/flags.js";
import { loadProject } from "../project/project.js";
import { inputsOf, layoutOf, readingOf } from "../project/settings.js";
import { runBatch } from "../work/batch.js";
import { type FormatTask, formatting } from "../work/format-file.js";

export default defineCommand({
  syntax: "format [...files]",
  description: "Lay out files, folders or globs, each in its own spelling",
  flags: {
    blocks: flag.choice("--blocks <style>", "Convert every body to one style", BLOCK_STYLES),
    jobs: JOBS_FLAG,
    ...DESTINATION_FLAGS,
    ...SEARCH_FLAGS,
    ...READING_FLAGS,
    ...LAYOUT_FLAGS,
    ...CONFIG_FLAGS,
  },
  examples: [
    "whilec format program.while --blocks od-fi",
    "whilec format homework/ --write",
    'whilec format "**/*.while" --check --tab-width 4',
  ],
  async run(paths, flags) {
    const project = await loadProject(flags);
    const task: FormatTask = {
      command: "format",
      layout: { ...layoutOf(project, flags), blocks: flags.blocks },
    };
    return runBatch({
      inputs: await inputsOf(project, paths, flags),
      reading: await readingOf(project.config, flags),
      flags,
      task,
      transform: formatting(task),
      jobs: flags.jobs ?? project.config.jobs,
    });
  },
});
