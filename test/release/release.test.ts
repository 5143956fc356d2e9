import { createHash } from "node:crypto";
import { cpSync, mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { optimize } from "whilec";
import { spawn, whilec } from "../support/cli.js";
import { filesIn, folderWith, ROOT, textOf } from "../support/files.js";

const HERE = join(ROOT, "test/release");
const PASSES = [
  "constant-propagation",
  "unreachable-code",
  "dead-assignments",
  "common-subexpressions",
  "copy-propagation",
];

const recorded = (name) =>
  textOf(HERE, name)
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));

test("levels 1 and 2, and each pass alone, give the released text", () => {
  const programs = recorded("levels.jsonl");
  expect(programs).toHaveLength(360);
  for (const { source, level1, level2, alone } of programs) {
    expect(optimize(source).code, source).toBe(level1);
    expect(optimize(source, { level: 2 }).code, source).toBe(level2);
    const texts = PASSES.map((name) => optimize(source, { passes: [name] }).code);
    expect(createHash("sha256").update(texts.join("\0")).digest("hex").slice(0, 16), source).toBe(alone);
  }
});

test.each(recorded("commands.jsonl"))("whilec $command gives the released JSON", (release) => {
  const { status, stdout } = whilec(release.command, { cwd: join(HERE, "stored") });
  const json = JSON.parse(stdout);
  expect(status).toBe(release.status);
  if (!release.command.startsWith("passes")) return expect(json).toMatchObject(release.json);
  for (const [list, entries] of Object.entries(release.json)) {
    expect(json[list]).toEqual(expect.arrayContaining(entries));
  }
});

test.each(filesIn("test/release/stored/golden", /(?<!expected)\.while$/))(
  "the stored golden of %s still holds",
  (name, source) => {
    const golden = textOf(HERE, "stored/golden", name.replace(".while", ".expected.while"));
    expect(optimize(source, { level: 2, verify: true }).code).toBe(golden);
  },
);

test("a user's code compiles against the published types", () => {
  const folder = folderWith({ "package.json": '{"type": "module"}' });
  mkdirSync(join(folder, "node_modules"));
  symlinkSync(ROOT, join(folder, "node_modules/whilec"));
  cpSync(join(HERE, "consumer.ts"), join(folder, "consumer.ts"));
  const flags = "--noEmit --strict --skipLibCheck --module nodenext --target es2023 consumer.ts";
  const { status, stdout } = spawn(join(ROOT, "node_modules/.bin/tsc"), flags.split(" "), { cwd: folder });
  expect(status, stdout).toBe(0);
});
