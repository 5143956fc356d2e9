import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { whilec } from "../support/cli.js";
import { folderWith } from "../support/files.js";

test("the command exits 0, 1 or 2, reads any encoding and serves autograders", () => {
  const cwd = folderWith({
    "a.while": "print x",
    "right.txt": Buffer.from("\ufeffIn 1: x\r\nOut 1: ∅\r\n", "utf16le"),
    "wrong.txt": "In 1: y",
    "bad.txt": "In 1: x\nwhat now?",
    "far.txt": "\n  In 7: x",
  });
  const checking = (args) => whilec(`analyze a.while --answer ${args}`, { cwd });
  expect(checking("right.txt")).toMatchObject({ status: 0, stdout: "Right: all 2 cells.\n" });
  const { status, stdout } = checking("wrong.txt --format json");
  expect([status, JSON.parse(stdout)]).toMatchObject([
    1,
    { correct: false, right: 0, total: 2, firstMistake: "LVIn(1)" },
  ]);
  expect(checking("bad.txt")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("bad.txt:2:1: error: cannot read"),
  });
  expect(checking("far.txt").stderr).toContain("far.txt:2:3: error: no block has the label 7");
});

test("an unreadable item spoils only its cell, and is an error at its place", () => {
  const cwd = folderWith({ "a.while": "print x", "mine.txt": "In 1: x\nOut 1: {y, 3+}" });
  const { status, stdout, stderr } = whilec("analyze a.while --answer mine.txt --format json", { cwd });
  expect([status, stderr]).toEqual([
    2,
    expect.stringContaining("mine.txt:2:12: error: LVOut(1) is unreadable"),
  ]);
  expect(JSON.parse(stdout)).toMatchObject({
    verdict: "unreadable",
    right: 1,
    cells: [{ status: "right" }, { status: "unreadable", extra: [] }],
    unreadable: [{ cell: "LVOut(1)", line: 2, column: 12 }],
    file: "mine.txt",
    error: { line: 2, column: 12 },
  });
});

test("in JSON the student's items have no spaces, as released", () => {
  const cwd = folderWith({ "a.while": "print a + b", "mine.txt": "AEOut(1) = {(a + b), a * b}" });
  const { cells } = JSON.parse(whilec("analyze a.while --answer mine.txt --format json", { cwd }).stdout);
  expect(cells[1]).toMatchObject({ given: ["a+b", "a*b"], expected: ["a + b"], extra: [{ item: "a*b" }] });
});

test("of a repeated --answer the last counts, with a warning", () => {
  const cwd = folderWith({ "a.while": "print x", one: "In 1: y", two: "In 1: x\nOut 1: {}" });
  expect(whilec("analyze a.while --answer one --answer two", { cwd })).toMatchObject({
    status: 0,
    stderr: expect.stringContaining("warning: only the last --answer counts, two"),
  });
});

describe("--answers", () => {
  const RIGHT = "In 1: x\nOut 1: ∅\n";
  const classFolder = () =>
    folderWith({
      "class/a.while": "print x",
      "class/ada.txt": RIGHT,
      "class/bob.md": "| ℓ | gen | in | out |\n|-|-|-|-|\n| 1 | x | x, y | ∅ |",
      "class/cy.pdf": Buffer.from("255044462d000000ff00", "hex"),
      "class/late/di.csv": "label,in,out\n1,x,",
      "class/.DS_Store": "hidden",
      "class/~$di.xlsx": "lock",
    });

  test("gives a row for each file, whatever is wrong with another", () => {
    const { status, stdout } = whilec("analyze class/a.while --answers class", { cwd: classFolder() });
    expect([status, ...stdout.split("\n")]).toEqual([
      2,
      "File               Verdict     Score  Gen and kill  First mistake  Note",
      "class/ada.txt      right       2/2",
      "class/bob.md       wrong       1/2    1/1           LVIn(1)        y is extra: no path from here reads y, as the program has no such variable",
      "class/cy.pdf       unreadable                                      this is a binary file, not text",
      "class/late/di.csv  incomplete  1/2                                 missing: LVOut(1)",
      "",
      "4 answers: 1 right, 1 wrong, 1 incomplete, 1 unreadable.",
      "",
    ]);
  });

  test("takes globs and repeats, counts a file once, and gives the JSON of --answer", () => {
    const cwd = classFolder();
    const run = (flags) => whilec(`analyze class/a.while ${flags} --format json`, { cwd });
    const { status, stdout } = run("--answers class/*.md --answers class/{ada.txt,bob.md}");
    const alone = (file) => ({ file, ...JSON.parse(run(`--answer ${file}`).stdout) });
    expect([status, JSON.parse(stdout)]).toEqual([1, [alone("class/bob.md"), alone("class/ada.txt")]]);
    expect(run("--answers class/a*").status).toBe(0);
    expect(JSON.parse(run("--answers nobody/*").stdout)).toEqual([
      { file: "nobody/*", error: { message: "no file matches this pattern" } },
    ]);
  });

  test("passes over earlier reports, warns of other programs, and notes a line that is not graded", () => {
    const cwd = folderWith({
      "a.while": "print x",
      "class/ada.while": RIGHT,
      "class/bob.txt": `${RIGHT}Or maybe in(1) = {y}`,
    });
    whilec("analyze a.while --answers class -o class/grades.csv", { cwd });
    const { status, stdout, stderr } = whilec("analyze a.while --answers class", { cwd });
    expect([status, stdout, stderr]).toEqual([
      0,
      expect.stringMatching(/bob.txt +right +2\/2 +line 3, column 1: this line is not graded.*\n\n1 answer:/),
      expect.stringContaining("named outright: class/ada.while"),
    ]);
  });

  test("keeps names as text in a spreadsheet", () => {
    const names = ["+1", "007", "=cmd|x", '@a,"b"', "a;=1", "müller"];
    const cwd = folderWith({
      "a.while": "print x",
      ...Object.fromEntries(names.map((name) => [name, RIGHT])),
    });
    const [header, ...rows] = whilec("analyze a.while --answers . --format csv", { cwd })
      .stdout.trimEnd()
      .split("\n");
    expect(header).toBe(
      "\ufefffile,analysis,verdict,right,total,genKillRight,genKillTotal,firstMistake,note",
    );
    expect(rows).toEqual(
      ["'+1", "'007", "'=cmd|x", `"'@a,""b"""`, `"a;'=1"`, "müller"].map(
        (name) => `${name},liveness,right,2,2,,,,`,
      ),
    );
  });

  test.each(["csv", "json", "md", "tex", "txt"])(
    "replaces its own report in .%s, but no answer",
    (extension) => {
      const cwd = classFolder();
      const path = join(cwd, `class/grades.${extension}`);
      const run = () => whilec(["analyze", "class/a.while", "--answers", "class", "-o", path], { cwd });
      run();
      const first = readFileSync(path, "utf8");
      expect([run().stderr, readFileSync(path, "utf8")]).toEqual(["", first]);
      expect(first).toContain("class/ada.txt");
      writeFileSync(path, "my answer is late");
      expect([run().stderr, readFileSync(path, "utf8")]).toEqual([
        expect.stringContaining("would overwrite"),
        "my answer is late",
      ]);
    },
  );

  test.each([
    ["--answers x --answer y", "choose --answer for one file"],
    ["--answers x --steps", "graded without"],
    ["--format csv", "is for the grades of --answers"],
  ])("%s is refused", (flags, message) => {
    expect(whilec(`analyze ${flags}`)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
  });
});
