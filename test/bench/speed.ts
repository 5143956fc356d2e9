// Times whole processes side by side. Usage: npm run bench [-- ROUNDS]

import { execFileSync, execSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, statSync, symlinkSync, writeFileSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { buildSync } from "esbuild";
import { markdownTable } from "markdown-table";
import { print } from "../../src/index.js";
import { asC } from "./c-source.js";
import { median, seconds } from "./measure.js";
import { CHAINS, COSTLY, markerProgramOf, PRIMES, usualProgram } from "./workloads.js";

const rounds = Number(process.argv[2] ?? 5);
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
mkdirSync(join(folder, "many"));
for (let seed = 0; seed < 1000; seed++) file(`many/${seed}.while`, usualProgram(20, 8, { seed }).source);

const markers = markerProgramOf(10_000);
const marked = file("markers.while", print(markers));
const primes = { source: file("primes.while", PRIMES.source), script: file("primes.cjs", PRIMES.javascript) };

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
  "20 statements, c57e901": ofRelease(first, small),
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
  "run primes": [node, "dist/cli.cjs", "run", "--no-config", primes.source],
  "primes in JavaScript": [node, primes.script],
  fuzzPass: [node, fuzzing(resolve("."), "fuzz-now")],
  "fuzzPass, c57e901": [node, fuzzing(first, "fuzz-then")],
  "1,000 files": whilec(join(folder, "many")),
};
const BRIEF = ["node -e 0", "20 statements", "20 statements, c57e901", "run primes", "primes in JavaScript"];

// The commands take turns, so that a change in the machine's speed hits them all alike.
const samples = Object.fromEntries(Object.keys(commands).map((name) => [name, []]));
for (let round = 1; round <= rounds; round++) {
  console.error(`round ${round} of ${rounds}`);
  for (const [name, command] of Object.entries(commands)) samples[name].push(seconds(command));
  for (let again = 0; again < 10; again++) {
    for (const name of BRIEF) samples[name].push(seconds(commands[name]));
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

const ratios = [
  ["100,000 stepping, -O2", "100,000 stepping", "at most", 4],
  ["10,000 with markers, -O3", "gcc -O2 -S", "at most", 0.5],
  ["100,000 statements", "100,000 statements, a425416", "at most", 1.15],
  ["100,000 stepping, -O2", "100,000 stepping, -O2, a425416", "at most", 1.3],
  ["10,000 with markers, -O3", "10,000 with markers, -O3, a425416", "at most", 1.3],
  ["fuzzPass", "fuzzPass, c57e901", "at most", 1.5],
  ["terser --module -c", "100,000 statements"],
  ["100,000 statements, --keep-layout", "100,000 statements", "at most", 1.2],
  ["100,000 stepping, -O2", "10,000 stepping, -O2", "at most", 11],
  ["100,000 with markers, -O3", "10,000 with markers, -O3", "at most", 12],
  ["run primes", "primes in JavaScript", "at most", 2],
  ...chains.map(([name]) => [`${name}, -O2`, "10,000 stepping, -O2", "at most", 3]),
  ...chains.map(([name]) => [`${name}, -O3`, "10,000 with markers, -O3"]),
  ...costly.map(([name]) => [`${name}, -O3`, `${name}, -O2`, "at most", 15]),
  ["20 statements", "node -e 0", "at most", 1.4],
  ["20 statements", "20 statements, c57e901"],
].map(([over, under, bound, target]) => {
  const ratio = median(samples[over].map((time, at) => time / samples[under][at]));
  const isMet = ratio <= target;
  return [
    `${over} ÷ ${under}`,
    ratio.toFixed(2),
    bound ? `${bound} ${target}${isMet ? "" : ": MISSED"}` : "none",
  ];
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
