import { existsSync, readFileSync } from "node:fs";
import nodeModule from "node:module";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { messageOf } from "../error.js";
import type * as Hooks from "./module-hooks.js";

// jiti leaves modules in JavaScript to Node. This makes them behave like the modules that jiti runs itself.

const HOOKS = join(import.meta.dirname, "module-hooks.cjs");
const hooks = (): typeof Hooks => nodeModule.createRequire(HOOKS)(HOOKS);

const KEY = "whilec.modules";

/** Has Node answer an import of one of these names with the given module. */
export function provideModules(modules: Readonly<Record<string, object>>): void {
  if (Symbol.for(KEY) in globalThis) return;
  Object.defineProperty(globalThis, Symbol.for(KEY), { value: modules });
  const redirects = Object.fromEntries(
    Object.entries(modules).map(([name, exports]) => {
      const code = [
        `const provided = globalThis[Symbol.for("${KEY}")]["${name}"];`,
        ...Object.keys(exports).map(
          (key, at) => `const _${at} = provided.${key}; export { _${at} as ${key} };`,
        ),
      ];
      return [name, `data:text/javascript,${encodeURIComponent(code.join("\n"))}`];
    }),
  );
  // Node 22.15 added hooks that need no thread, and they are to replace the others.
  const { registerHooks } = nodeModule as { registerHooks?(hooks: object): void };
  if (registerHooks === undefined) {
    nodeModule.register(pathToFileURL(HOOKS), { data: redirects });
  } else {
    hooks().initialize(redirects);
    registerHooks({ resolve: hooks().resolve });
  }
}

/** Whether jiti gives a file to Node first. It does not for ES syntax in a package that is not of ES modules. */
export function isNativeModule(path: string, source: string): boolean {
  if (!path.endsWith(".js")) return /\.[cm]js$/.test(path);
  if (!/\b(?:import|export)\b/.test(source)) return true;
  for (let folder = dirname(path); ; folder = dirname(folder)) {
    const manifest = join(folder, "package.json");
    if (existsSync(manifest)) return /"type"\s*:\s*"module"/.test(readFileSync(manifest, "utf8"));
    if (folder === dirname(folder)) return false;
  }
}

/**
 * Rethrows the error of a module that Node failed to import, unless transpiling could cure it. Node caches the
 * error, so importing the module again runs none of its code.
 */
export async function rethrowOwnError(path: string): Promise<void> {
  try {
    await hooks().importNatively(pathToFileURL(path).href);
  } catch (error) {
    if (!needsTranspiling(error)) throw error;
  }
}

/**
 * Whether the module failed for a reason that jiti allows: it imports TypeScript, JSON or a path with no
 * extension, or it uses the names of CommonJS.
 */
function needsTranspiling(error: unknown): boolean {
  const { code = "" } = Object(error) as { code?: unknown };
  return (
    /^(?:ERR_)?(?:MODULE_NOT_FOUND|REQUIRE_|UNKNOWN_FILE_EXTENSION|UNSUPPORTED_|IMPORT_|PACKAGE_|INVALID_MODULE_|AMBIGUOUS_MODULE_)/.test(
      `${code}`,
    ) ||
    (error instanceof SyntaxError && !error.message.includes("JSON")) ||
    /^(?:require|module|exports|__dirname|__filename) is not defined/.test(messageOf(error))
  );
}
