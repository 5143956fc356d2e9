// What level 4 removes from marker programs beyond level 3, and how long it takes.
// Usage: npm run bench:level-4 [-- PROGRAMS [SEED [procedures]]]

import { seeded } from "../../src/equivalence/testing/trials.js";
import { optimize, print } from "../../src/index.js";
import { UNFINISHED } from "../../src/prove/dead-code/pass.js";
import { provedDeadCode } from "../../src/prove/index.js";
import { markerProgramWithProcedures } from "../support/marker-procedures.js";
import { markerProgram, markersIn, sampledRuns } from "../support/markers.js";
import { median } from "./measure.js";

const [total = 100, seed = 1] = process.argv.slice(2, 4).map(Number);
const generate = process.argv[4] === "procedures" ? markerProgramWithProcedures : markerProgram;
const below = seeded(seed);
const programs = Array.from({ length: total }, () => generate(below));
const counts = { markers: 0, unreached: 0, atLevel3: 0, atLevel4: 0, late: 0 };

const seconds = programs.map((program, number) => {
  const source = print(program);
  const start = performance.now();
  const result = optimize(source, { level: 4, plugins: [provedDeadCode], extensions: "all" });
  const taken = (performance.now() - start) / 1000;

  const [all, kept] = [program, result.program].map(markersIn);
  const reached = new Set(sampledRuns(program, below).flatMap(({ output }) => output));
  const wrong = all.find((marker) => reached.has(marker) && !kept.includes(marker));
  if (wrong) throw new Error(`a run reaches ${wrong}, which level 4 removed from:\n${source}`);
  counts.markers += all.length;
  counts.unreached += all.filter((marker) => !reached.has(marker)).length;
  counts.atLevel3 += all.length - markersIn(optimize(source, { level: 3, extensions: "all" }).program).length;
  counts.atLevel4 += all.length - kept.length;
  if (result.warnings.some(({ message }) => message.includes(UNFINISHED))) counts.late++;
  if (taken > 10) console.error(`program ${number}: ${taken.toFixed(1)} s`);
  return taken;
});

console.log(
  `${total} programs of seed ${seed}: ${counts.markers} markers, of which sampled runs miss ${counts.unreached}.`,
);
console.log(
  `Level 3 removes ${counts.atLevel3} and level 4 removes ${counts.atLevel4}, none that a run reached.`,
);
console.log(
  `Level 4: median ${median(seconds).toFixed(2)} s (target: under 2), longest ${Math.max(...seconds).toFixed(1)} s; time ran out on ${counts.late}.`,
);
