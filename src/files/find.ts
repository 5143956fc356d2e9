import { type Stats, statSync } from "node:fs";
import { isAbsolute, join, resolve, sep } from "node:path";
import { WhilecError } from "../error.js";
import { realPath, STANDARD } from "./paths.js";
import { fileError } from "./system-errors.js";

export interface Input {
  readonly path: string;
  /** The folder argument that it was found in. */
  readonly folder?: string;
  /** Set for a folder or a glob that yields no file. */
  readonly error?: WhilecError;
}

export interface Inputs {
  readonly files: readonly Input[];
  /** The arguments name one file outright, so the output need not say which file it is about. */
  readonly isSingle: boolean;
}

const PROGRAMS = "**/*.{while,wh,imp}";

/** Expands folders and globs. A file that is named twice counts once. */
export async function findInputs(paths: readonly string[], outDir: string | undefined): Promise<Inputs> {
  if (paths.length === 0) return { files: [{ path: STANDARD }], isSingle: true };
  const found: Input[][] = [];
  let isSingle = paths.length === 1;
  for (const path of paths) {
    const stats = path === STANDARD ? undefined : statOf(path);
    const isPlain = stats ? !stats.isDirectory() : !/[*?[{]/.test(path);
    found.push(isPlain ? [{ path }] : await search(path, stats !== undefined, outDir));
    isSingle &&= isPlain;
  }
  if (isSingle) return { files: found[0], isSingle };
  const seen = new Set<string>();
  const isNew = (key: string): boolean => !seen.has(key) && Boolean(seen.add(key));
  return {
    files: found.flat().filter(({ path }) => isNew(path === STANDARD ? path : resolve(path))),
    isSingle,
  };
}

async function search(argument: string, isFolder: boolean, outDir: string | undefined): Promise<Input[]> {
  try {
    const { globSync } = await import("tinyglobby");
    const matches = globSync(isFolder ? PROGRAMS : argument.replaceAll(sep, "/"), {
      cwd: isFolder ? argument : ".",
      absolute: !isFolder && isAbsolute(argument),
      expandDirectories: false,
      caseSensitiveMatch: !isFolder,
      ignore: argument.includes("node_modules") && !isFolder ? [] : ["**/node_modules/**"],
    });
    const paths = matches.sort().map((match) => (isFolder ? join(argument, match) : match));
    // The results of an earlier run are no inputs, unless they are all that was asked for.
    const results = outDir === undefined ? undefined : realPath(outDir) + sep;
    const fresh = results === undefined ? paths : paths.filter((path) => !realPath(path).startsWith(results));
    if (paths.length > 0) {
      return (fresh.length > 0 ? fresh : paths).map((path) =>
        isFolder ? { path, folder: argument } : { path },
      );
    }
    const message = isFolder ? "this folder has no .while, .wh or .imp file" : "no file matches this pattern";
    return [{ path: argument, error: new WhilecError("input", message) }];
  } catch (error) {
    return [{ path: argument, error: fileError("search it", error) }];
  }
}

/** Whatever is wrong with a path is reported when it is read. */
function statOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}
