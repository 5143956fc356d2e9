import { truncateSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { whilec } from "../support/cli.js";
import { folderWith } from "../support/files.js";

/** At every limit at once: 500 levels of statements around 500 of parentheses and 2,000 operators. */
const EXTREME = `dead := 1;
${"if a < 1 then {\n".repeat(499)}while a < 1 do {
a := ${"b + (".repeat(499)}b${" + 1".repeat(1501)}${")".repeat(499)};
assert ${"not ".repeat(500)}true${" and true".repeat(1500)}
${"}".repeat(500)};
print a`;

test.each([
  "optimize -O2 --explain --verify --report report.html -o out.while --plugin copy.mjs",
  "optimize -O3 --explain --keep-layout -o out.while",
  "analyze --analysis intervals",
  "format --blocks od-fi -o out.while",
  "run",
  "analyze --analysis constants --equations --format latex",
  "cfg --analysis strong-liveness --format dot",
])("%s works at the limits", (args) => {
  const cwd = folderWith({
    "a.while": EXTREME,
    "copy.mjs": 'export default { name: "copy", run: (program) => ({ ...program }) };',
  });
  const { status, stderr } = whilec(`${args} a.while`, { cwd });
  expect(status, stderr.slice(-500)).toBe(0);
});

test.each(["optimize", "format", "run", "analyze", "cfg"])("%s refuses what is past them", (command) => {
  const cwd = folderWith({ "large.while": "", "deep.while": "(".repeat(100_000) });
  truncateSync(join(cwd, "large.while"), 16 * 1024 * 1024 + 1);
  expect(whilec(`${command} large.while`, { cwd })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("limit of 16 MiB"),
  });
  expect(whilec(`${command} deep.while`, { cwd })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("limit of 500 levels"),
  });
});

test("standard input has the same limit", () => {
  expect(whilec("optimize", { input: " ".repeat(17 * 1024 * 1024) }).stderr).toContain("limit of 16 MiB");
});
