import { createRequire } from "node:module";
import { join } from "node:path";
import { defineCommand, flag } from "../arguments/command.js";

export default defineCommand({
  syntax: "lsp",
  description: "Serve an editor: a language server on standard input and output",
  flags: {
    stdio: flag.toggle("--stdio", "Use standard input and output, as without it"),
    clientProcessId: flag.integer("--clientProcessId <pid>", "End when this process does"),
  },
  examples: ["whilec lsp --stdio"],
  run() {
    // A script of its own, so that no other command has to load it. It reads the flags itself, and ends the process.
    const server = join(import.meta.dirname, "lsp-server.cjs");
    createRequire(server)(server);
    return new Promise(() => {});
  },
});
