import { basename, dirname, isAbsolute, relative, resolve, sep } from "node:path";
import picomatch from "picomatch";
import { WhilecError } from "../error.js";
import { patternsOf } from "./glob-syntax.js";
import type { Input } from "./input.js";

export interface Ignore {
  readonly glob: string;
  /** The folder of the config that it stands in. Undefined for a flag. */
  readonly base?: string;
}

interface IgnoreRule {
  /** It starts with `!`, and so takes back what earlier rules have left out. */
  readonly isException: boolean;
  /** `path` is absolute. `searched` is the folder argument that led to it. */
  matches(path: string, isFolder: boolean, searched: string | undefined): boolean;
}

/** As in `.gitignore`: the last rule that matches a path decides, and a folder that is left out takes all that it holds. */
export function ignoring(ignores: readonly Ignore[]): (input: Input) => boolean {
  const rules = ignores.map(ruleOf);
  if (rules[0]?.isException) {
    throw new WhilecError(
      "usage",
      `"${ignores[0].glob}"${ignores[0].base === undefined ? "" : " in the config"} is an exception to the globs to ignore, but none comes before it`,
    );
  }
  return ({ path, folder, error }) => {
    // Only a search can fail before anything is read, so an input with an error is treated as a folder.
    let isFolder = error !== undefined;
    for (let at = resolve(path); at !== dirname(at); [at, isFolder] = [dirname(at), true]) {
      const rule = rules.findLast((each) => each.matches(at, isFolder, folder));
      if (rule && !rule.isException) return true;
    }
    return false;
  };
}

function ruleOf({ glob, base }: Ignore): IgnoreRule {
  const isException = /^!(?!\()/.test(glob);
  const written = slashed(glob.slice(isException ? 1 : 0));
  const pattern = written.replace(/\/+$/, "");
  const root = resolve(base ?? ".");
  const candidates = candidatePatternsOf(pattern, root);
  const isMatch = picomatch(candidates.flatMap(patternsOf), {
    dot: true,
    nonegate: true,
    posix: true,
  });
  const isAtAnyDepth = !pattern.includes("/") || pattern.startsWith("**/");
  const startsAtRootOnly = base !== undefined || /^\.{1,2}\//.test(pattern) || isAbsolute(pattern);

  function matches(path: string, isFolder: boolean, searched: string | undefined): boolean {
    if (!isFolder && pattern !== written) return false;
    const names = [relative(root, path)];
    // A path outside the root can still match from the folder that was searched, or by a file's own name.
    if (searched !== undefined && (isAtAnyDepth || !startsAtRootOnly)) names.push(relative(searched, path));
    if (isAtAnyDepth && !isFolder) names.push(basename(path));
    // A path that starts with `..` matches only a glob that starts with `..` too.
    return names.map(slashed).some((name) => (!goesUp(name) || candidates.some(goesUp)) && isMatch(name));
  }

  return { isException, matches };
}

/** What a pattern stands for, seen from `root`. */
function candidatePatternsOf(pattern: string, root: string): string[] {
  if (!pattern.includes("/")) return [`**/${pattern}`];
  // To picomatch, `a/**` is `a` too, which would allow no exception within it.
  const inside = pattern.replace(/\/\*\*$/, "/**/*");
  // `/a/b` starts at the root as in `.gitignore`, or else is a path in the file system.
  const asPath = isAbsolute(inside) ? slashed(relative(root, inside)) : "";
  return [inside.replace(/^\.?\//, ""), asPath].filter((reading) => reading !== "");
}

const slashed = (path: string): string => path.replaceAll(sep, "/");
const goesUp = (path: string): boolean => path === ".." || path.startsWith("../");
