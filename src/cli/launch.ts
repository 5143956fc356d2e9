#!/usr/bin/env node
// The binary. Compiling main.js would be a third of a short run, so the build stores V8's bytecode for
// it. Bytecode fits only the very Node that made it; any other compiles the text as usual. V8 ties it
// to the text by length alone, so delete the cache after editing main.js by hand.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { Script } from "node:vm";

const filename = join(import.meta.dirname, "main.js");
const cache = join(import.meta.dirname, `${process.version}-${process.platform}-${process.arch}.cache`);
const cachedData = existsSync(cache) ? readFileSync(cache) : undefined;
new Script(readFileSync(filename, "latin1"), { filename, cachedData }).runInThisContext()(
  require,
  import.meta.dirname,
);
