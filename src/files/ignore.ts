import { basename, isAbsolute, relative, resolve, sep } from "node:path";
import picomatch from "picomatch";
import type { Input } from "./find.js";
import { withPlainParentheses } from "./search.js";

export interface Ignore {
  readonly glob: string;
  /** The folder that it starts from. */
  readonly base: string;
}

/**
 * Tells whether a glob matches an input or a folder above it, seen from the glob's base or from the
 * folder that was searched. As in `.gitignore`, one without a `/` inside matches at any depth.
 */
export function ignoring(ignores: readonly Ignore[]): (input: Input) => boolean {
  const tests = ignores.map(({ glob, base }) => {
    const written = slashed(glob).replace(/\/+$/, "");
    const path = slashed(isAbsolute(glob) ? relative(base, glob) : written.replace(/^\.\//, ""));
    const pattern = (written.includes("/") ? "" : "**/") + withPlainParentheses(path);
    const matches = picomatch([pattern, `${pattern}/**`], { dot: true, nonegate: true });
    return ({ path: file, folder }: Input): boolean =>
      matches(slashed(relative(base, resolve(file)))) ||
      matches(slashed(folder === undefined ? "" : relative(folder, file))) ||
      (!written.includes("/") && matches(basename(file)));
  });
  return (input) => tests.some((test) => test(input));
}

const slashed = (path: string): string => path.replaceAll(sep, "/");
