import { describe, expect, test } from "vitest";
import { spawn, whilec } from "../support/cli.js";
import { folderWith, textOf } from "../support/files.js";

const DEAD = "x := 1;\nx := 2\n";

describe("cac's traps", () => {
  test("values stay text", () => {
    const cwd = folderWith({ "007": DEAD });
    expect(whilec("optimize --explain 007 -o 010", { cwd }).status).toBe(0);
    expect(textOf(cwd, "010")).toBe("x := 2\n");
    expect(whilec("run --input 9007199254740993", { input: "read x" }).stdout).toBe("x = 9007199254740993\n");
  });

  test("an empty value is not 0", () => {
    expect(whilec(["run", "--input", ""], { input: "read x" }).stderr).toContain("no input left");
    expect(whilec(["optimize", "--live-out", ""], { input: DEAD })).toMatchObject({ status: 2, stdout: "" });
  });

  test("a lone - is standard input or output, and takes nothing with it", () => {
    const cwd = folderWith({ "a.while": "y := 3" });
    expect(whilec("optimize - -o -", { input: DEAD }).stdout).toBe("x := 2\n");
    expect(whilec("optimize - a.while", { cwd, input: DEAD }).stdout).toBe(
      "// ==> <stdin> <==\nx := 2\n// ==> a.while <==\ny := 3\n",
    );
  });

  test("a value or a file may start with -", () => {
    expect(whilec("run --input -3,-4", { input: "read a; read b; print a * b" }).stdout).toBe("12\n");
    expect(whilec("optimize -- -a.while", { cwd: folderWith({ "-a.while": DEAD }) }).stdout).toBe("x := 2\n");
  });

  test("a hyphenated switch swallows nothing", () => {
    const cwd = folderWith({ "a.while": "while a > 0 do skip" });
    expect(whilec("format --use-tabs a.while", { cwd }).stdout).toBe("while a > 0 do\n\tskip\n");
    expect(whilec("format --no-config a.while", { cwd }).stdout).toBe("while a > 0 do\n  skip\n");
  });

  test("repeated lists add up, and of other repeats the last counts", () => {
    const input = "a := 1; b := 2; c := 3";
    expect(whilec("optimize --live-out a --live-out=c -O2 -O 1", { input }).stdout).toBe("a := 1;\nc := 3\n");
  });

  test.each(["-O2", "-O 2", "--level=2"])("%s", (level) => {
    expect(whilec(`optimize ${level}`, { input: "print 1 + 1" }).stdout).toBe("print 2\n");
  });
});

test.each([
  ["", "a command is missing"],
  ["optimise", 'Did you mean "optimize"?'],
  ["a.while", 'Did you mean "whilec optimize a.while"?'],
  ["--check", 'the command comes before "--check"'],
  ["optimize --liveout x", 'Did you mean "--live-out"?'],
  ["optimize -out-dir x", 'Did you mean "--out-dir"?'],
  ["optimize -o", "-o needs a value"],
  ["optimize -o --write", "-o needs a value"],
  ["optimize --write=yes", "--write takes no value"],
  ["optimize -O5", "-O must be one of 1, 2"],
  ["optimize --write --check a", "--write and --check cannot be used together"],
  ["optimize --write", "standard input has no name"],
  ["optimize --passes dead-code", 'there is no pass "dead-code"'],
  ["analyze a b", 'takes one file, but also got "b"'],
  ["analyze --analysis live", 'Did you mean "liveness"?'],
  ["cfg --format svgg", 'Did you mean "svg"?'],
  ["format --tab-width two", "--tab-width must be a whole number"],
  ["run --set x", "--set takes pairs"],
  ["run --input 1.5", '"1.5" is not an integer'],
])("whilec %s is a usage error", (args, message) => {
  const { status, stdout, stderr } = whilec(args);
  expect([status, stdout]).toEqual([2, ""]);
  expect(stderr).toMatch(/^whilec: error: .*\n$/);
  expect(stderr).toContain(message);
});

test.each(["optimize", "analyze", "cfg", "run", "format", "passes"])(
  "%s has help with examples, and the manual has its flags",
  (command) => {
    const { status, stdout } = whilec(`${command} --help`);
    expect(status).toBe(0);
    expect(stdout).toContain(`Examples:\n  $ whilec ${command}`);
    const manual = textOf("docs/command-line.md");
    expect(stdout.match(/--[a-z-]+/g).filter((flag) => !manual.includes(flag))).toEqual([]);
  },
);

test("the binary also starts without its bytecode, as on another version of Node", () => {
  const cwd = folderWith({ "cli.cjs": textOf("dist/cli.cjs"), "main.js": textOf("dist/main.js") });
  expect(spawn(process.execPath, ["cli.cjs", "optimize"], { cwd, input: DEAD }).stdout).toBe("x := 2\n");
});

test("--version is the package's", () => {
  expect(whilec("--version").stdout).toBe(`whilec ${JSON.parse(textOf("package.json")).version}\n`);
});
