import { readFileSync } from "node:fs";
import { join } from "node:path";
import { BUILT_IN_PASSES } from "../../../passes/index.js";
import { WhilecError } from "../../error.js";
import { lowerWithSummaries } from "../../interprocedural/summarize.js";
import { Catalogue } from "../../pipeline/catalogue.js";
import { type LiveOutRequest, liveOutOfGraph } from "../../pipeline/live-out.js";
import { pageOpeningOn } from "../../playground/embed-work.js";
import { MOST_BLOCKS } from "../../playground/views.js";
import { UNSOLVED_EXERCISE, type Work } from "../../playground/work.js";
import { blocksOf, liveOutCandidatesOf } from "../../report/procedures.js";
import type { Program } from "../../syntax/ast.js";
import { withPlainLineEnds } from "../../syntax/parse/parse.js";
import { count } from "../../wording.js";
import { defineCommand, flag, usageError } from "../arguments/command.js";
import { CONFIG_FLAGS, LIVE_OUT_FLAG, READING_FLAGS } from "../arguments/flags.js";
import { loadSettings } from "../project/project.js";
import { readingOf } from "../project/settings.js";
import { isTerminal } from "../terminal/streams.js";
import { refuseOtherFormats, refuseToOverwrite, writeResult } from "../work/output.js";
import { SourceFile } from "../work/source-file.js";

/** The fields that make a page an exercise, which it must grade as `analyze --answer` does. */
function exerciseOn(program: Program, request: LiveOutRequest): Partial<Work> {
  const cfg = lowerWithSummaries(program);
  const { length } = blocksOf(cfg);
  if (length > MOST_BLOCKS) {
    throw new WhilecError(
      "input",
      `an exercise has up to ${MOST_BLOCKS} blocks, and this has ${count(length, "block")}`,
    );
  }
  const { names, source } = liveOutOfGraph({ program, variables: () => liveOutCandidatesOf(cfg) }, request);
  // The page has no config file, so its Live-out field stands in for one.
  return { ...UNSOLVED_EXERCISE, ...(source === "config" && { liveOut: [...names].join(", ") || "none" }) };
}

export default defineCommand({
  syntax: "playground [file]",
  description: "Write one HTML page on which to try all of this in a browser",
  flags: {
    output: flag.text("-o, --output <file>", "Write the page to this file"),
    exercise: flag.toggle("--exercise", "Open on Practice, and hide the solution until the reader asks"),
    analysis: flag.text("--analysis <name>", "The built-in analysis to open on (default: liveness)"),
    task: flag.text("--task <text>", "Show this text at the top of the page"),
    liveOut: LIVE_OUT_FLAG,
    ...READING_FLAGS,
    ...CONFIG_FLAGS,
  },
  examples: [
    "whilec playground -o playground.html",
    "whilec playground program.while -o program.html",
    'whilec playground ex.while --exercise --analysis RD --task "Fill in the table." -o ex.html',
  ],
  async run([path], flags) {
    if (flags.output === undefined && isTerminal(1))
      throw usageError("name the page to write, as in: whilec playground -o page.html");
    refuseToOverwrite("-o", flags.output, path);
    refuseOtherFormats("-o", flags.output, "it writes HTML");
    if (flags.exercise && path === undefined)
      throw usageError("--exercise needs a program, as in: whilec playground ex.while --exercise -o ex.html");
    const analysis = flags.analysis && new Catalogue(BUILT_IN_PASSES).analysis(flags.analysis).name;
    const task = flags.task && withPlainLineEnds(flags.task);
    const config = await loadSettings(flags);
    const reading = await readingOf(config, flags);
    const write = (source?: string, exercise?: Partial<Work>): 0 => {
      // The browser keeps the reader's work under a hash of this JSON, so a flag that is not given must add nothing.
      const start = {
        source,
        dialect: reading.dialect,
        liveOut: flags.liveOut?.join(", "),
        analysis,
        task,
        ...exercise,
      };
      writeResult(flags.output, [
        pageOpeningOn(readFileSync(join(import.meta.dirname, "playground.html"), "utf8"), start),
      ]);
      return 0;
    };
    if (path === undefined) return write();
    const file = new SourceFile(path, reading);
    return file.attempt("text", async () => {
      const program = await file.parse();
      const liveOut = { option: flags.liveOut, config: config.liveOut, warn: file.warn };
      return write(
        withPlainLineEnds((await file.read()).text),
        flags.exercise && exerciseOn(program, liveOut),
      );
    });
  },
});
