import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { ROOT } from "./files.js";

export const BINARY = join(ROOT, "dist/cli.cjs");

// Loading extra certificates takes Node longer than most of these runs do.
const { NODE_EXTRA_CA_CERTS: _, ...env } = process.env;

/** Runs the built binary. A string is split at its spaces. */
export function whilec(args, options = {}) {
  const words = typeof args === "string" ? args.split(" ").filter(Boolean) : args;
  return spawn(process.execPath, [BINARY, ...words], options);
}

export function spawn(command, args, options = {}) {
  const settings = {
    cwd: ROOT,
    env,
    input: "",
    encoding: "utf8",
    maxBuffer: 2 ** 28,
    timeout: 240_000,
    ...options,
  };
  const { status, stdout, stderr, error } = spawnSync(command, args, settings);
  if (error && error.code !== "EPIPE") throw error;
  return { status, stdout, stderr };
}

/** Runs a shell command in which `whilec` is the built binary. */
export function shell(command, options = {}) {
  return spawn("sh", ["-c", `whilec() { "${process.execPath}" "${BINARY}" "$@"; }; ${command}`], options);
}
