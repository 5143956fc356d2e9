import { dirname, join } from "node:path";
import { createJiti, type Jiti, type JitiOptions } from "jiti";
import { messageOf, WhilecError } from "../error.js";
import * as whilec from "../index.js";
import * as prettierPlugin from "../prettier/index.js";
import * as prover from "../prove/index.js";
import { isNativeModule, provideModules, rethrowOwnError } from "./native-modules.js";

// Loads the user's code. Its imports of whilec get this copy, wherever that is installed.

const MODULES = {
  whilec,
  "whilec/extensions": {},
  "whilec/prettier": prettierPlugin,
  "whilec/prove": prover,
};
const RETHROW = "whilec/rethrow";
const virtualModules = { ...MODULES, [RETHROW]: { rethrowOwnError } };

export function loaderFor(folder: string): Jiti {
  const from = join(folder, "whilec.config.js");
  const options = { fsCache: false, interopDefault: false, virtualModules };
  const plain = createJiti(from, options);
  // When a module throws in Node, jiti transpiles it and runs it again. To avoid running it twice in vain, the
  // transpiled code first rethrows the error, unless transpiling could cure it.
  const transform: JitiOptions["transform"] = (request) => {
    const code = plain.transform(request);
    if (!request.async || !isNativeModule(request.filename ?? "", request.source)) return { code };
    return { code: `"use strict"; await require("${RETHROW}").rethrowOwnError(__filename); ${code}` };
  };
  try {
    return createJiti(from, { ...options, transform, tsconfigPaths: true });
  } catch {
    // A tsconfig that cannot be read matters only to code that uses its `paths`, which then says so.
    return createJiti(from, { ...options, transform });
  }
}

export async function load(what: string, path: string): Promise<Record<string, unknown>> {
  provideModules(MODULES);
  try {
    return await loaderFor(dirname(path)).import(path);
  } catch (cause) {
    const reason = messageOf(cause).split("\nRequire stack:")[0].trim();
    throw new WhilecError("usage", `cannot load ${what}: ${reason}`, { cause });
  }
}
