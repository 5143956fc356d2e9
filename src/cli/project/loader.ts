import { dirname, join } from "node:path";
import { createJiti } from "jiti";
import { messageOf, WhilecError } from "../../error.js";
import * as whilec from "../../index.js";
import * as prettierPlugin from "../../prettier/index.js";
import { shareStreams } from "../terminal/streams.js";

// Loads the user's code. Its imports of whilec get this copy, wherever that is installed.

export function loaderFor(folder: string): ReturnType<typeof createJiti> {
  const from = join(folder, "whilec.config.js");
  const options = {
    fsCache: false,
    interopDefault: false,
    virtualModules: { whilec, "whilec/prettier": prettierPlugin },
  };
  try {
    return createJiti(from, { ...options, tsconfigPaths: true });
  } catch {
    // A tsconfig that cannot be read matters only to code that uses its `paths`, which then says so.
    return createJiti(from, options);
  }
}

export async function load(what: string, path: string): Promise<Record<string, unknown>> {
  shareStreams();
  try {
    return await loaderFor(dirname(path)).import(path);
  } catch (cause) {
    const reason = messageOf(cause).split("\nRequire stack:")[0].trim();
    throw new WhilecError("usage", `cannot load ${what}: ${reason}`, { cause });
  }
}
