import { existsSync, readdirSync } from "node:fs";
import { join, relative, resolve, sep } from "node:path";
import { type GlobOptions, globSync } from "tinyglobby";
import { patternsOf } from "./glob-syntax.js";
import type { Input } from "./input.js";
import { codeOf, fileError } from "./system-errors.js";

// A search follows no symbolic link: `--write` would reach files outside what the user named.

const PROGRAMS = "**/*.{while,wh,imp}";

export function searchFolder(folder: string): Input[] {
  return search(folder, [PROGRAMS], { caseSensitiveMatch: false, ignore: ["**/node_modules/**"] });
}

/** Every file that may be an answer. One in a format that cannot be read is listed too, so that no student is overlooked. */
export function searchFolderForAnswers(folder: string): Input[] {
  const systemFiles = ["**/__MACOSX/**", "**/Thumbs.db", "**/desktop.ini", "**/~$*"];
  const ignore = [PROGRAMS, "**/node_modules/**", ...systemFiles];
  return search(folder, ["**/*"], { caseSensitiveMatch: false, ignore });
}

/** Leading folders that exist are taken literally, even if their names hold glob characters. */
export function searchGlob(glob: string): Input[] {
  const parts = glob.replaceAll(sep, "/").split("/");
  let named = 0;
  const folder = (length: number): string => (length === 0 ? "." : `${parts.slice(0, length).join("/")}/`);
  while (named < parts.length - 1 && existsSync(folder(named + 1))) named++;
  const ignore = glob.includes("node_modules") ? [] : ["**/node_modules/**"];
  return search(folder(named), patternsOf(parts.slice(named).join("/")), { ignore });
}

function search(root: string, patterns: readonly string[], options: GlobOptions): Input[] {
  const unreadable: Input[] = [];
  // tinyglobby would skip such a folder in silence.
  const readFolder = (path: string, settings: { withFileTypes: true }): unknown[] => {
    try {
      return readdirSync(path, settings);
    } catch (error) {
      if (codeOf(error) !== "ENOENT" && codeOf(error) !== "ENOTDIR") {
        unreadable.push({
          path: join(root, relative(resolve(root), path)),
          error: fileError("search it", error),
        });
      }
      return [];
    }
  };
  try {
    const matches = globSync(patterns, {
      ...options,
      cwd: root,
      expandDirectories: false,
      followSymbolicLinks: false,
      fs: { readdirSync: readFolder as typeof readdirSync },
    });
    return [...matches.sort().map((match) => ({ path: join(root, match) })), ...unreadable];
  } catch (error) {
    return [{ path: root, error: fileError("search it", error) }];
  }
}
