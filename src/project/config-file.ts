import { existsSync } from "node:fs";
import { relative } from "node:path";
import { usageError } from "../error.js";
import { type Config, MOST_JOBS } from "../pipeline/config.js";
import { didYouMean } from "../wording.js";
import { load } from "./loader.js";

const isList = Array.isArray;
const isCount = (value: unknown): boolean => Number.isInteger(value) && (value as number) > 0;
const isText = (value: unknown): boolean => typeof value === "string" && value !== "";
const isBoolean = (value: unknown): boolean => typeof value === "boolean";

const SETTINGS: Record<keyof Config, readonly [wanted: string, accepts: (value: unknown) => boolean]> = {
  plugins: ["a list", isList],
  passes: ["a list", isList],
  level: ["1, 2, 3 or 4", (value) => value === 1 || value === 2 || value === 3 || value === 4],
  liveOut: [
    'a list of names, "all" or "none"',
    (value) => isList(value) || value === "all" || value === "none",
  ],
  verify: ["true or false", isBoolean],
  prove: ["true or false", isBoolean],
  timeout: ["a number of seconds above 0", (value) => typeof value === "number" && value > 0],
  dialect: ["a list of settings", isList],
  keepLayout: ["true or false", isBoolean],
  encoding: ["the name of an encoding", isText],
  ignore: ["a list of globs", (value) => isList(value) && value.every(isText)],
  jobs: [
    `a whole number from 1 to ${MOST_JOBS}`,
    (value) => isCount(value) && (value as number) <= MOST_JOBS,
  ],
  printWidth: ["a whole number", isCount],
  tabWidth: ["a whole number", isCount],
  useTabs: ["true or false", isBoolean],
};

export async function loadConfig(path: string): Promise<Config> {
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
