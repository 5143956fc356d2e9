import { readArguments } from "./arguments.js";
import analyze from "./commands/analyze.js";
import cfg from "./commands/cfg.js";
import format from "./commands/format.js";
import optimize from "./commands/optimize.js";
import passes from "./commands/passes.js";
import run from "./commands/run.js";
import { reportError } from "./messages.js";
import { stdout } from "./terminal.js";

async function main(): Promise<void> {
  const start = readArguments([optimize, analyze, cfg, run, format, passes], process.argv.slice(2));
  process.exitCode = await start();
  stdout.flush();
}

main().catch(async (error) => {
  process.exitCode = await reportError(error);
});
