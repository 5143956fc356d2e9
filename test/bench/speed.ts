// Times whole processes side by side. Usage: npm run bench [-- ROUNDS]

import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, statSync, writeFileSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { markdownTable } from "markdown-table";
import { print } from "../../src/index.js";
import { median, peakMegabytes, seconds } from "./measure.js";
import { chain, ladder, markerProgramOf, usualProgram } from "./workloads.js";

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
const medium = file("medium.while", usualProgram(10_000, 200).source);
const stepping = usualProgram(100_000, 200, { stepsLoops: true });
const largeStepping = file("large-stepping.while", stepping.source);
const mediumStepping = file("medium-stepping.while", usualProgram(10_000, 200, { stepsLoops: true }).source);
mkdirSync(join(folder, "many"));
for (let seed = 0; seed < 1000; seed++) file(`many/${seed}.while`, usualProgram(20, 8, { seed }).source);

const node = process.execPath;
const whilec = (...args) => [node, "dist/cli.cjs", "optimize", "--no-config", ...args];
const capped = (...args) => whilec(...args).toSpliced(1, 0, "--max-old-space-size=512");
const terser = (path) => [node, "node_modules/terser/bin/terser", path, "--module", "-c"];
const commands = {
  "node -e 0": [node, "-e", "0"],
  "20 statements": whilec(join(folder, "many/0.while")),
  "10,000 statements": capped(medium),
  "100,000 statements": capped(large),
  "100,000 variables": capped(file("wide.while", usualProgram(100_000, 100_000).source)),
  "100,000 stepping": capped(largeStepping),
  "10,000 stepping, -O2": capped(mediumStepping, "-O2"),
  "100,000 stepping, -O2": capped(largeStepping, "-O2"),
  "10,000 with markers, -O3": capped(file("markers.while", print(markerProgramOf(10_000))), "-O3"),
  "100,000 with markers, -O3": capped(file("many-markers.while", print(markerProgramOf(100_000))), "-O3"),
  "ladder of 2,000 ifs": whilec(file("ladder.while", ladder(2000))),
  "loop of 2,000 links": whilec(file("chain.while", chain(2000))),
  "1,000 files": whilec(join(folder, "many")),
  "terser --module -c": terser(script),
  "terser, stepping": terser(file("large-stepping.js", stepping.javascript)),
  "esbuild --minify-syntax": ["node_modules/.bin/esbuild", script, "--minify-syntax"],
};

// The commands take turns, so that a change in the machine's speed hits them all alike.
const samples = Object.fromEntries(Object.keys(commands).map((name) => [name, []]));
for (let round = 1; round <= rounds; round++) {
  console.error(`round ${round} of ${rounds}`);
  for (const [name, command] of Object.entries(commands)) samples[name].push(seconds(command));
  for (let again = 0; again < 10; again++) {
    for (const name of ["node -e 0", "20 statements"]) samples[name].push(seconds(commands[name]));
  }
}

const { model } = cpus()[0];
const megabytes = (statSync(large).size / 1e6).toFixed(1);
console.log(
  `Node ${process.version}, ${cpus().length} × ${model}, median of ${rounds} rounds, ${megabytes} MB\n`,
);
const rows = [];
for (const [name, times] of Object.entries(samples)) {
  const spread = `${Math.min(...times).toFixed(3)} to ${Math.max(...times).toFixed(3)}`;
  rows.push([
    name,
    median(times).toFixed(3),
    spread,
    `${(await peakMegabytes(commands[name])) ?? "unknown"}`,
  ]);
}
console.log(
  `${markdownTable([["Process", "Seconds", "Range", "Peak MB"], ...rows], { align: [..."lrrr"] })}\n`,
);

const ratios = [
  ["terser --module -c", "100,000 statements", "at least", 5],
  ["terser, stepping", "100,000 stepping"],
  ["100,000 statements", "esbuild --minify-syntax"],
  ["100,000 statements", "10,000 statements", "at most", 11],
  ["100,000 stepping, -O2", "10,000 stepping, -O2", "at most", 11],
  ["100,000 with markers, -O3", "10,000 with markers, -O3", "at most", 12],
  ["100,000 variables", "100,000 statements", "at most", 2],
  ["20 statements", "node -e 0", "at most", 1.7],
  ["ladder of 2,000 ifs", "node -e 0", "at most", 25],
  ["loop of 2,000 links", "node -e 0", "at most", 25],
  ["1,000 files", "node -e 0", "at most", 20],
].map(([over, under, bound, target]) => {
  const ratio = median(samples[over]) / median(samples[under]);
  const isMet = bound === "at least" ? ratio >= target : ratio <= target;
  return [
    `${over} ÷ ${under}`,
    ratio.toFixed(2),
    bound ? `${bound} ${target}${isMet ? "" : ": MISSED"}` : "none",
  ];
});
console.log(`${markdownTable([["Ratio", "Measured", "Target"], ...ratios], { align: [..."lrl"] })}\n`);

const breakdowns = ["1", "2"].map((level) =>
  JSON.parse(
    execFileSync(node, ["test/bench/launch.js", "stages", level === "1" ? large : largeStepping, level], {
      encoding: "utf8",
    }),
  ),
);
const stages = Object.keys(breakdowns[0]).map((stage) => [
  stage,
  ...breakdowns.map((times) => times[stage].toFixed(0)),
]);
console.log(
  markdownTable([["Stage of 100,000 statements", "-O1 ms", "-O2, stepping, ms"], ...stages], {
    align: [..."lrr"],
  }),
);
