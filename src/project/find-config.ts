import { existsSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { usageError } from "../error.js";

const CONFIG_NAMES = ["whilec.config.ts", "whilec.config.js", "whilec.config.mjs"];

/** The config files of the nearest folder that has any. A config is code, so it is never looked for above the project's root. */
export function configFilesFrom(folder: string): string[] {
  const has = (name: string): boolean => existsSync(join(folder, name));
  const found = CONFIG_NAMES.filter(has).map((name) => join(folder, name));
  const isRoot = has("package.json") || has(".git") || dirname(folder) === folder;
  return found.length > 0 || isRoot ? found : configFilesFrom(dirname(folder));
}

/** `folder` is where the user works. It is never that of an input, which may be someone else's. */
export function findConfig(folder: string): string | undefined {
  const [first, second] = configFilesFrom(folder);
  if (second === undefined) return first;
  throw usageError(`${dirname(first)} has both ${basename(first)} and ${basename(second)}: keep one`);
}
