// Counts the dead branches that whilec, gcc and clang remove from the same programs.
// Usage: npm run bench:markers [-- PROGRAMS [SEED [procedures]]]

import { seeded } from "../../src/equivalence/testing/trials.js";
import { optimize, print } from "../../src/index.js";
import { markerProgramWithProcedures } from "../support/marker-procedures.js";
import { markerProgram, markersIn, sampledRuns } from "../support/markers.js";
import { compareRunsInC, keptBy, keptInWholeProgramBy } from "./compilers.js";

const [total = 300, seed = 1] = process.argv.slice(2, 4).map(Number);
const hasProcedures = process.argv[4] === "procedures";
const below = seeded(seed);
const programs = Array.from({ length: total }, () =>
  (hasProcedures ? markerProgramWithProcedures : markerProgram)(below),
);

const optimizedAt = (level) => (program) =>
  markersIn(optimize(print(program), { level, extensions: "all" }).program);

const wholeProgramCompilers = (mayInline) => ({
  [`gcc -O2 -fwhole-program${mayInline ? "" : ", noinline"}`]: keptInWholeProgramBy("gcc", { mayInline }),
  [`clang -O3${mayInline ? "" : ", noinline"}`]: keptInWholeProgramBy("clang", { mayInline }),
});

/** The compilers that whilec should beat, and those that are only reported. */
const [RIVALS, INLINING] = hasProcedures
  ? [wholeProgramCompilers(false), wholeProgramCompilers(true)]
  : [{ "gcc -O2": keptBy("gcc", "-O2"), "clang -O3": keptBy("clang", "-O3") }, {}];
const TOOLS = { ...RIVALS, ...INLINING, "whilec -O2": optimizedAt(2), "whilec -O3": optimizedAt(3) };

const removed = Object.fromEntries(Object.keys(TOOLS).map((name) => [name, 0]));
let [markers, unreached, missed, compared] = [0, 0, 0, 0];

for (const [number, program] of programs.entries()) {
  const all = markersIn(program);
  const runs = sampledRuns(program, below);
  const reached = new Set(runs.flatMap(({ output }) => output));
  if (hasProcedures)
    compared += compareRunsInC(program, runs.filter(({ status }) => status === "done").slice(0, 6));
  const kept = Object.fromEntries(
    Object.entries(TOOLS).map(([name, tool]) => [name, new Set(tool(program))]),
  );
  markers += all.length;
  for (const marker of all) {
    const gone = Object.keys(TOOLS).filter((name) => !kept[name].has(marker));
    for (const name of gone) removed[name]++;
    if (!reached.has(marker)) unreached++;
    else if (gone.length > 0)
      throw new Error(`a run reaches ${marker}, which ${gone[0]} removed from:\n${print(program)}`);
    const rivals = gone.filter((name) => name in RIVALS);
    if (rivals.length === 0 || gone.includes("whilec -O3")) continue;
    missed++;
    console.error(`program ${number}: ${marker} is removed only by ${rivals.join(" and ")}`);
  }
}

const ratioTo = (compilers) =>
  (removed["whilec -O3"] / Math.max(...Object.keys(compilers).map((name) => removed[name]))).toFixed(3);
const width = Math.max(...Object.keys(TOOLS).map((name) => name.length));

console.log(
  `${total} programs of seed ${seed}: ${markers} markers, of which sampled runs miss ${unreached}.\n`,
);
for (const [name, count] of Object.entries(removed)) console.log(`${name.padEnd(width)}  removes ${count}`);
console.log(
  `\nwhilec -O3 ÷ the better compiler${hasProcedures ? " with noinline" : ""}: ${ratioTo(RIVALS)} (target: over 1)`,
);
console.log(`It keeps ${missed} that such a compiler removes. No tool removes one that a run reached.`);
if (hasProcedures) {
  console.log(`whilec -O3 ÷ the better compiler with inlining: ${ratioTo(INLINING)}`);
  console.log(`The C printed the same as whilec in all ${compared} runs that were compared.`);
}
