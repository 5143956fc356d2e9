import { STRATEGIES } from "../../dataflow/steps.js";
import { usageError } from "../../error.js";
import { STANDARD } from "../../files/paths.js";
import { defineCommand, flag } from "../arguments/command.js";
import { DESTINATION_FLAGS, LIVE_OUT_FLAG, PROJECT_FLAGS, READING_FLAGS } from "../arguments/flags.js";
import { loadProject } from "../project/project.js";
import { meansSummaries } from "../project/summaries.js";
import { report } from "../terminal/messages.js";
import { showGraphAt } from "../work/graph-input.js";
import { formatImpliedBy, refuseOtherFormats, refuseToOverwrite } from "../work/output.js";

const FORMATS = ["text", "table", "latex", "json", "csv"] as const;
const BY_EXTENSION = { csv: "csv", json: "json", md: "table", tex: "latex" } as const;

export default defineCommand({
  syntax: "analyze [file]",
  description: "Solve a dataflow analysis on a program, or on a CFG in JSON",
  flags: {
    analysis: flag.text(
      "--analysis <name>",
      'Which one; "whilec passes" lists them (default: liveness, or what an answer names)',
    ),
    liveOut: LIVE_OUT_FLAG,
    equations: flag.toggle("--equations", "Show gen, kill and the equations"),
    steps: flag.toggle("--steps", "Show the Kleene chain, from bottom to the first repeat"),
    strategy: flag.choice("--strategy <name>", "Show the steps of this way to iterate", STRATEGIES),
    answer: flag.repeatable("--answer <file>", "Check a table of your own, and say where it goes wrong"),
    answers: flag.repeatable(
      "--answers <folder>",
      "Grade each file of a folder or a glob, one row each (repeatable)",
    ),
    format: flag.choice("--format <name>", "What to print", FORMATS),
    output: DESTINATION_FLAGS.output,
    ...READING_FLAGS,
    ...PROJECT_FLAGS,
  },
  examples: [
    "whilec analyze program.while --equations --steps --format table",
    "whilec analyze program.while --analysis reaching-definitions --format latex",
    "whilec analyze program.while --strategy worklist",
    "whilec analyze program.while --answer mine.txt",
    "whilec analyze program.while --answers class/ -o grades.csv",
    "whilec analyze procedures.while --analysis summaries",
    "whilec analyze graph.json --live-out x",
  ],
  async run([path = STANDARD], flags) {
    refuseToOverwrite("-o", flags.output, path);
    if (!flags.format) refuseOtherFormats("-o", flags.output, `the formats are ${FORMATS.join(", ")}`);
    const { answer, answers, format, strategy } = flags;
    const grades = answer !== undefined || answers !== undefined;
    const showsWork = flags.equations || flags.steps || strategy !== undefined;
    if (answer && answers)
      throw usageError("choose --answer for one file in full, or --answers for a row each");
    if (grades && showsWork)
      throw usageError("an answer is graded without --equations, --steps or --strategy");
    const project = await loadProject(flags);
    const isSummaries = meansSummaries(flags.analysis, project);
    if (isSummaries && (grades || showsWork))
      throw usageError("the summaries have no --equations, --steps or --answer");

    if (grades) {
      const { checkAnswer, checkAnswers } = await import("../work/answer.js");
      const analysis = flags.analysis === undefined ? undefined : project.catalogue.analysis(flags.analysis);
      const exercise = { path, analysis, project };
      if (answer === undefined) {
        const implied = formatImpliedBy(flags.output, BY_EXTENSION);
        return checkAnswers(exercise, answers ?? [], { ...flags, format: format ?? implied });
      }
      const last = answer[answer.length - 1];
      if (answer.length > 1)
        await report("warning", {
          message: `only the last --answer counts, ${last}: --answers grades several files`,
        });
      return checkAnswer(exercise, last, flags);
    }
    if (format === "csv") throw usageError("--format csv is for the grades of --answers");
    if (isSummaries) {
      return showGraphAt(path, project, flags, async ({ cfg }, warn) => {
        const { showSummaries } = await import("../../report/analysis/summaries.js");
        return showSummaries(cfg, format, warn);
      });
    }
    const analysis = project.catalogue.analysis(flags.analysis ?? "liveness");
    return showGraphAt(path, project, flags, async (scope, warn) => {
      const { showAnalysis } = await import("../../report/analysis/show-analysis.js");
      return showAnalysis(analysis, scope, { ...flags, format }, warn);
    });
  },
});
