import { existsSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { BUILT_IN_PASSES } from "../../../passes/index.js";
import { messageOf } from "../../error.js";
import { Catalogue } from "../../pipeline/catalogue.js";
import type { Config } from "../../pipeline/config.js";
import { type FlagValues, usageError } from "../arguments/command.js";
import type { CONFIG_FLAGS, PROJECT_FLAGS } from "../arguments/flags.js";
import { report } from "../terminal/messages.js";
import type { Project } from "./modules.js";

const CONFIG_NAMES = ["whilec.config.ts", "whilec.config.js", "whilec.config.mjs"];

/** Level 4 brings the prover with it, so a plain run loads that only if it `mayNeedLevel4`. */
export async function loadProject(
  flags: FlagValues<typeof PROJECT_FLAGS>,
  { mayNeedLevel4 = false } = {},
): Promise<Project> {
  const path = configPathOf(flags);
  if (path === undefined && flags.plugin === undefined) {
    const passes = mayNeedLevel4
      ? (await import("../../prove/levels.js")).PASSES_UP_TO_LEVEL_4
      : BUILT_IN_PASSES;
    return { config: {}, catalogue: new Catalogue(passes), added: [] };
  }
  const { loadModules } = await import("./modules.js");
  return loadModules(path, flags.plugin ?? []);
}

/** The settings alone, for a command that can do without them: a config that was merely found may be broken. */
export async function loadSettings(flags: FlagValues<typeof CONFIG_FLAGS>): Promise<Config> {
  try {
    const path = configPathOf(flags);
    return path === undefined ? {} : await (await import("./config-file.js")).loadConfig(path);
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

/** A config is code, so it is never looked for beside an input, nor above the project's root. */
function findConfig(folder: string): string | undefined {
  const has = (name: string): boolean => existsSync(join(folder, name));
  const found = CONFIG_NAMES.filter(has);
  if (found.length > 1) throw usageError(`${folder} has both ${found[0]} and ${found[1]}: keep one`);
  if (found.length === 1) return join(folder, found[0]);
  return has("package.json") || has(".git") || dirname(folder) === folder
    ? undefined
    : findConfig(dirname(folder));
}
