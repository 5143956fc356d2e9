import { lstatSync, readlinkSync, realpathSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { codeOf } from "./system-errors.js";

/** The path that stands for standard input or output. */
export const STANDARD = "-";

/** What messages call a file. */
export function displayName(path: string): string {
  return path === STANDARD ? "<stdin>" : path;
}

/** The path with every symbolic link followed, also where the file does not exist yet. */
export function realPath(path: string, hops = 0): string {
  const absolute = resolve(path);
  try {
    return realpathSync.native(path);
  } catch (error) {
    if (codeOf(error) !== "ENOENT" || dirname(absolute) === absolute || hops > 40) return absolute;
    const folder = realPath(dirname(absolute));
    const isDangling = lstatSync(absolute, { throwIfNoEntry: false })?.isSymbolicLink();
    return isDangling
      ? realPath(resolve(folder, readlinkSync(absolute)), hops + 1)
      : join(folder, basename(absolute));
  }
}
