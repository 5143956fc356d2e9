import { type Stats, statSync } from "node:fs";
import { resolve, sep } from "node:path";
import { WhilecError } from "../error.js";
import type { Ignore } from "./ignore.js";
import type { Input } from "./input.js";
import { realPath, STANDARD } from "./paths.js";

export interface Inputs {
  readonly files: readonly Input[];
  /** The arguments name one file outright, so the output need not say which file it is about. */
  readonly isSingle: boolean;
}

export interface FindOptions {
  readonly outDir?: string | undefined;
  readonly ignore: readonly Ignore[];
  /** The name of the file that standard input stands for. */
  readonly stdinName?: string | undefined;
  /** What to look for in a folder. Default: programs. */
  readonly wanted?: "programs" | "answers";
}

/** Expands folders and globs. A file that is named twice counts once. */
export async function findInputs(paths: readonly string[], options: FindOptions): Promise<Inputs> {
  const { ignore, stdinName } = options;
  const isIgnored = ignore.length > 0 ? (await import("./ignore.js")).ignoring(ignore) : (): boolean => false;
  const found: Input[][] = [];
  let isSingle = paths.length <= 1;
  for (const path of paths.length > 0 ? paths : [STANDARD]) {
    if (path === STANDARD) {
      found.push([
        { path, name: stdinName, isIgnored: stdinName !== undefined && isIgnored({ path: stdinName }) },
      ]);
      continue;
    }
    const stats = statOf(path);
    const isPlain = stats ? !stats.isDirectory() : !/[*?[{]/.test(path);
    const inputs = isPlain ? [{ path }] : await expand(path, stats !== undefined, options);
    found.push(inputs.filter((input) => !isIgnored(input)));
    isSingle &&= isPlain && found[0].length === 1;
  }
  if (isSingle) return { files: found[0], isSingle };
  const seen = new Set<string>();
  const isNew = (key: string): boolean => !seen.has(key) && Boolean(seen.add(key));
  return {
    files: found.flat().filter(({ path }) => isNew(path === STANDARD ? path : resolve(path))),
    isSingle,
  };
}

async function expand(
  argument: string,
  isFolder: boolean,
  { outDir, wanted }: FindOptions,
): Promise<Input[]> {
  const { searchFolder, searchFolderForAnswers, searchGlob } = await import("./search.js");
  const [search, sought] =
    wanted === "answers" ? [searchFolderForAnswers, "answer"] : [searchFolder, ".while, .wh or .imp file"];
  const { alternativesOf } = await import("./glob-syntax.js");
  const folders = isFolder
    ? [argument]
    : alternativesOf(argument).filter((path) => statOf(path)?.isDirectory());
  const found: Input[] = [
    ...(isFolder ? [] : searchGlob(argument)),
    ...folders.flatMap((folder) => search(folder).map((input) => ({ ...input, folder }))),
  ];
  if (found.length === 0) {
    const message = isFolder ? `this folder has no ${sought}` : "no file matches this pattern";
    return [{ path: argument, error: new WhilecError("input", message) }];
  }
  // Files in the output folder are results of an earlier run, and are skipped unless nothing else was found.
  const results = outDir === undefined ? undefined : realPath(outDir) + sep;
  const fresh =
    results === undefined ? found : found.filter(({ path }) => !realPath(path).startsWith(results));
  return fresh.length > 0 ? fresh : found;
}

/** Whatever is wrong with a path is reported when it is read. */
function statOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}
