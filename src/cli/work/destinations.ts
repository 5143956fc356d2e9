import { dirname, join, relative, resolve, sep } from "node:path";
import { usageError } from "../../error.js";
import type { Inputs } from "../../files/find.js";
import type { Input } from "../../files/input.js";
import { realPath, STANDARD } from "../../files/paths.js";
import type { FlagValues } from "../arguments/command.js";
import type { DESTINATION_FLAGS } from "../arguments/flags.js";

export type DestinationFlags = FlagValues<typeof DESTINATION_FLAGS>;

/** Decides, before any work is done, which file each input's result goes to. Most go to none. */
export function planDestinations({ files }: Inputs, flags: DestinationFlags): Map<Input, string> {
  const { output, outDir, write, check } = flags;
  const given = Object.entries({ "-o": output, "--out-dir": outDir, "--write": write, "--check": check })
    .filter(([, value]) => value !== undefined)
    .map(([name]) => name);
  if (given.length > 1) throw usageError(`${given[0]} and ${given[1]} cannot be used together`);
  if ((write || outDir !== undefined) && files.some(({ path }) => path === STANDARD)) {
    throw usageError(`${given[0]} needs files: standard input has no name to write to`);
  }
  const readable = files.filter((input) => input.error === undefined);
  if (write) return new Map(readable.map((input) => [input, input.path]));
  if (outDir !== undefined) return mirrorInto(outDir, readable);
  if (output === undefined || output === STANDARD || files.length === 0) return new Map();
  if (files.length > 1) throw usageError(`-o takes one input, but there are ${files.length}: use --out-dir`);
  return new Map([[files[0], output]]);
}

/** Keeps each path below the deepest folder that holds all the inputs, so that namesakes stay apart. */
function mirrorInto(outDir: string, inputs: readonly Input[]): Map<Input, string> {
  const [first = [], ...others] = inputs.map(({ path, folder }) =>
    resolve(folder ?? dirname(path)).split(sep),
  );
  const differs = first.findIndex((part, depth) => others.some((parts) => parts[depth] !== part));
  const base = first.slice(0, differs < 0 ? undefined : differs).join(sep) + sep;
  const sources = new Map(inputs.map(({ path }) => [realPath(path), path]));
  const claims = new Map<string, string>();
  return new Map(
    inputs.map((input) => {
      const target = join(outDir, relative(base, input.path));
      const real = realPath(target);
      if (sources.has(real)) {
        throw usageError(
          `--out-dir would overwrite the input ${sources.get(real)}: to replace files, use --write`,
        );
      }
      // These systems take names that differ only in case for one file.
      const key = process.platform === "darwin" || process.platform === "win32" ? real.toLowerCase() : real;
      if (claims.has(key)) {
        throw usageError(`${claims.get(key)} and ${input.path} would both be written to ${target}`);
      }
      claims.set(key, input.path);
      return [input, target];
    }),
  );
}
