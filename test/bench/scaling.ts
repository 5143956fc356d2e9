// How the time of programs with arrays and jumps grows with their size. Usage: npm run bench:scaling [-- ROUNDS]

import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { markdownTable } from "markdown-table";
import { median, seconds } from "./measure.js";
import { arrayProgram, jumpyLoop } from "./workloads.js";

const rounds = Number(process.argv[2] ?? 3);
const folder = mkdtempSync(join(tmpdir(), "whilec-bench-"));
process.on("exit", () => rmSync(folder, { recursive: true }));

const rows = Object.entries({ "short loops": arrayProgram, "one loop": jumpyLoop }).flatMap(
  ([name, make]) => {
    const paths = [10_000, 100_000].map((statements) => {
      const path = join(folder, `${statements}.while`);
      writeFileSync(path, make(statements));
      return path;
    });
    return [1, 2, 3].map((level) => {
      const command = [
        process.execPath,
        "--max-old-space-size=512",
        "dist/cli.cjs",
        "optimize",
        "--no-config",
        `-O${level}`,
      ];
      const pairs = Array.from({ length: rounds }, () => paths.map((path) => seconds([...command, path])));
      const columns = [([small]) => small, ([, large]) => large, ([small, large]) => large / small];
      return [`${name}, -O${level}`, ...columns.map((of) => median(pairs.map(of)).toFixed(1))];
    });
  },
);
console.log(
  markdownTable([["Program", "10,000, s", "100,000, s", "Ratio"], ...rows], { align: [..."lrrr"] }),
);
