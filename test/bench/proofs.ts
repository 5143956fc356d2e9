// How much the prover proves, and how fast. Usage: npm run bench:proofs [-- PROGRAMS [SEED [ROWS]]]
// With ROWS, only the rows whose names match that pattern are run.

import { seeded } from "../../src/equivalence/testing/trials.js";
import { parse, print } from "../../src/index.js";
import { optimizeWith } from "../../src/optimize.js";
import { UnprovedError } from "../../src/pipeline/checks.js";
import { proverWithin } from "../../src/prove/prover.js";
import { isLoop } from "../../src/syntax/compound.js";
import { forEachStatementOfProgram, hasEffect } from "../../src/syntax/walk.js";
import { generateSource, parseAny } from "../../src/testing/programs.js";
import { markerProgram } from "../support/markers.js";
import { median } from "./measure.js";
import { markerProgramOf, usualProgram } from "./workloads.js";

const [total = 300, seed = 1] = process.argv.slice(2, 4).map(Number);
const rows = new RegExp(process.argv[4] ?? "");
const below = seeded(seed);
const some = (count, make) => Array.from({ length: count }, () => print(make()));
const generated = some(total, () => parse(generateSource(below)));
const markers = some(total, () => markerProgram(below));
const withFeatures = (features) => Array.from({ length: total }, () => generateSource(below, features));
const withoutJumps = withFeatures(["arrays", "booleans", "choices", "repeat"]);
const withJumps = withFeatures(["arrays", "booleans", "choices", "jumps"]);

/** With procedures, alone or among other features, but with no `return` within a loop. */
function withProceduresAndPlainLoops() {
  const others = ["arrays", "booleans", "choices", "repeat"].filter(() => below(3) === 0);
  for (;;) {
    const source = generateSource(below, ["procedures", ...others]);
    let hasJump = false;
    forEachStatementOfProgram(parseAny(source), (node) => {
      hasJump ||= isLoop(node) && hasEffect(node.body, "jump");
    });
    if (!hasJump) return source;
  }
}
const withProcedures = Array.from({ length: total }, withProceduresAndPlainLoops);
const withEverything = withFeatures("all");

const WORK = [
  ["generated programs, -O1", generated, 1],
  ["generated programs, -O2", generated, 2],
  ["marker programs, -O2", markers, 2],
  ["generated programs, -O3", generated, 3],
  ["marker programs, -O3", markers, 3],
  ...[1, 2, 3].map((level) => [`arrays, booleans, choices and repeat, -O${level}`, withoutJumps, level]),
  ...[1, 2, 3].map((level) => [`arrays, booleans, choices and jumps, -O${level}`, withJumps, level]),
  ...[1, 2, 3].map((level) => [`procedures, no jump out of a loop, -O${level}`, withProcedures, level]),
  ...[1, 2, 3].map((level) => [`all extensions, -O${level}`, withEverything, level]),
  ["1,000 statements, -O2", [usualProgram(1000, 200, { stepsLoops: true }).source], 2],
  ["1,000 statements with markers, -O2", [print(markerProgramOf(1000))], 2],
];

for (const [name, sources, level] of WORK.filter(([name]) => rows.test(name))) {
  let proved = 0;
  const seconds = sources.map((source, number) => {
    const start = performance.now();
    try {
      optimizeWith({ prove: proverWithin() }, source, { level, extensions: "all" });
      proved++;
    } catch (error) {
      if (!(error instanceof UnprovedError)) throw new Error(`${source}\n${error.stack}`);
      console.error(`${name}, number ${number}: ${error.message}`);
    }
    return (performance.now() - start) / 1000;
  });
  const times = `median ${median(seconds).toFixed(2)} s, longest ${Math.max(...seconds).toFixed(1)} s`;
  console.log(`${name}: ${proved} of ${sources.length} proved; ${times}`);
}
