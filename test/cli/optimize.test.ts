import { describe, expect, test } from "vitest";
import { BINARY, spawn, whilec } from "../support/cli.js";
import { folderWith, textOf } from "../support/files.js";

const DEAD = "x := 1;\nx := 2\n";

test("--explain says which variables are results and why, and gives each removal", () => {
  expect(whilec("optimize a.while --explain", { cwd: folderWith({ "a.while": DEAD }) })).toEqual({
    status: 0,
    stdout: "x := 2\n",
    stderr:
      "a.while: live-out: x (because the program has no print, so every variable is a result; --live-out names fewer)\n" +
      "a.while:1:1: removed x := 1: the value of x is overwritten before any read [dead-assignments]\n",
  });
});

test("a syntax error has its place, a code frame and exit code 2", () => {
  expect(whilec("optimize", { input: "x := 1;\nif x then\n  skip\n" })).toEqual({
    status: 2,
    stdout: "",
    stderr: `<stdin>:2:4: error: "x" is a boolean here, but a number on line 1: with the dialect setting c-truth, a condition is 1 or 0 and a number is true unless it is 0
  1 | x := 1;
> 2 | if x then
    |    ^
  3 |   skip
`,
  });
});

test("a frame shows only the neighbourhood on a huge line, and no control character", () => {
  const { stderr } = whilec("optimize", { input: `${"x := 1; ".repeat(5000)}y := \x1b[2J` });
  expect(stderr).toMatch(/^<stdin>:1:40006: error: .*U\+001B\n> 1 \| ….*y := ␛\[2J\n +\| +\^\n$/);
});

test("--check lists dead code, and layout alone does not fail it", () => {
  expect(whilec("optimize --check", { input: DEAD })).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/^<stdin>:1:1: removed/),
  });
  expect(whilec("optimize --check", { input: "x:=2" })).toEqual({ status: 0, stdout: "", stderr: "" });
});

test("--diff", () => {
  expect(whilec("optimize --diff", { input: DEAD }).stdout).toBe(
    "--- <stdin>\n+++ <stdin>\n@@ -1,2 +1,1 @@\n-x := 1;\n x := 2\n",
  );
});

test("--format json is an object for one file, and a list with the errors for several", () => {
  const cwd = folderWith({ "a.while": DEAD, "b.while": "x :=" });
  const remarks = [{ pass: "dead-assignments", message: expect.any(String), line: 1, column: 1 }];
  const entry = { file: "a.while", code: "x := 2\n", changed: true, remarks, warnings: [], liveOut: ["x"] };
  expect(JSON.parse(whilec("optimize a.while --format json", { cwd }).stdout)).toEqual(entry);
  expect(JSON.parse(whilec("optimize . --format json", { cwd }).stdout)).toEqual([
    entry,
    { file: "b.while", error: { message: expect.any(String), line: 1, column: 5 } },
  ]);
});

test("a live-out name that only some files have is a warning, and one that none has is an error", () => {
  const cwd = folderWith({ "a.while": "x := 1; y := 2", "b.while": "y := 3" });
  expect(whilec("optimize . --live-out x,y", { cwd })).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('b.while: warning: the live-out variable "x"'),
  });
  expect(whilec("optimize . --live-out z", { cwd })).toMatchObject({ status: 2, stdout: "" });
});

test("--trace shows each stage with its time, and each change", () => {
  expect(whilec("optimize --trace", { input: DEAD }).stderr.replace(/ *[\d.]+ ms/g, "T")).toBe(
    "<stdin>: trace\nT  lowering to a CFG\nT  analysis strong-liveness-with-tests\nT  pass dead-assignments, round 1: changed\n@@ -1,2 +1,1 @@\n-x := 1;\n x := 2\n",
  );
});

test("--trace names SSA where it takes over", () => {
  const chain = Array.from({ length: 200 }, (_, at) => `a${at} := a${at + 1};`).join("");
  const { stderr } = whilec("optimize --trace", { input: `while n > 0 do { ${chain} }; print a0` });
  expect(stderr).toContain("analysis strong-liveness-with-tests, on SSA form");
});

test("--passes takes a level", () => {
  expect(whilec("optimize --passes O2,collect-constants", { input: "x := 1; print k + x + 2" }).stdout).toBe(
    "print k + 3\n",
  );
});

test("--verify says tested, not proved", () => {
  expect(whilec("optimize --verify", { input: DEAD }).stderr).toBe(
    "<stdin>: verify: tested on 200 runs, with no difference\n",
  );
});

// util-linux's `script` gives a command a terminal.
describe.runIf(process.platform === "linux")("on a terminal", () => {
  const onTerminal = (args, cwd, env = "NO_COLOR=") =>
    spawn("script", ["-qec", `TERM=xterm ${env} "${process.execPath}" "${BINARY}" ${args}`, "/dev/null"], {
      cwd,
    }).stdout;

  test("a run that removes nothing hints at --live-out, and only there", () => {
    const cwd = folderWith({ "a.while": "x := 1", "b.while": "print 1" });
    expect(onTerminal("optimize a.while", cwd)).toMatch(/hint: .*--live-out/);
    expect(onTerminal("optimize b.while", cwd)).not.toContain("hint");
    expect(whilec("optimize a.while", { cwd }).stderr).toBe("");
  });

  test("errors have colour, unless NO_COLOR is set", () => {
    const cwd = folderWith({ "a.while": "x :=" });
    expect(onTerminal("optimize a.while", cwd)).toContain("\x1b[31merror:");
    expect(onTerminal("optimize a.while", cwd, "NO_COLOR=1")).not.toContain("\x1b");
  });

  test("a long run shows progress", () => {
    const slow =
      'export default { name: "slow", run(program) { for (const end = Date.now() + 600; Date.now() < end; ); return program; } };';
    const cwd = folderWith({ "a.while": "", "b.while": "", "slow.mjs": slow });
    expect(onTerminal("optimize . --plugin slow.mjs", cwd)).toContain("\roptimizing 2/2");
  });
});

test.each([
  [
    "x := 5; print x",
    ["x is always 5 here", "removed x := 5: every use of this value of x was replaced or removed"],
  ],
  [
    "c := 0;\nif c > 0 then print 1;\nprint 2",
    [
      "c is always 0 here",
      "c > 0 is always false here",
      "removed if c > 0: its test is always false",
      "removed print 1: no run reaches it",
      "removed c := 0: every use of this value of c was replaced or removed",
    ],
  ],
  [
    "x := a + b; print x; x := 0; print a + b",
    ["removed x := 0: the value of x is never read", "after other changes, x already holds a + b"],
  ],
])("--explain on %j is true of the source, cause first", (input, reasons) => {
  expect(whilec("optimize -O2 --explain", { input }).stderr.match(/(?<=\d: ).*(?= \[)/g)).toEqual(reasons);
});

test("--keep-layout works with --diff and --write, and from the config", () => {
  const cwd = folderWith({ "a.while": "t:=1;\nprint  2", "on.js": "export default { keepLayout: true };" });
  expect(whilec("optimize a.while --config on.js --diff --write", { cwd }).stdout.match(/^[-+].*/gm)).toEqual(
    ["--- a.while", "+++ a.while", "-t:=1;"],
  );
  expect(textOf(cwd, "a.while")).toBe("print  2");
  expect(whilec("optimize --keep-layout", { input: "t:=1;  print  2" }).stdout).toBe("print  2");
});
