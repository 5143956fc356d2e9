import { existsSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { usageError } from "../error.js";
import { Catalogue, isAnalysis, type Plugin, pluginsIn } from "../pipeline/catalogue.js";
import type { Config } from "../pipeline/config.js";
import type { Pass } from "../pipeline/pass.js";
import { PASSES_UP_TO_LEVEL_4 } from "../prove/levels.js";
import { loadConfig } from "./config-file.js";
import { load, loaderFor } from "./loader.js";

/** The config file and the plugins, loaded. */
export interface Project {
  readonly config: Config;
  readonly configPath?: string | undefined;
  readonly catalogue: Catalogue;
  /** The passes that `--plugin` brought. */
  readonly added: readonly Pass[];
}

export async function loadModules(
  configPath: string | undefined,
  specifiers: readonly string[],
): Promise<Project> {
  const config = configPath === undefined ? {} : await loadConfig(configPath);
  const fromConfig: Plugin[] = [];
  for (const entry of config.plugins ?? []) {
    fromConfig.push(
      ...(typeof entry === "string" ? await loadPlugin(entry, dirname(configPath as string)) : [entry]),
    );
  }
  const fromFlags: Plugin[] = [];
  for (const specifier of specifiers) fromFlags.push(...(await loadPlugin(specifier, process.cwd())));

  const catalogue = new Catalogue(PASSES_UP_TO_LEVEL_4, [...fromConfig, ...fromFlags]);
  catalogue.addListed(catalogue.pipeline(config));
  return {
    config,
    configPath,
    catalogue,
    added: fromFlags.filter((plugin): plugin is Pass => !isAnalysis(plugin)),
  };
}

async function loadPlugin(specifier: string, folder: string): Promise<Plugin[]> {
  const loader = loaderFor(folder);
  const find = (id: string): string | undefined => loader.esmResolve(id, { try: true });
  const asFile = resolve(folder, specifier);
  const found = existsSync(asFile) ? (find(asFile) ?? find(specifier)) : (find(specifier) ?? find(asFile));
  if (found === undefined) {
    throw usageError(`cannot load the plugin ${specifier}: there is no such file or package`);
  }
  const module = await load(
    `the plugin ${specifier}`,
    found.startsWith("file:") ? fileURLToPath(found) : found,
  );
  const plugins = pluginsIn(module);
  if (plugins.length > 0) return plugins;
  throw usageError(
    `the plugin ${specifier} exports no pass or analysis: write "export default definePass({ name, run })"`,
  );
}
