import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { createJiti, type Jiti, type JitiOptions, type ModuleCache } from "jiti";
import { messageOf, WhilecError } from "../../error.js";
import * as whilec from "../../index.js";
import * as prettierPlugin from "../../prettier/index.js";
import { shareStreams } from "../terminal/streams.js";

// Loads the user's code. Its imports of whilec get this copy, wherever that is installed.
//
// Left to itself, jiti hands an ES module in JavaScript to Node, which knows no virtual modules, and runs it
// a second time if it throws. So `importModule` has it transpiled, as TypeScript is, and each transpiled
// module is made to import through `importModule` too. `jitiImport` is jiti's own name for that function,
// which is why its version is pinned.

const IMPORT_HOOK = "whilec/import-hook";
const USE_IMPORT_HOOK = `jitiImport = (id) => require("${IMPORT_HOOK}")(require, id);`;

const virtualModules = { whilec, "whilec/prettier": prettierPlugin, [IMPORT_HOOK]: importModule };
/** The modules that have begun to run, by path. */
const cache: ModuleCache = {};

export function loaderFor(folder: string): Jiti {
  const from = join(folder, "whilec.config.js");
  const options = { fsCache: false, interopDefault: false, virtualModules };
  const plain = createJiti(from, options);
  const transform: JitiOptions["transform"] = (request) => ({
    code: plain.transform(request).replace(/^(?:"use strict";)?/, (strict) => strict + USE_IMPORT_HOOK),
  });
  try {
    return createJiti(from, { ...options, transform, tsconfigPaths: true });
  } catch {
    // A tsconfig that cannot be read matters only to code that uses its `paths`, which then says so.
    return createJiti(from, { ...options, transform });
  }
}

export async function load(what: string, path: string): Promise<Record<string, unknown>> {
  shareStreams();
  try {
    return (await importModule(loaderFor(dirname(path)), path)) as Record<string, unknown>;
  } catch (cause) {
    const reason = messageOf(cause).split("\nRequire stack:")[0].trim();
    throw new WhilecError("usage", `cannot load ${what}: ${reason}`, { cause });
  }
}

async function importModule(importer: Jiti, id: string): Promise<unknown> {
  const url = Object.hasOwn(virtualModules, id) ? undefined : importer.esmResolve(id, { try: true });
  if (!url?.startsWith("file:") || !/\.m?[jt]s$/.test(url)) return importer.import(id);
  const filename = fileURLToPath(url);
  if (cache[filename]) return cache[filename].exports;
  const source = readFileSync(filename, "utf8");
  const isEsModule = !filename.endsWith(".js") || /^[ \t]*(?:import|export)\b/m.test(source);
  const isLibrary = url.includes("/node_modules/") && !/["']whilec["'/]/.test(source);
  if (isLibrary || !isEsModule) return importer.import(id);
  return importer.evalModule(source, { filename, cache, async: true, forceTranspile: true });
}
