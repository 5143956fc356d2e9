import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { usageError } from "../error.js";

const CONFIG_NAMES = ["whilec.config.ts", "whilec.config.js", "whilec.config.mjs"];

/** A config is code, so it is never looked for beside an input, nor above the project's root. */
export function findConfig(folder: string): string | undefined {
  const has = (name: string): boolean => existsSync(join(folder, name));
  const found = CONFIG_NAMES.filter(has);
  if (found.length > 1) throw usageError(`${folder} has both ${found[0]} and ${found[1]}: keep one`);
  if (found.length === 1) return join(folder, found[0]);
  return has("package.json") || has(".git") || dirname(folder) === folder
    ? undefined
    : findConfig(dirname(folder));
}
