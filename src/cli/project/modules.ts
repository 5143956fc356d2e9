import { existsSync } from "node:fs";
import { dirname, join, relative, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { createJiti } from "jiti";
import { BUILT_IN_PASSES } from "../../../passes/index.js";
import { messageOf, WhilecError } from "../../error.js";
import * as whilec from "../../index.js";
import { Catalogue, isAnalysis, type Plugin } from "../../pipeline/catalogue.js";
import type { Config } from "../../pipeline/config.js";
import type { Pass } from "../../pipeline/pass.js";
import * as prettierPlugin from "../../prettier/index.js";
import { didYouMean } from "../../wording.js";
import { usageError } from "../arguments/command.js";
import type { Project } from "./project.js";

// Loads the user's code. Its imports of whilec get this copy, wherever that is installed.

const loaderFor = (folder: string): ReturnType<typeof createJiti> =>
  createJiti(join(folder, "whilec.config.js"), {
    fsCache: false,
    interopDefault: false,
    virtualModules: { whilec, "whilec/prettier": prettierPlugin },
  });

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

  const catalogue = new Catalogue(BUILT_IN_PASSES, [...fromConfig, ...fromFlags]);
  catalogue.offer(catalogue.pipeline(config));
  return { config, catalogue, added: fromFlags.filter((plugin): plugin is Pass => !isAnalysis(plugin)) };
}

async function load(what: string, path: string): Promise<Record<string, unknown>> {
  try {
    return await loaderFor(dirname(path)).import(path);
  } catch (cause) {
    const reason = messageOf(cause).split("\nRequire stack:")[0].trim();
    throw new WhilecError("usage", `cannot load ${what}: ${reason}`, { cause });
  }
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

  // Anything shaped like a pass is taken, so that one with a field missing gets a precise error.
  const isPlugin = (value: unknown): value is Plugin =>
    isAnalysis(value) || (typeof value === "object" && value !== null && "run" in value);
  const within = (value: unknown): Plugin[] => [value].flat().filter(isPlugin);
  const exported = [module, module.default, ...Object.values(module), ...Object.values(module.default ?? {})];
  const plugins = [...new Set(exported.flatMap(within))];
  if (plugins.length > 0) return plugins;
  throw usageError(
    `the plugin ${specifier} exports no pass or analysis: write "export default definePass({ name, run })"`,
  );
}

const isList = Array.isArray;
const isCount = (value: unknown): boolean => Number.isInteger(value) && (value as number) > 0;
const isBoolean = (value: unknown): boolean => typeof value === "boolean";

const SETTINGS: Record<keyof Config, readonly [wanted: string, accepts: (value: unknown) => boolean]> = {
  plugins: ["a list", isList],
  passes: ["a list", isList],
  level: ["1 or 2", (value) => value === 1 || value === 2],
  liveOut: [
    'a list of names, "all" or "none"',
    (value) => isList(value) || value === "all" || value === "none",
  ],
  verify: ["true or false", isBoolean],
  printWidth: ["a whole number", isCount],
  tabWidth: ["a whole number", isCount],
  useTabs: ["true or false", isBoolean],
};

async function loadConfig(path: string): Promise<Config> {
  const name = relative(".", path);
  if (!existsSync(path)) throw usageError(`cannot load the config ${name}: there is no such file`);
  const module = await load(`the config ${name}`, path);
  const config = await (module.default ?? module);
  if (typeof config !== "object" || config === null || isList(config)) {
    throw usageError(`${name} must export its settings: write "export default defineConfig({ … })"`);
  }
  for (const [key, value] of Object.entries(config)) {
    if (!Object.hasOwn(SETTINGS, key)) {
      throw usageError(`${name} has an unknown setting "${key}".${didYouMean(key, Object.keys(SETTINGS))}`);
    }
    const [wanted, accepts] = SETTINGS[key as keyof Config];
    if (value !== undefined && !accepts(value)) throw usageError(`in ${name}, "${key}" must be ${wanted}`);
  }
  return config;
}
