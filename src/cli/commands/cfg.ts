import { usageError } from "../../error.js";
import { STANDARD } from "../../files/paths.js";
import { VIEWS } from "../../report/views/names.js";
import { defineCommand, flag } from "../arguments/command.js";
import { LIVE_OUT_FLAG, PROJECT_FLAGS, READING_FLAGS } from "../arguments/flags.js";
import { loadProject } from "../project/project.js";
import { meansSummaries } from "../project/summaries.js";
import { showGraphAt } from "../work/graph-input.js";
import { formatImpliedBy, refuseOtherFormats, refuseToOverwrite } from "../work/output.js";

const FORMATS = ["text", "dot", "mermaid", "svg", "json", "table", "latex"] as const;
const BY_EXTENSION = { svg: "svg", dot: "dot", gv: "dot", mmd: "mermaid", json: "json" } as const;

export default defineCommand({
  syntax: "cfg [file]",
  description: "Show or draw the control-flow graph, one for each procedure",
  flags: {
    format: flag.choice("--format <name>", "What to print", FORMATS),
    view: flag.choice("--view <name>", "Show this in place of the graph", VIEWS),
    analysis: flag.text("--analysis <name>", "Show this analysis's sets at each block"),
    liveOut: LIVE_OUT_FLAG,
    output: flag.text("-o, --output <file>", "Write to this file; its extension sets the default format"),
    ...READING_FLAGS,
    ...PROJECT_FLAGS,
  },
  examples: [
    "whilec cfg program.while --analysis liveness -o program.svg",
    "whilec cfg program.while --format mermaid",
    "whilec cfg program.while --view ssa --format table",
    "whilec cfg program.while --view interference -o registers.svg",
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
    const { view } = flags;
    const implied = formatImpliedBy(
      flags.output,
      view ? ({ ...BY_EXTENSION, md: "table", tex: "latex" } as const) : BY_EXTENSION,
    );
    const format = flags.format ?? implied ?? "text";
    if (view !== undefined) {
      if (analysis) throw usageError("--view shows no sets at blocks, so it takes no --analysis");
      return showGraphAt(path, project, flags, async (scope, warn) => {
        const { showView } = await import("../../report/views/show-view.js");
        return showView(view, scope, format, warn);
      });
    }
    if (format === "table" || format === "latex")
      throw usageError(`--format ${format} needs a --view: ${VIEWS.join(", ")}`);
    return showGraphAt(path, project, flags, async (scope, warn) => {
      const { showGraph } = await import("../../report/graph/show-graph.js");
      return showGraph(scope, analysis, format, warn);
    });
  },
});
