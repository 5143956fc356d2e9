// The optimizer's property test at length. Usage: npm run soak [-- PROGRAMS [SEED [EXTENSIONS]]]
// EXTENSIONS is "all" or a list such as arrays,jumps. Each program then has at least one of them.

import { seeded } from "../../src/equivalence/testing/trials.js";
import { optimize, print, run } from "../../src/index.js";
import { provedDeadCode } from "../../src/prove/index.js";
import { checkExtensions } from "../../src/syntax/extensions.js";
import { generateProgram } from "../../src/testing/generate.js";
import { generateSource, parseAny } from "../../src/testing/programs.js";
import { markerProgram } from "../support/markers.js";
import { checkMutant } from "../support/mutants.js";
import { checkPipeline, PASSES } from "../support/pipelines.js";
import { mainProgramFor } from "../support/runs.js";
import { checkRemovalOfLoop, smallLoop } from "../support/small-loops.js";

const [total = 100_000, seed = 1] = process.argv.slice(2, 4).map(Number);
const listed = process.argv[4];
const extensions = checkExtensions(listed === "all" ? listed : listed?.split(","));
const below = seeded(seed);
const shuffled = () =>
  PASSES.map((name) => [below(1000), name])
    .sort(([a], [b]) => a - b)
    .map(([, name]) => name);

function someExtensions() {
  if (extensions.length === 0) return [];
  const certain = extensions[below(extensions.length)];
  return extensions.filter((name) => name === certain || below(2) === 0);
}

const generated = () =>
  below(2) === 0
    ? generateProgram(below, 9, someExtensions())
    : parseAny(generateSource(below, someExtensions()));
const verdicts = { equivalent: 0, different: 0, unknown: 0 };
const endings = { done: 0, fault: 0, "step-limit": 0 };
const loops = { equivalent: 0, different: 0, unknown: 0 };
let [changed, atLevel4] = [0, 0];

/** It throws if a run tells the result from its source. */
function isChangedAtLevel4(source) {
  const plugins = [provedDeadCode.with({ timeout: 3 })];
  try {
    const { remarks } = optimize(source, { level: 4, plugins, extensions: "all", verify: true });
    return remarks.some(({ pass }) => pass === provedDeadCode.name);
  } catch (error) {
    throw new Error(`at level 4, with seed ${seed}:\n${source}`, { cause: error });
  }
}

for (let number = 1; number <= total; number++) {
  const program = number % 10 === 0 && extensions.length === 0 ? markerProgram(below) : generated();
  const source = print(program);
  endings[
    run(mainProgramFor(program, below)(program), { input: Array(50).fill(1), maxSteps: 2000 }).status
  ]++;
  for (const passes of [PASSES, [PASSES[number % PASSES.length]], shuffled()]) {
    try {
      if (checkPipeline(source, passes)) changed++;
    } catch (error) {
      console.error(
        `program ${number} of seed ${seed}, with --passes ${passes}:\n${source}\n${error.message}`,
      );
      process.exit(1);
    }
  }
  if (number % 10 === 1) verdicts[checkMutant(program, below, 0.5)]++;
  if (number % 50 === 2) loops[checkRemovalOfLoop(smallLoop(below), 3)]++;
  if (number % 50 === 3) atLevel4 += Number(isChangedAtLevel4(source));
  if (number % 2000 === 0) console.error(`${number} programs`);
}
console.log(
  `${total} programs, three pipelines each: ${changed} results differed from their source, none in behaviour.`,
);
console.log(
  `From the zero state ${endings.done} end, ${endings.fault} fault and ${endings["step-limit"]} hit a limit.`,
);
console.log(
  `Of the mutants ${verdicts.equivalent} were proved, ${verdicts.different} refuted and ${verdicts.unknown} left open within half a second, none wrongly.`,
);
console.log(
  `Of the small loops ${loops.equivalent} were proved to end, ${loops.different} to hang and ${loops.unknown} left open within 3 seconds, none wrongly.`,
);
console.log(`Level 4 ran on every fiftieth program and changed ${atLevel4} further, none in behaviour.`);
