import { MOST_JOBS } from "../../pipeline/config.js";
import { SETTINGS } from "../../syntax/dialect-settings.js";
import { flag } from "./command.js";

// Flags that several commands share.

export const LIVE_OUT_FLAG = flag.list(
  "--live-out <names>",
  "The variables that are results: x,y or all or none",
);

export const CONFIG_FLAGS = {
  config: flag.text("--config <file>", "Use this config file in place of the nearest whilec.config.*"),
  noConfig: flag.toggle("--no-config", "Use no config file"),
};

export const PROJECT_FLAGS = {
  plugin: flag.repeatable(
    "--plugin <module>",
    "Load passes and analyses from a file or a package (repeatable)",
  ),
  ...CONFIG_FLAGS,
};

export const DESTINATION_FLAGS = {
  output: flag.text("-o, --output <file>", "Write the result to this file"),
  outDir: flag.text("--out-dir <folder>", "Write the results into this folder"),
  write: flag.toggle("--write", "Replace each file by its result"),
  diff: flag.toggle("--diff", "Show the changes as a unified diff"),
  check: flag.toggle("--check", "Write nothing; list what would change, and exit 1 if anything would"),
};

export const LAYOUT_FLAGS = {
  printWidth: flag.integer("--print-width <n>", "Wrap expressions at this column (default: 80)", 1_000_000),
  tabWidth: flag.integer("--tab-width <n>", "Columns for one level of indentation (default: 2)", 64),
  useTabs: flag.toggle("--use-tabs", "Indent with tabs"),
};

export const READING_FLAGS = {
  dialect: flag.list("--dialect <settings>", `Where courses disagree: ${SETTINGS.join(", ")}`),
  encoding: flag.text(
    "--encoding <name>",
    "How files without a byte-order mark are encoded, as in windows-1251",
  ),
};

export const SEARCH_FLAGS = {
  ignore: flag.repeatable("--ignore <glob>", "Leave out these files or folders (repeatable)"),
  stdinFilepath: flag.text("--stdin-filepath <name>", "The name of the file that standard input stands for"),
};

export const TIMEOUT_FLAG = flag.seconds(
  "--timeout <seconds>",
  "Give up a file's proofs after so long (default: 30)",
);

export const JOBS_FLAG = flag.integer(
  "--jobs <n>",
  "Work on so many files at once (default: one for each core, if the work is long)",
  MOST_JOBS,
);
