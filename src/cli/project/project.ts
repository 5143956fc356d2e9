import { existsSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { BUILT_IN_PASSES } from "../../../passes/index.js";
import { Catalogue } from "../../pipeline/catalogue.js";
import type { Config } from "../../pipeline/config.js";
import type { Pass } from "../../pipeline/pass.js";
import type { PrintOptions } from "../../syntax/print/print.js";
import { usageError, type Values } from "../arguments/command.js";
import type { LAYOUT_FLAGS, PROJECT_FLAGS } from "../arguments/flags.js";

/** The config file and the plugins, loaded. */
export interface Project {
  readonly config: Config;
  readonly catalogue: Catalogue;
  /** The passes that `--plugin` brought. */
  readonly added: readonly Pass[];
}

const CONFIG_NAMES = ["whilec.config.ts", "whilec.config.js", "whilec.config.mjs"];

export async function loadProject(flags: Values<typeof PROJECT_FLAGS>): Promise<Project> {
  if (flags.noConfig && flags.config !== undefined) {
    throw usageError("--config and --no-config cannot be used together");
  }
  const path = flags.noConfig ? undefined : (flags.config ?? findConfig(process.cwd()));
  if (path === undefined && flags.plugin === undefined) {
    return { config: {}, catalogue: new Catalogue(BUILT_IN_PASSES), added: [] };
  }
  const { loadModules } = await import("./modules.js");
  return loadModules(path && resolve(path), flags.plugin ?? []);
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

/** A flag overrides the config file. */
export function pipelineOf(
  { config, catalogue, added }: Project,
  level?: "1" | "2",
  names?: readonly string[],
): Pass[] {
  if (names !== undefined) return catalogue.pipeline({ passes: names });
  if (level !== undefined) return catalogue.pipeline({ level: level === "2" ? 2 : 1 });
  const passes = catalogue.pipeline(config);
  return [...passes, ...added.filter(({ name }) => !passes.some((pass) => pass.name === name))];
}

export function layoutOf({ config }: Project, flags: Values<typeof LAYOUT_FLAGS>): PrintOptions {
  return {
    printWidth: flags.printWidth ?? config.printWidth,
    tabWidth: flags.tabWidth ?? config.tabWidth,
    useTabs: flags.useTabs ?? config.useTabs,
  };
}
