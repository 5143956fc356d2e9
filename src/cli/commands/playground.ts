import { readFileSync } from "node:fs";
import { join } from "node:path";
import { BUILT_IN_PASSES } from "../../../passes/index.js";
import type { Cfg } from "../../cfg/cfg.js";
import { usageError, WhilecError } from "../../error.js";
import { lowerWithSummaries } from "../../interprocedural/summarize.js";
import { Catalogue } from "../../pipeline/catalogue.js";
import {
  type LiveOut,
  type LiveOutRequest,
  liveOutOfGraph,
  liveOutOfProgram,
} from "../../pipeline/live-out.js";
import { pageOpeningOn } from "../../playground/embed-work.js";
import { MOST_BLOCKS } from "../../playground/views.js";
import { BLANK_WORK, UNSOLVED_EXERCISE, type Work } from "../../playground/work.js";
import { blocksOf, liveOutCandidatesOf } from "../../report/procedures.js";
import type { Program } from "../../syntax/ast.js";
import { withPlainLineEnds } from "../../syntax/parse/parse.js";
import { count } from "../../wording.js";
import { defineCommand, flag } from "../arguments/command.js";
import { CONFIG_FLAGS, LIVE_OUT_FLAG, READING_FLAGS } from "../arguments/flags.js";
import { loadSettings } from "../project/project.js";
import { readingOf } from "../project/settings.js";
import { isTerminal } from "../terminal/streams.js";
import { refuseOtherFormats, refuseToOverwrite, writeResult } from "../work/output.js";
import { SourceFile } from "../work/source-file.js";

function refuseLongExercise(cfg: Cfg): void {
  const { length } = blocksOf(cfg);
  if (length > MOST_BLOCKS) {
    throw new WhilecError(
      "input",
      `an exercise has up to ${MOST_BLOCKS} blocks, and this has ${count(length, "block")}`,
    );
  }
}

/** The page has no config file, so its Live-out field stands in for one. */
const fieldForConfig = ({ names, source }: LiveOut): string | undefined =>
  source === "config" ? [...names].join(", ") || "none" : undefined;

/** The page of `start` as an exercise, which it must grade as `analyze --answer` does. */
function asExercise(start: Partial<Work>, liveAtEnd: LiveOut): Partial<Work> {
  const exercise = {
    source: start.source ?? BLANK_WORK.source,
    dialect: start.dialect ?? BLANK_WORK.dialect,
    liveOut: start.liveOut ?? fieldForConfig(liveAtEnd) ?? BLANK_WORK.liveOut,
    analysis: start.analysis ?? BLANK_WORK.analysis,
  };
  return { ...start, ...exercise, exercise, ...UNSOLVED_EXERCISE };
}

/** Outside an exercise an unknown name is no error, since the reader may yet write that variable. */
function warnOfUnknownLiveOut(program: Program, { option, warn }: LiveOutRequest): void {
  if (option !== undefined) liveOutOfProgram(program, { option, warn, knownElsewhere: () => true });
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
    // The browser keeps the reader's work under a hash of this JSON, so a flag that is not given must add nothing.
    const settings = { dialect: reading.dialect, liveOut: flags.liveOut?.join(", "), analysis, task };
    const write = (start: Partial<Work>): 0 => {
      writeResult(flags.output, [
        pageOpeningOn(readFileSync(join(import.meta.dirname, "playground.html"), "utf8"), start),
      ]);
      return 0;
    };
    if (path === undefined) return write(settings);
    const file = new SourceFile(path, reading);
    return file.attempt("text", async () => {
      const program = await file.parse();
      const start = { source: withPlainLineEnds((await file.read()).text), ...settings };
      const request = { option: flags.liveOut, config: config.liveOut, warn: file.warn };
      if (!flags.exercise) {
        warnOfUnknownLiveOut(program, request);
        return write(start);
      }
      const cfg = lowerWithSummaries(program);
      refuseLongExercise(cfg);
      const liveAtEnd = liveOutOfGraph({ program, variables: () => liveOutCandidatesOf(cfg) }, request);
      return write(asExercise(start, liveAtEnd));
    });
  },
});
