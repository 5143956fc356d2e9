// Prints, as JSON, the milliseconds that each stage takes on one file in a fresh process.

import { readFileSync } from "node:fs";
import { BUILT_IN_PASSES } from "../../passes/index.js";
import { parse, print } from "../../src/index.js";
import { Catalogue } from "../../src/pipeline/catalogue.js";
import { optimizeProgram } from "../../src/pipeline/job.js";

const [path, level] = process.argv.slice(2);
const times = { parse: 0, lowering: 0, analysis: 0, pass: 0, other: 0, print: 0 };
function timed(stage, work) {
  const start = performance.now();
  const result = work();
  times[stage] += performance.now() - start;
  return result;
}

const catalogue = new Catalogue(BUILT_IN_PASSES);
const source = timed("parse", () => parse(readFileSync(path, "utf8")));
const { program } = timed("other", () =>
  optimizeProgram(source, {
    passes: catalogue.pipeline({ level: Number(level) }),
    builtIn: catalogue.builtIn,
    liveOut: { warn() {} },
    wantsRemarks: false,
    onStage({ kind, milliseconds }) {
      times[kind] += milliseconds;
      times.other -= milliseconds;
    },
  }),
);
timed("print", () => print(program));
console.log(JSON.stringify(times));
