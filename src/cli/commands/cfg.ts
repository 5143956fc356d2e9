import { STANDARD } from "../../files/paths.js";
import { defineCommand, flag, usageError } from "../arguments/command.js";
import { LIVE_OUT_FLAG, PROJECT_FLAGS, READING_FLAGS } from "../arguments/flags.js";
import { loadProject } from "../project/project.js";
import { meansSummaries } from "../project/summaries.js";
import { showGraphAt } from "../work/graph-input.js";
import { refuseOtherFormats, refuseToOverwrite } from "../work/output.js";

const FORMATS = ["text", "dot", "mermaid", "svg", "json"] as const;
const BY_EXTENSION = { svg: "svg", dot: "dot", gv: "dot", mmd: "mermaid", json: "json" } as const;

export default defineCommand({
  syntax: "cfg [file]",
  description: "Show or draw the control-flow graph, one for each procedure",
  flags: {
    format: flag.choice("--format <name>", "What to print", FORMATS),
    analysis: flag.text("--analysis <name>", "Show this analysis's sets at each block"),
    liveOut: LIVE_OUT_FLAG,
    output: flag.text("-o, --output <file>", "Write to this file; its extension sets the default format"),
    ...READING_FLAGS,
    ...PROJECT_FLAGS,
  },
  examples: [
    "whilec cfg program.while --analysis liveness -o program.svg",
    "whilec cfg program.while --format mermaid",
    "whilec cfg program.while --format json > graph.json",
  ],
  async run([path = STANDARD], flags) {
    refuseToOverwrite("-o", flags.output, path);
    if (!flags.format) {
      refuseOtherFormats(
        "-o",
        flags.output,
        `the formats are ${FORMATS.join(", ")}. For a picture, name a .svg file`,
      );
    }
    const project = await loadProject(flags);
    if (meansSummaries(flags.analysis, project))
      throw usageError("the summaries have no sets at blocks: use whilec analyze --analysis summaries");
    const analysis = flags.analysis === undefined ? undefined : project.catalogue.analysis(flags.analysis);
    const implied = Object.entries(BY_EXTENSION).find(([end]) =>
      flags.output?.toLowerCase().endsWith(`.${end}`),
    );
    return showGraphAt(path, project, flags, async (scope, warn) => {
      const { showGraph } = await import("../../report/graph/show-graph.js");
      return showGraph(scope, analysis, flags.format ?? implied?.[1] ?? "text", warn);
    });
  },
});
