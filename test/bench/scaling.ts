// How the time grows with the size of a program. Usage: npm run bench:scaling [-- ROUNDS [ROWS]]
// With ROWS, only the rows whose names match that pattern are run.

import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { markdownTable } from "markdown-table";
import { chain, chainWithGlobals, cycle, star } from "./call-graphs.js";
import { median, seconds } from "./measure.js";
import { arrayProgram, jumpyLoop } from "./workloads.js";

const rounds = Number(process.argv[2] ?? 3);
const wanted = new RegExp(process.argv[3] ?? "");
const folder = mkdtempSync(join(tmpdir(), "whilec-bench-"));
process.on("exit", () => rmSync(folder, { recursive: true }));

const OPTIMIZE = [process.execPath, "--max-old-space-size=512", "dist/cli.cjs", "optimize", "--no-config"];

function timesOf(make, sizes, level) {
  const paths = sizes.map((size) => {
    const path = join(folder, `${size}.while`);
    writeFileSync(path, make(size));
    return path;
  });
  const pairs = Array.from({ length: rounds }, () =>
    paths.map((path) => seconds([...OPTIMIZE, `-O${level}`, path])),
  );
  const columns = [([small]) => small, ([, large]) => large, ([small, large]) => large / small];
  return columns.map((of) => median(pairs.map(of)).toFixed(1));
}

function printTable(unit, sizes, programs) {
  const rows = Object.entries(programs)
    .flatMap(([name, make]) => [1, 2, 3].map((level) => ({ name: `${name}, -O${level}`, make, level })))
    .filter(({ name }) => wanted.test(name))
    .map(({ name, make, level }) => [name, ...timesOf(make, sizes, level)]);
  const head = [unit, ...sizes.map((size) => `${size.toLocaleString("en")}, s`), "Ratio"];
  if (rows.length > 0) console.log(`${markdownTable([head, ...rows], { align: [..."lrrr"] })}\n`);
}

printTable("Statements", [10_000, 100_000], { "short loops": arrayProgram, "one loop": jumpyLoop });
printTable("Procedures", [100, 1000], {
  "calls in a chain": chain,
  "calls in one cycle": cycle,
  "calls from the main program": star,
  "calls in a chain, a global each": chainWithGlobals,
});
