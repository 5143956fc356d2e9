import { STANDARD } from "../../files/paths.js";
import { defineCommand, flag, usageError } from "../arguments/command.js";
import { DESTINATION_FLAGS, LIVE_OUT_FLAG, PROJECT_FLAGS, READING_FLAGS } from "../arguments/flags.js";
import { loadProject } from "../project/project.js";
import { meansSummaries } from "../project/summaries.js";
import { showGraphAt } from "../work/graph-input.js";
import { refuseOtherFormats, refuseToOverwrite } from "../work/output.js";

const FORMATS = ["text", "table", "latex", "json"] as const;

export default defineCommand({
  syntax: "analyze [file]",
  description: "Solve a dataflow analysis on a program, or on a CFG in JSON",
  flags: {
    analysis: flag.text("--analysis <name>", 'Which one; "whilec passes" lists them (default: liveness)'),
    liveOut: LIVE_OUT_FLAG,
    equations: flag.toggle("--equations", "Show gen, kill and the equations"),
    steps: flag.toggle("--steps", "Show the Kleene chain, from bottom to the first repeat"),
    answer: flag.text("--answer <file>", "Check a table of your own, and say where it goes wrong"),
    format: flag.choice("--format <name>", "What to print", FORMATS),
    output: DESTINATION_FLAGS.output,
    ...READING_FLAGS,
    ...PROJECT_FLAGS,
  },
  examples: [
    "whilec analyze program.while --equations --steps --format table",
    "whilec analyze program.while --analysis reaching-definitions --format latex",
    "whilec analyze program.while --answer mine.txt",
    "whilec analyze procedures.while --analysis summaries",
    "whilec analyze graph.json --live-out x",
  ],
  async run([path = STANDARD], flags) {
    refuseToOverwrite("-o", flags.output, path);
    if (!flags.format) refuseOtherFormats("-o", flags.output, `the formats are ${FORMATS.join(", ")}`);
    const project = await loadProject(flags);
    if (meansSummaries(flags.analysis, project)) {
      if (flags.equations || flags.steps || flags.answer !== undefined)
        throw usageError("the summaries have no --equations, --steps or --answer");
      return showGraphAt(path, project, flags, async ({ cfg }, warn) => {
        const { showSummaries } = await import("../../report/analysis/summaries.js");
        return showSummaries(cfg, flags.format, warn);
      });
    }
    const analysis = project.catalogue.analysis(flags.analysis ?? "liveness");
    if (flags.answer !== undefined) {
      const { checkAnswer } = await import("../work/answer.js");
      return checkAnswer(path, flags.answer, analysis, project, flags);
    }
    return showGraphAt(path, project, flags, async (scope, warn) => {
      const { showAnalysis } = await import("../../report/analysis/show-analysis.js");
      return showAnalysis(analysis, scope, flags, warn);
    });
  },
});
