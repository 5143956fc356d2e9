// Times whole processes side by side. Usage: npm run bench [-- ROUNDS [PATTERN]]
// With a pattern, it measures only the ratios whose names match.

import { execFileSync, execSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, statSync, symlinkSync, writeFileSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { buildSync } from "esbuild";
import { markdownTable } from "markdown-table";
import { print } from "../../src/index.js";
import { asC } from "./c-source.js";
import { median, seconds } from "./measure.js";
import {
  CHAINS,
  COSTLY,
  endingPrograms,
  FIBONACCI,
  markerProgramOf,
  PRIMES,
  SIEVE,
  studentPrograms,
  usualProgram,
} from "./workloads.js";

const rounds = Number(process.argv[2] ?? 5);
const pattern = new RegExp(process.argv[3] ?? "");
const folder = mkdtempSync(join(tmpdir(), "whilec-bench-"));
process.on("exit", () => rmSync(folder, { recursive: true }));
function file(name, text) {
  writeFileSync(join(folder, name), text);
  return join(folder, name);
}

const usual = usualProgram(100_000, 200);
const large = file("large.while", usual.source);
const script = file("large.js", usual.javascript);
const stepping = usualProgram(100_000, 200, { stepsLoops: true });
const largeStepping = file("large-stepping.while", stepping.source);
const mediumStepping = file("medium-stepping.while", usualProgram(10_000, 200, { stepsLoops: true }).source);
function folderOf(name, sources) {
  mkdirSync(join(folder, name));
  for (const [at, source] of sources.entries()) file(`${name}/${at}.while`, source);
  return join(folder, name);
}
const many = folderOf(
  "many",
  Array.from({ length: 1000 }, (_, seed) => usualProgram(20, 8, { seed }).source),
);
const [students, ending] = [
  folderOf("students", studentPrograms(200)),
  folderOf("ending", endingPrograms(200)),
];

const markers = markerProgramOf(10_000);
const marked = file("markers.while", print(markers));

/** Builds a release from this repository's history, and returns its folder. */
function built(commit) {
  const root = join(folder, commit);
  mkdirSync(root);
  execSync(`git archive ${commit} | tar -x -C "${root}"`);
  symlinkSync(resolve("node_modules"), join(root, "node_modules"));
  execSync("npm run --silent grammar && node build.config.js", { cwd: root });
  return root;
}
const [first, second] = ["c57e901", "a425416"].map(built);

/** A script that fuzzes a pass with the source under `root`. */
function fuzzing(root, name) {
  const contents =
    'import { fuzzPass } from "./src/testing/fuzz.ts"; fuzzPass("dead-assignments", { runs: 1000 });';
  const outfile = join(first, `${name}.mjs`);
  buildSync({
    stdin: { contents, resolveDir: root },
    outfile,
    bundle: true,
    format: "esm",
    platform: "node",
    packages: "external",
    alias: { whilec: join(root, root === first ? "src/index.ts" : "src/toolkit.ts") },
  });
  return outfile;
}

const node = process.execPath;
const whilec = (...args) => [node, "dist/cli.cjs", "optimize", "--no-config", ...args];
const capped = (...args) => whilec(...args).toSpliced(1, 0, "--max-old-space-size=512");
const small = whilec(join(folder, "many/0.while"));
const ofRelease = (root, command) =>
  command.map((word) => (word === "dist/cli.cjs" ? join(root, word) : word));
const chains = Object.entries(CHAINS).map(([name, make]) => [name, file(`${name}.while`, make(10_000))]);
const costly = Object.entries(COSTLY).map(([name, source]) => [name, file(`${name}.while`, source)]);
const commands = {
  "node -e 0": [node, "-e", "0"],
  "20 statements": small,
  "20 statements, a425416": ofRelease(second, small),
  "100,000 statements": capped(large),
  "100,000 statements, a425416": ofRelease(second, capped(large)),
  "100,000 statements, --keep-layout": capped(large, "--keep-layout"),
  "terser --module -c": [node, "node_modules/terser/bin/terser", script, "--module", "-c"],
  "100,000 stepping": capped(largeStepping),
  "10,000 stepping, -O2": capped(mediumStepping, "-O2"),
  "100,000 stepping, -O2": capped(largeStepping, "-O2"),
  "10,000 with markers, -O3": capped(marked, "-O3"),
  "100,000 stepping, -O2, a425416": ofRelease(second, capped(largeStepping, "-O2")),
  "10,000 with markers, -O3, a425416": ofRelease(second, capped(marked, "-O3")),
  "100,000 with markers, -O3": capped(file("many-markers.while", print(markerProgramOf(100_000))), "-O3"),
  "gcc -O2 -S": ["gcc", "-O2", "-w", "-S", "-o", join(folder, "markers.s"), file("markers.c", asC(markers))],
  ...Object.fromEntries(chains.map(([name, path]) => [`${name}, -O2`, capped(path, "-O2")])),
  ...Object.fromEntries(chains.map(([name, path]) => [`${name}, -O3`, capped(path, "-O3")])),
  ...Object.fromEntries(costly.map(([name, path]) => [`${name}, -O2`, whilec(path, "-O2")])),
  ...Object.fromEntries(costly.map(([name, path]) => [`${name}, -O3`, whilec(path, "-O3")])),
  ...Object.fromEntries(
    Object.entries({ primes: PRIMES, sieve: SIEVE, Fibonacci: FIBONACCI }).flatMap(
      ([name, { source, javascript }]) => [
        [
          `run ${name}`,
          [node, "dist/cli.cjs", "run", "--no-config", "--max-steps=1e9", file(`${name}.while`, source)],
        ],
        [`${name} in JavaScript`, [node, file(`${name}.cjs`, javascript)]],
      ],
    ),
  ),
  fuzzPass: [node, fuzzing(resolve("."), "fuzz-now")],
  "fuzzPass, c57e901": [node, fuzzing(first, "fuzz-then")],
  "1,000 files": whilec(many),
  "1,000 files, a425416": ofRelease(second, whilec(many)),
  "200 that end, -O3 --verify": whilec(ending, "-O3", "--verify"),
  "200 that end, -O3 --verify, a425416": ofRelease(second, whilec(ending, "-O3", "--verify")),
  "200 programs, -O3 --verify": whilec(students, "-O3", "--verify"),
  "200 programs, -O3 --verify, a425416": ofRelease(second, whilec(students, "-O3", "--verify")),
  "200 programs, -O3 --prove, one job": whilec(students, "-O3", "--prove", "--jobs=1"),
  "200 programs, -O3 --prove, two jobs": whilec(students, "-O3", "--prove", "--jobs=2"),
  "200 programs, -O4, one job": whilec(students, "-O4", "--jobs=1"),
  "200 programs, -O4, two jobs": whilec(students, "-O4", "--jobs=2"),
  "npm test": ["npm", "test"],
  "npm test, a425416": ["npm", "test", "--prefix", second],
};

/** `[over, under, target]`. A target is an upper limit, unless it is `{ least }`. */
const RATIOS = [
  ["20 statements", "20 statements, a425416", 1.05],
  ["20 statements", "node -e 0"],
  ["100,000 statements", "100,000 statements, a425416", 1],
  ["terser --module -c", "100,000 statements", { least: 6.5 }],
  ["100,000 statements, --keep-layout", "100,000 statements", 1.2],
  ["100,000 stepping, -O2", "100,000 stepping, -O2, a425416", 1],
  ["100,000 stepping, -O2", "100,000 stepping", 4],
  ["100,000 stepping, -O2", "10,000 stepping, -O2", 11],
  ["10,000 with markers, -O3", "10,000 with markers, -O3, a425416", 1],
  ["10,000 with markers, -O3", "gcc -O2 -S", 0.5],
  ["100,000 with markers, -O3", "10,000 with markers, -O3", 12],
  ...chains.map(([name]) => [`${name}, -O2`, "10,000 stepping, -O2", 3]),
  ...chains.map(([name]) => [`${name}, -O3`, "10,000 with markers, -O3"]),
  ...costly.map(([name]) => [`${name}, -O3`, `${name}, -O2`, 15]),
  ["run primes", "primes in JavaScript", 2],
  ["run sieve", "sieve in JavaScript", 3],
  ["run Fibonacci", "Fibonacci in JavaScript", 3],
  ["fuzzPass", "fuzzPass, c57e901", 1.5],
  ["1,000 files", "1,000 files, a425416"],
  ["200 that end, -O3 --verify", "200 that end, -O3 --verify, a425416"],
  ["200 programs, -O3 --verify", "200 programs, -O3 --verify, a425416", 0.35],
  ["200 programs, -O3 --prove, two jobs", "200 programs, -O3 --prove, one job", 0.6],
  ["200 programs, -O4, two jobs", "200 programs, -O4, one job", 0.6],
  ["npm test", "npm test, a425416", 0.6],
].filter(([over, under]) => pattern.test(`${over} ÷ ${under}`));

/** The brief ones run ten times in each round, and those that take minutes only in the first. */
function timesIn(round, name) {
  if (/^(20 statements|node -e|run )|in JavaScript/.test(name)) return 10;
  return /^(200 programs|npm test)/.test(name) ? Number(round === 1) : 1;
}

// The commands take turns, so that a change in the machine's speed hits them all alike.
const samples = Object.fromEntries(
  RATIOS.flatMap(([over, under]) => [
    [over, []],
    [under, []],
  ]),
);
for (let round = 1; round <= rounds; round++) {
  console.error(`round ${round} of ${rounds}`);
  for (let turn = 0; turn < 10; turn++) {
    for (const [name, times] of Object.entries(samples))
      if (turn < timesIn(round, name)) times.push(seconds(commands[name]));
  }
}

const { model } = cpus()[0];
const megabytes = (statSync(large).size / 1e6).toFixed(1);
console.log(
  `Node ${process.version}, ${cpus().length} × ${model}, median of ${rounds} rounds, ${megabytes} MB\n`,
);
const rows = Object.entries(samples).map(([name, times]) => [
  name,
  median(times).toFixed(3),
  `${Math.min(...times).toFixed(3)} to ${Math.max(...times).toFixed(3)}`,
]);
console.log(`${markdownTable([["Process", "Seconds", "Range"], ...rows], { align: [..."lrr"] })}\n`);

function verdictOn(ratio, target) {
  if (target === undefined) return "none";
  const isMet = target.least ? ratio >= target.least : ratio <= target;
  return `${target.least ? `at least ${target.least}` : `at most ${target}`}${isMet ? "" : ": MISSED"}`;
}

const ratios = RATIOS.map(([over, under, target]) => {
  const ratio = median(samples[over].map((time, at) => time / samples[under][at]));
  return [`${over} ÷ ${under}`, ratio.toFixed(2), verdictOn(ratio, target)];
});
console.log(`${markdownTable([["Ratio", "Measured", "Target"], ...ratios], { align: [..."lrl"] })}\n`);

const staged = {
  "100,000 statements": [large, "1"],
  "100,000 stepping, -O2": [largeStepping, "2"],
  "10,000 with markers, -O3": [marked, "3"],
};
const breakdowns = Object.values(staged).map(([path, level]) =>
  JSON.parse(execFileSync(node, ["test/bench/launch.js", "stages", path, level], { encoding: "utf8" })),
);
const stages = Object.keys(breakdowns[0]).map((stage) => [
  stage,
  ...breakdowns.map((times) => times[stage].toFixed(0)),
]);
const heads = ["Stage, in ms", ...Object.keys(staged)];
console.log(markdownTable([heads, ...stages], { align: [..."lrrr"] }));
