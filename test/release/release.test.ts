import { createHash } from "node:crypto";
import { cpSync, mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { optimize, parse, print } from "whilec";
import { spawn, whilec } from "../support/cli.js";
import { filesIn, folderWith, ROOT, textOf } from "../support/files.js";

const HERE = join(ROOT, "test/release");

const CORRECTIONS = JSON.parse(textOf(HERE, "corrections.json"));

function recorded(...path) {
  let text = textOf(HERE, ...path);
  for (const { released, corrected } of CORRECTIONS.filter(({ file }) => file === path.join("/"))) {
    // The records are JSON, so the texts are looked for as JSON writes them.
    const [from, to] = [released, corrected].map((each) => JSON.stringify(each).slice(1, -1));
    if (!text.includes(from)) throw new Error(`no record has ${from}`);
    text = text.replaceAll(from, to);
  }
  return text
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
}

function hashOfEachAlone(source, passes) {
  const texts = passes.map((name) => optimize(source, { passes: [name] }).code);
  return createHash("sha256").update(texts.join("\0")).digest("hex").slice(0, 16);
}

test("levels 1 and 2, and each of their passes alone, give the released text", () => {
  const programs = recorded("c57e901/levels.jsonl");
  const passes = [
    "constant-propagation",
    "unreachable-code",
    "dead-assignments",
    "common-subexpressions",
    "copy-propagation",
  ];
  expect(programs).toHaveLength(360);
  for (const { source, level1, level2, alone } of programs) {
    expect(optimize(source).code, source).toBe(level1);
    expect(optimize(source, { level: 2 }).code, source).toBe(level2);
    expect(hashOfEachAlone(source, passes), source).toBe(alone);
  }
});

test("level 3, and each of its passes alone, give the released text", () => {
  const programs = recorded("a425416/level-3.jsonl");
  const passes = ["collect-constants", "decided-tests", "redundant-stores", "useless-code"];
  expect(programs).toHaveLength(300);
  for (const { source, level3, alone } of programs) {
    expect(optimize(source, { level: 3 }).code, source).toBe(level3);
    expect(hashOfEachAlone(source, passes), source).toBe(alone);
  }
});

test("each spelling is written back as released, laid out or edited", () => {
  const programs = recorded("a425416/spellings.jsonl");
  expect(programs).toHaveLength(200);
  for (const { source, level, formatted, optimized, layoutKept } of programs) {
    expect(print(parse(source)), source).toBe(formatted);
    expect(optimize(source, { level }).code, source).toBe(optimized);
    expect(optimize(source, { level, keepLayout: true }).code, source).toBe(layoutKept);
  }
});

test.each(filesIn("test/release/c57e901/stored/golden", /(?<!expected)\.while$/))(
  "the stored golden of %s still holds",
  (name, source) => {
    const golden = textOf(HERE, "c57e901/stored/golden", name.replace(".while", ".expected.while"));
    expect(optimize(source, { level: 2, verify: true }).code).toBe(golden);
  },
);

describe.each(["c57e901", "a425416"])("as in %s", (commit) => {
  test.each(recorded(commit, "commands.jsonl"))("whilec $command gives its JSON", (release) => {
    const { status, stdout } = whilec(release.command, { cwd: join(HERE, commit, "stored") });
    const json = JSON.parse(stdout);
    expect(status).toBe(release.status);
    if (!release.command.startsWith("passes")) return expect(json).toMatchObject(release.json);
    for (const [list, entries] of Object.entries(release.json)) {
      expect(json[list]).toEqual(expect.arrayContaining(entries));
    }
  });

  test("a user's code compiles against the published types", () => {
    const folder = folderWith({ "package.json": '{"type": "module"}' });
    mkdirSync(join(folder, "node_modules"));
    symlinkSync(ROOT, join(folder, "node_modules/whilec"));
    cpSync(join(HERE, commit, "consumer.ts"), join(folder, "consumer.ts"));
    const flags = "--noEmit --strict --skipLibCheck --module nodenext --target es2023 consumer.ts";
    const { status, stdout } = spawn(join(ROOT, "node_modules/.bin/tsc"), flags.split(" "), { cwd: folder });
    expect(status, stdout).toBe(0);
  });
});
