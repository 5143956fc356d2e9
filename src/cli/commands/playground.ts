import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pageOpeningOn } from "../../playground/embed-work.js";
import { withPlainLineEnds } from "../../syntax/parse/parse.js";
import { defineCommand, flag, usageError } from "../arguments/command.js";
import { CONFIG_FLAGS, LIVE_OUT_FLAG, READING_FLAGS } from "../arguments/flags.js";
import { loadSettings } from "../project/project.js";
import { readingOf } from "../project/settings.js";
import { isTerminal } from "../terminal/streams.js";
import { refuseOtherFormats, refuseToOverwrite, writeResult } from "../work/output.js";
import { SourceFile } from "../work/source-file.js";

export default defineCommand({
  syntax: "playground [file]",
  description: "Write one HTML page on which to try all of this in a browser",
  flags: {
    output: flag.text("-o, --output <file>", "Write the page to this file"),
    liveOut: LIVE_OUT_FLAG,
    ...READING_FLAGS,
    ...CONFIG_FLAGS,
  },
  examples: ["whilec playground -o playground.html", "whilec playground exercise.while -o exercise.html"],
  async run([path], flags) {
    if (flags.output === undefined && isTerminal(1))
      throw usageError("name the page to write, as in: whilec playground -o page.html");
    refuseToOverwrite("-o", flags.output, path);
    refuseOtherFormats("-o", flags.output, "it writes HTML");
    const reading = await readingOf(await loadSettings(flags), flags);
    const write = (source?: string): 0 => {
      const start = { source, dialect: reading.dialect, liveOut: flags.liveOut?.join(", ") };
      writeResult(flags.output, [
        pageOpeningOn(readFileSync(join(import.meta.dirname, "playground.html"), "utf8"), start),
      ]);
      return 0;
    };
    if (path === undefined) return write();
    const file = new SourceFile(path, reading);
    return file.attempt("text", async () => {
      await file.parse();
      return write(withPlainLineEnds((await file.read()).text));
    });
  },
});
