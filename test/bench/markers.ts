// Counts the dead branches that whilec, gcc and clang remove from the same programs.
// Usage: npm run bench:markers [-- PROGRAMS [SEED]]

import { execFileSync } from "node:child_process";
import { seeded } from "../../src/equivalence/testing/trials.js";
import { optimize, print, run } from "../../src/index.js";
import { asC, markerProgram, markersIn } from "../support/markers.js";

const [total = 300, seed = 1] = process.argv.slice(2).map(Number);
const below = seeded(seed);
const programs = Array.from({ length: total }, () => markerProgram(below));

const compiledBy = (compiler, level) => (program) =>
  execFileSync(compiler, [level, "-w", "-S", "-x", "c", "-o", "-", "-"], {
    input: asC(program),
    encoding: "utf8",
  }).match(/\bm\d+\b/g) ?? [];
const optimizedAt = (level) => (program) => markersIn(optimize(print(program), { level }).program);

function reachedIn(program) {
  const reached = new Set();
  for (let trial = 0; trial < 300; trial++) {
    const width = [4, 12, 40][trial % 3];
    const input = Array.from({ length: 200 }, () => below(2 * width + 1) - width);
    run(program, { input, maxSteps: 5000, onPrint: (line) => reached.add(line) });
  }
  return reached;
}

const TOOLS = {
  "gcc -O2": compiledBy("gcc", "-O2"),
  "clang -O3": compiledBy("clang", "-O3"),
  "whilec -O2": optimizedAt(2),
  "whilec -O3": optimizedAt(3),
};
const removed = Object.fromEntries(Object.keys(TOOLS).map((name) => [name, 0]));
let [markers, unreached, missed] = [0, 0, 0];

for (const [number, program] of programs.entries()) {
  const all = markersIn(program);
  const reached = reachedIn(program);
  const kept = Object.fromEntries(
    Object.entries(TOOLS).map(([name, tool]) => [name, new Set(tool(program))]),
  );
  markers += all.length;
  for (const marker of all) {
    const gone = Object.keys(TOOLS).filter((name) => !kept[name].has(marker));
    for (const name of gone) removed[name]++;
    if (!reached.has(marker)) unreached++;
    else if (gone.some((name) => name.startsWith("whilec"))) {
      throw new Error(`a run reaches ${marker}, which whilec removed from:\n${print(program)}`);
    }
    if (gone.length === 0 || gone.includes("whilec -O3")) continue;
    missed++;
    console.error(`program ${number}: ${marker} is removed only by ${gone.join(" and ")}`);
  }
}

console.log(
  `${total} programs of seed ${seed}: ${markers} markers, of which sampled runs miss ${unreached}.\n`,
);
for (const [name, count] of Object.entries(removed)) console.log(`${name.padEnd(12)} removes ${count}`);
const ratio = removed["whilec -O3"] / Math.max(removed["gcc -O2"], removed["clang -O3"]);
console.log(`\nwhilec -O3 ÷ the better compiler: ${ratio.toFixed(3)} (target: over 1, aiming for 1.05)`);
console.log(`It keeps ${missed} that a compiler removes, and removes none that a run reached.`);
