import { transform } from "sucrase";
import { messageOf } from "../../error.js";
import * as whilec from "../../index.js";
import { type Plugin, pluginsIn } from "../../pipeline/catalogue.js";

// Loads the TypeScript of Your pass, and finds its lines in errors. Sucrase leaves all code on its line.

/** What stack traces call the reader's code. */
const FILE = "your-pass.ts";
const STACK_FRAME = /\byour-pass\.ts:(\d+):\d+\)?$/m;

/** The code did not compile, so it is in no stack trace. */
class CompileError extends Error {
  constructor(
    message: string,
    readonly line: number | undefined,
  ) {
    super(message);
  }
}

function importModule(name: string): object {
  if (name === "whilec") return whilec;
  // It has only types.
  if (name === "whilec/extensions") return {};
  throw new Error(`only "whilec" and "whilec/extensions" can be imported here, not "${name}"`);
}

function withoutTypes(typescript: string): string {
  try {
    return transform(typescript, { transforms: ["typescript", "imports"] }).code;
  } catch (error) {
    const { loc } = error as { loc?: { line: number } };
    throw new CompileError(messageOf(error).replace(/ \(\d+:\d+\)$/, ""), loc?.line);
  }
}

/** An engine tells the line of a syntax error only to a listener for uncaught errors. */
function lineOfSyntaxError(error: unknown): number | undefined {
  let line: number | undefined;
  const listener = (event: ErrorEvent): void => {
    event.preventDefault();
    line = event.lineno || undefined;
  };
  self.addEventListener("error", listener, { once: true });
  reportError(error);
  return line;
}

function compile(javascript: string): (exports: object, require: typeof importModule) => void {
  try {
    // biome-ignore lint/security/noGlobalEval: `new Function` would put lines of its own before the reader's
    return globalThis.eval(`(function (exports, require) {${javascript}\n})\n//# sourceURL=${FILE}`);
  } catch (error) {
    // Sucrase lets some mistakes through, such as a name that is declared twice.
    throw new CompileError(messageOf(error), lineOfSyntaxError(error));
  }
}

export function loadPlugins(typescript: string): Plugin[] {
  const exports = {};
  compile(withoutTypes(typescript))(exports, importModule);
  const plugins = pluginsIn(exports);
  if (plugins.length > 0) return plugins;
  throw new Error('this code exports no pass or analysis: write "export default definePass({ name, run })"');
}

/** The innermost line of the reader's code that was running when an error, or what caused it, was made. */
export function codeLineOf(error: unknown): number | undefined {
  if (error instanceof CompileError) return error.line;
  // A set, since the reader's code can make an error its own cause.
  const chain = new Set<Error>();
  for (let each = error; each instanceof Error && !chain.has(each); each = each.cause) chain.add(each);
  const line = Array.from(chain, ({ stack }) => STACK_FRAME.exec(`${stack}`)?.[1]).findLast(Boolean);
  return line === undefined ? undefined : Number(line);
}
