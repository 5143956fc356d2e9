#!/usr/bin/env node
// The binary. Compiling main.js would be a third of a short run, so the build stores V8's bytecode for
// it. V8 refuses bytecode from another version of Node, and then compiles the text as usual.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Script } from "node:vm";

const filename = join(import.meta.dirname, "main.js");
const cachedData = readFileSync(join(import.meta.dirname, "main.cache"));
new Script(readFileSync(filename, "latin1"), { filename, cachedData }).runInThisContext()(
  require,
  import.meta.dirname,
);
