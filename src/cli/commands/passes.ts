import type { Plugin } from "../../pipeline/catalogue.js";
import { defineCommand, flag } from "../arguments/command.js";
import { PROJECT_FLAGS } from "../arguments/flags.js";
import { loadProject } from "../project/project.js";
import { meansSummaries, SUMMARIES } from "../project/summaries.js";
import { stdout } from "../terminal/streams.js";

export default defineCommand({
  syntax: "passes",
  description: "List the passes and analyses, plugins included",
  flags: { format: flag.choice("--format <name>", "What to print", ["text", "json"]), ...PROJECT_FLAGS },
  examples: ["whilec passes", "whilec passes --plugin ./my-pass.ts"],
  async run(_, flags) {
    const project = await loadProject(flags, { mayNeedLevel4: true });
    const { catalogue } = project;
    const entry = ({ name, description = "" }: Plugin): { name: string; description: string } => ({
      name,
      description,
    });
    const passes = catalogue.orderedPasses.map((pass) => ({
      ...entry(pass),
      level: catalogue.levels.get(pass),
    }));
    const analyses = catalogue.analyses.map((analysis) => ({
      ...entry(analysis),
      direction: analysis.direction,
    }));
    if (flags.format === "json") {
      stdout.write(`${JSON.stringify({ passes, analyses }, null, 2)}\n`);
      return 0;
    }
    const width = Math.max(...[...passes, ...analyses].map(({ name }) => name.length));
    const row = (name: string, tag: string, description: string): string =>
      `${`  ${name.padEnd(width)}  ${tag.padEnd(8)}  ${description}`.trimEnd()}\n`;
    stdout.writeAll([
      "Passes:\n",
      ...passes.map(({ name, level, description }) =>
        row(name, level ? `-O${level}` : "plugin", description),
      ),
      "\nAnalyses:\n",
      ...analyses.map(({ name, direction, description }) => row(name, direction, description)),
      ...(meansSummaries(SUMMARIES.name, project)
        ? [row(SUMMARIES.name, "calls", SUMMARIES.description)]
        : []),
    ]);
    return 0;
  },
});
