// Times the language server from a keystroke to its diagnostics. Usage: npm run bench:editor [-- KEYSTROKES]

import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { setTimeout } from "node:timers/promises";
import { markdownTable } from "markdown-table";
import { print } from "../../src/index.js";
import { startEditor } from "../support/editor-client.js";
import { median, seconds } from "./measure.js";
import { markerProgramOf, usualProgram } from "./workloads.js";

const TARGET_MS = 300;
const TYPING_MS = 120;
const keystrokes = Number(process.argv[2] ?? 30);
const binary = resolve("dist/cli.cjs");
const folder = mkdtempSync(join(tmpdir(), "whilec-bench-"));
process.on("exit", () => rmSync(folder, { recursive: true }));

const PROGRAMS = {
  stepping: usualProgram(1000, 200, { stepsLoops: true }).source,
  "with markers": print(markerProgramOf(1000)),
};
const huge = usualProgram(100_000, 200, { stepsLoops: true }).source;

async function millisecondsUntil(document) {
  const start = performance.now();
  const diagnostics = await document.diagnostics();
  if (diagnostics.some(({ severity }) => severity === 1)) throw new Error(JSON.stringify(diagnostics));
  return performance.now() - start;
}

/** Types digits into a number, so that every version is a valid program: first waiting for each result, then not. */
async function row(name, source, level, { besideHuge = false } = {}) {
  const editor = await startEditor([binary, "lsp"], folder, { initializationOptions: { level } });
  const text = `typed := 1;\n${source}`;
  const document = editor.open("typed.while", text);
  const opening = await millisecondsUntil(document);
  if (besideHuge) editor.open("huge.while", huge);
  const place = { line: 0, character: "typed := 1".length };
  const times = [];
  for (let key = 0; key < keystrokes; key++) {
    document.change(`${key % 10}`, { start: place, end: place });
    times.push(await millisecondsUntil(document));
  }
  for (let key = 0; key < keystrokes; key++) {
    await setTimeout(TYPING_MS);
    document.change(`${key % 10}`, { start: place, end: place });
  }
  const afterBurst = await millisecondsUntil(document);
  await editor.stop();

  const file = join(folder, "typed.while");
  writeFileSync(file, text);
  const command = [process.execPath, binary, "optimize", "--no-config", `-O${level}`, "--explain", file];
  const whole = 1000 * median([1, 2, 3].map(() => seconds(command)));
  const typical = median(times);
  return [
    `${name}, level ${level}`,
    ...[opening, typical, Math.max(...times), afterBurst].map((time) => time.toFixed(0)),
    (typical / whole).toFixed(2),
    typical <= TARGET_MS ? "met" : "MISSED",
  ];
}

const rows = [];
for (const [name, source] of Object.entries(PROGRAMS))
  for (const level of [1, 2, 3]) rows.push(await row(name, source, level));
rows.push(await row("stepping, beside 100,000 statements", PROGRAMS.stepping, 1, { besideHuge: true }));

console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0].model}, ${keystrokes} keystrokes\n`);
const heads = [
  "1,000 statements",
  "Opening, ms",
  "Median, ms",
  "Longest, ms",
  "After a burst, ms",
  "Median ÷ optimize",
  `${TARGET_MS} ms`,
];
console.log(markdownTable([heads, ...rows], { align: [..."lrrrrrl"] }));
