import type { Verdict } from "../../equivalence/proof/decide.js";
import { usageError } from "../../error.js";
import { STANDARD } from "../../files/paths.js";
import { describeLiveOut } from "../../pipeline/live-out.js";
import type { Proof } from "../../prove/pair.js";
import { escapeControls } from "../../report/escape.js";
import type { Program } from "../../syntax/ast.js";
import { defineCommand, flag, worst } from "../arguments/command.js";
import { CONFIG_FLAGS, LIVE_OUT_FLAG, READING_FLAGS, TIMEOUT_FLAG } from "../arguments/flags.js";
import { loadSettings } from "../project/project.js";
import { readingOf } from "../project/settings.js";
import { stdout } from "../terminal/streams.js";
import { SourceFile } from "../work/source-file.js";

const EXIT_CODES = { equivalent: 0, different: 1, unknown: 3 } as const;

export default defineCommand({
  syntax: "prove <before> <after>",
  description: "Prove that two programs behave alike, or find an input on which they do not",
  flags: {
    liveOut: LIVE_OUT_FLAG,
    timeout: TIMEOUT_FLAG,
    format: flag.choice("--format <name>", "What to print", ["text", "json"]),
    ...READING_FLAGS,
    ...CONFIG_FLAGS,
  },
  examples: [
    "whilec prove before.while after.while",
    "whilec prove before.while after.while --live-out x --format json",
  ],
  async run(paths, flags) {
    if (paths.length < 2)
      throw usageError('"prove" compares two files, as in: whilec prove before.while after.while');
    if (paths.every((path) => path === STANDARD))
      throw usageError("only one of the two can be standard input");
    const config = await loadSettings(flags);
    const reading = await readingOf(config, flags);
    const files = paths.map((path) => new SourceFile(path, reading));
    const programs: Program[] = [];
    let exitCode = worst();
    for (const file of files) {
      // The output must be one JSON value, so only the first failure is written as JSON.
      const code = await file.attempt(exitCode === 0 ? flags.format : "text", async () => {
        programs.push(await file.parse());
        return 0;
      });
      exitCode = worst(exitCode, code);
    }
    if (exitCode !== 0) return exitCode;

    const { liveOutOfPair, proofOf, provePair } = await import("../../prove/pair.js");
    const { proverWithin } = await import("../../prove/prover.js");
    return files[0].attempt(flags.format, async () => {
      const [before, after] = programs;
      const liveOut = liveOutOfPair(before, after, {
        option: flags.liveOut,
        config: config.liveOut,
        warn: files[0].warn,
      });
      const verdict = provePair(before, after, liveOut, proverWithin(flags.timeout ?? config.timeout));
      stdout.write(
        `${flags.format === "json" ? asJson(proofOf(verdict, programs)) : escapeControls(asText(verdict, files, describeLiveOut(liveOut)))}\n`,
      );
      return EXIT_CODES[verdict.verdict];
    });
  },
});

function asJson(proof: Proof): string {
  return JSON.stringify(proof, (_, value) => (typeof value === "bigint" ? `${value}` : value), 2);
}

function asText(
  verdict: Verdict & Pick<Proof, "notes">,
  files: readonly SourceFile[],
  liveOut: string,
): string {
  if (verdict.verdict === "equivalent")
    return ["equivalent", liveOut, ...(verdict.notes ?? []).map((note) => `note: ${note}`)].join("\n  ");
  if (verdict.verdict === "unknown") return `unknown: ${verdict.reason}`;
  const { summary, flags, flagsAfter } = verdict.counterexample;
  const commands = files.map(
    ({ argument }, side) => `  whilec run ${argument}${side === 0 ? flags : flagsAfter}`,
  );
  return ["different", summary, "To see both runs:", ...commands].join("\n");
}
