import { dirname } from "node:path";
import { usageError } from "../../error.js";
import { checkEncoding } from "../../files/encoding.js";
import { findInputs, type Inputs } from "../../files/find.js";
import { STANDARD } from "../../files/paths.js";
import type { Config } from "../../pipeline/config.js";
import type { Pipeline } from "../../pipeline/runner.js";
import type { Project } from "../../project/modules.js";
import { checkSettings } from "../../syntax/dialect-settings.js";
import type { PrintOptions } from "../../syntax/print/print.js";
import type { FlagValues } from "../arguments/command.js";
import type { DESTINATION_FLAGS, LAYOUT_FLAGS, READING_FLAGS, SEARCH_FLAGS } from "../arguments/flags.js";
import type { ReadOptions } from "../work/source-file.js";

// What the flags and the config file say together. A flag overrides the file.

export function pipelineOf(
  { config, catalogue, added }: Project,
  level?: "1" | "2" | "3" | "4",
  names?: readonly string[],
): Pick<Pipeline, "passes" | "named"> {
  if (names !== undefined) return catalogue.choose({ passes: names });
  if (level !== undefined) return catalogue.choose({ level: Number(level) as Config["level"] });
  const { passes, named } = catalogue.choose(config);
  const others = added.filter(({ name }) => !passes.some((pass) => pass.name === name));
  return { passes: catalogue.withPlugins(passes, others), named };
}

export function layoutOf({ config }: Project, flags: FlagValues<typeof LAYOUT_FLAGS>): PrintOptions {
  return {
    printWidth: flags.printWidth ?? config.printWidth,
    tabWidth: flags.tabWidth ?? config.tabWidth,
    useTabs: flags.useTabs ?? config.useTabs,
  };
}

export async function readingOf(
  config: Config,
  flags: FlagValues<typeof READING_FLAGS>,
): Promise<ReadOptions> {
  const encoding = flags.encoding ?? config.encoding;
  if (encoding !== undefined) await checkEncoding(encoding);
  return { encoding, dialect: checkSettings(flags.dialect ?? config.dialect ?? []) };
}

/** The globs to ignore add up, and a flag has the last word. */
export function inputsOf(
  { config, configPath }: Project,
  paths: readonly string[],
  flags: FlagValues<typeof SEARCH_FLAGS & typeof DESTINATION_FLAGS>,
): Promise<Inputs> {
  if (flags.stdinFilepath !== undefined && paths.length > 0 && !paths.includes(STANDARD)) {
    throw usageError(`--stdin-filepath names standard input, but the input is ${paths[0]}`);
  }
  const ignore = [
    ...(config.ignore ?? []).map((glob) => ({ glob, base: dirname(configPath as string) })),
    ...(flags.ignore ?? []).map((glob) => ({ glob })),
  ];
  return findInputs(paths, { outDir: flags.outDir, ignore, stdinName: flags.stdinFilepath });
}
