import { existsSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import iconv from "iconv-lite";
import { describe, expect, test } from "vitest";
import { shell, whilec } from "../support/cli.js";
import { folderWith, textOf } from "../support/files.js";

const DEAD = "x := 1;\nx := 2\n";

test.each([
  ["optimize a.while -o /dev/stdout >> log", "x := 2\n"],
  ["optimize a.while -o /dev/stderr 2>> log", "x := 2\n"],
  ["optimize a.while -o link 3>> log", "x := 2\n"],
  ["analyze a.while -o /dev/stdout >> log", "LVIn1=[] LVOut1=[]\nLVIn2=[] LVOut2=[]\n"],
])("%s appends", (command, added) => {
  const cwd = folderWith({ "a.while": DEAD, log: "first\n" });
  symlinkSync("/dev/fd/3", join(cwd, "link"));
  expect(shell(`whilec ${command}`, { cwd }).status).toBe(0);
  expect(textOf(cwd, "log")).toBe(`first\n${added}`);
});

describe.each(["patch -p0 --binary", "git apply -p0"])("%s applies the diff", (tool) => {
  const SAVED = {
    "my file.while": (text) => Buffer.from(text),
    '"odd"\tname\\.while': (text) => Buffer.from(text),
    "übung 1.while": (text) => iconv.encode(`// größe\n${text}`, "windows-1252"),
    "dos.while": (text) => Buffer.from(`\ufeff${text.replaceAll("\n", "\r\n")}`),
  };
  test.each(Object.entries(SAVED))("of %s", (name, save) => {
    const cwd = folderWith({ [name]: save(DEAD) });
    expect(shell(`whilec optimize . --diff > changes; ${tool} < changes`, { cwd }).status).toBe(0);
    expect(readFileSync(join(cwd, name))).toEqual(save("x := 2\n"));
  });
});

test("a diff that cannot be applied says so", () => {
  const cwd = folderWith({ "a.while": iconv.encode(DEAD, "utf16") });
  const { stdout, stderr } = whilec("optimize a.while --diff", { cwd });
  expect([stdout, stderr]).toEqual([
    expect.stringContaining("x := 1"),
    expect.stringContaining("not applied"),
  ]);
});

test.each(["log", "error"])(
  "all that a plugin writes with console.%s arrives through a slow pipe, in order",
  (method) => {
    const cwd = folderWith({
      "a.while": "x := 2\n",
      "loud.mjs": `setInterval(() => {}, 100);
      export default { name: "loud", run(program) {
        for (let line = 0; line < 20000; line++) console.${method}("line " + line + " of a plugin's log");
        return program;
      } };`,
    });
    const lines = shell("whilec optimize a.while --plugin ./loud.mjs 2>&1 | (sleep 1; cat)", {
      cwd,
    }).stdout.split("\n");
    expect(lines.slice(19_999)).toEqual(["line 19999 of a plugin's log", "x := 2", ""]);
  },
);

test.each([
  ["cfg -o a.png", "the formats are text, dot, mermaid, svg, json"],
  ["analyze -o a.PDF", "the formats are text, table, latex, json"],
  ["optimize --report a.pdf", "it writes HTML"],
])("%s is refused", (command, offer) => {
  const cwd = folderWith();
  expect(whilec(command, { cwd, input: DEAD })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(offer),
  });
  expect(existsSync(join(cwd, command.split(" ").at(-1)))).toBe(false);
});

test.each([
  ["analyze --format markdown", /must be one of text, table, latex, json, csv, not "markdown"\.$/m],
  ["analyze --analysis taint", /no analysis "taint"\. The choices are: liveness, /],
  ["analyze --analysis definitions", /Did you mean "reaching-definitions"/],
  ["analyze --format jsno", /Did you mean "json"/],
  ["optimize --live-out q", /The choices are: x\./],
  ["compile", /The choices are: optimize, /],
])("%s suggests only what is close", (command, message) => {
  expect(whilec(command, { input: DEAD }).stderr).toMatch(message);
});

test("output that its reader will refuse comes with advice", () => {
  expect(whilec("cfg --format mermaid", { input: "skip;".repeat(499) }).stderr).toBe("");
  expect(whilec("cfg --format mermaid", { input: "skip;".repeat(500) }).stderr).toContain(
    "maxEdges setting is raised from 500 to 501",
  );
  const latex = whilec("analyze --format latex", { input: "ą := ϕ" });
  expect(latex).toMatchObject({ stderr: "", stdout: expect.stringMatching(/\\selectfont\\k\{a\}.*\\phi /) });
  expect(whilec("analyze --format latex", { input: "я := 1" }).stderr).toContain(
    "pdflatex cannot set я: use xelatex",
  );
});

test.each([
  [
    '{ "compilerOptions": { "paths": { "@lib/*": ["./lib/*"], "whilec": ["./nowhere.ts"] } } }',
    "@lib/name.js",
  ],
  ['{ "extends": "not-installed" }', "./lib/name.js"],
])("a plugin loads beside the tsconfig %s", (tsconfig, specifier) => {
  const cwd = folderWith({
    "tsconfig.json": tsconfig,
    "lib/name.ts": 'export const name: string = "aliased";',
    "pass.ts": `import { definePass } from "whilec"; import { name } from "${specifier}";
      export default definePass({ name, run: (program) => program });`,
  });
  expect(whilec("passes --plugin ./pass.ts", { cwd }).stdout).toContain("aliased");
});

test.each([
  "optimize bad.while",
  "run bad.while",
  "analyze bad.while",
  "analyze good.while --answer bad.while",
  "cfg bad.while",
  "prove good.while bad.while",
  "prove bad.while missing.while",
])("%s --format json gives the error as JSON", (command) => {
  const cwd = folderWith({ "bad.while": "x := ;", "good.while": "x := 1" });
  const { status, stdout, stderr } = whilec(`${command} --format json`, { cwd });
  const { file, error } = JSON.parse(stdout);
  expect([status, file, error.line]).toEqual([2, "bad.while", 1]);
  expect(stderr).toContain(`bad.while:1:${error.column}: error: ${error.message}`);
});

test("a pass that goes wrong on one of several files gives that failure as JSON", () => {
  const cwd = folderWith({
    "a.while": "skip",
    "b.while": "print 1",
    "p.mjs":
      'export default { name: "eraser", run: (p) => (p.body[0]?.type === "Print" ? { ...p, body: [] } : p) };',
  });
  const { status, stdout } = whilec("optimize . --plugin p.mjs --verify --write --format json", { cwd });
  expect([status, JSON.parse(stdout)]).toEqual([
    1,
    [{ file: "b.while", error: { message: expect.stringContaining("eraser") } }],
  ]);
});
