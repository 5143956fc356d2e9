import { type FlagValues, flag } from "./command.js";
import {
  DESTINATION_FLAGS,
  JOBS_FLAG,
  LAYOUT_FLAGS,
  LIVE_OUT_FLAG,
  PROJECT_FLAGS,
  READING_FLAGS,
  SEARCH_FLAGS,
  TIMEOUT_FLAG,
} from "./flags.js";

export const OPTIMIZE_FLAGS = {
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
  jobs: JOBS_FLAG,
  ...DESTINATION_FLAGS,
  ...SEARCH_FLAGS,
  ...READING_FLAGS,
  ...PROJECT_FLAGS,
  ...LAYOUT_FLAGS,
};

export type OptimizeFlags = FlagValues<typeof OPTIMIZE_FLAGS>;
