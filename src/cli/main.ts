import type { ExitCode } from "./arguments/command.js";
import { readArguments } from "./arguments/read-arguments.js";
import analyze from "./commands/analyze.js";
import cfg from "./commands/cfg.js";
import format from "./commands/format.js";
import lsp from "./commands/lsp.js";
import optimize from "./commands/optimize.js";
import passes from "./commands/passes.js";
import playground from "./commands/playground.js";
import prove from "./commands/prove.js";
import run from "./commands/run.js";
import { reportError } from "./terminal/messages.js";
import { areStreamsShared, stdout } from "./terminal/streams.js";

const PLUGIN_GRACE = 2000;

async function main(): Promise<ExitCode> {
  const code = await readArguments(
    [optimize, prove, analyze, cfg, run, format, playground, passes, lsp],
    process.argv.slice(2),
  )();
  stdout.flush();
  return code;
}

main()
  .catch(reportError)
  .then((code) => {
    process.exitCode = code;
    // What a plugin has begun gets time to finish, but a timer that it left running does not hang whilec.
    if (areStreamsShared()) setTimeout(process.exit, PLUGIN_GRACE).unref();
    // On Linux all of whilec's output is synchronous, so it can exit without waiting for a large heap to be
    // freed.
    else if (process.platform === "linux") process.exit();
  });
