import { resolve } from "node:path";
import { BUILT_IN_PASSES } from "../../../passes/index.js";
import { messageOf, usageError } from "../../error.js";
import { Catalogue } from "../../pipeline/catalogue.js";
import type { Config } from "../../pipeline/config.js";
import { findConfig } from "../../project/find-config.js";
import type { Project } from "../../project/modules.js";
import type { FlagValues } from "../arguments/command.js";
import type { CONFIG_FLAGS, PROJECT_FLAGS } from "../arguments/flags.js";
import { report } from "../terminal/messages.js";
import { shareStreams } from "../terminal/streams.js";

/** Level 4 brings the prover with it, so a plain run loads that only if it `mayNeedLevel4`. */
export async function loadProject(
  flags: FlagValues<typeof PROJECT_FLAGS>,
  { mayNeedLevel4 = false } = {},
): Promise<Project> {
  const path = configPathOf(flags);
  if (path === undefined && flags.plugin === undefined) return builtInProject({}, { mayNeedLevel4 });
  shareStreams();
  const { loadModules } = await import("../../project/modules.js");
  return loadModules(path, flags.plugin ?? []);
}

/** A project of these settings and the built-in passes. It runs none of the user's code. */
export async function builtInProject(config: Config, { mayNeedLevel4 = false }): Promise<Project> {
  const passes = mayNeedLevel4
    ? (await import("../../prove/levels.js")).PASSES_UP_TO_LEVEL_4
    : BUILT_IN_PASSES;
  return { config, catalogue: new Catalogue(passes), added: [] };
}

/** The settings alone, for a command that can do without them: a config that was merely found may be broken. */
export async function loadSettings(flags: FlagValues<typeof CONFIG_FLAGS>): Promise<Config> {
  try {
    const path = configPathOf(flags);
    if (path === undefined) return {};
    shareStreams();
    return await (await import("../../project/config-file.js")).loadConfig(path);
  } catch (error) {
    if (flags.config !== undefined) throw error;
    await report("warning", { message: `going on without the config: ${messageOf(error)}` });
    return {};
  }
}

function configPathOf({ config, noConfig }: FlagValues<typeof CONFIG_FLAGS>): string | undefined {
  if (noConfig && config !== undefined) throw usageError("--config and --no-config cannot be used together");
  if (config !== undefined) return resolve(config);
  return noConfig ? undefined : findConfig(process.cwd());
}
