import { chmodSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { BINARY, spawn, whilec } from "../support/cli.js";
import { folderWith, textOf } from "../support/files.js";

const DEAD = "x := 1;\nx := 2\n";
const dead = (...names) => Object.fromEntries(names.map((name) => [name, DEAD]));
const found = (args, cwd) =>
  JSON.parse(whilec(["optimize", "--format", "json", ...args], { cwd }).stdout).map(({ file }) => file);

test("a search follows no link, and a link that is named still works", () => {
  const cwd = folderWith(dead("sub/a.while", "outside/b.while"));
  symlinkSync("../outside", join(cwd, "sub/folder"));
  symlinkSync("../outside/b.while", join(cwd, "sub/file.while"));
  for (const argument of ["sub", "sub/**/*.while"]) whilec(["optimize", argument, "--write"], { cwd });
  expect([textOf(cwd, "sub/a.while"), textOf(cwd, "outside/b.while")]).toEqual(["x := 2\n", DEAD]);
  expect(found(["sub/folder", "sub/file.while"], cwd)).toEqual(["sub/folder/b.while", "sub/file.while"]);
  expect(found(["sub/folder/*.while"], cwd)).toEqual(["sub/folder/b.while"]);
});

test.each(["sub", "sub/**/*.while"])("a folder below %s that cannot be read is reported", (argument) => {
  const cwd = folderWith(dead("sub/a.while", "sub/locked/b.while"));
  chmodSync(join(cwd, "sub/locked"), 0);
  // The superuser reads everything, unless that right is dropped.
  const drop = process.getuid() === 0 ? ["setpriv", "--bounding-set=-dac_override,-dac_read_search"] : [];
  const [file, ...args] = [...drop, process.execPath, BINARY, "optimize", argument];
  const { status, stdout, stderr } = spawn(file, args, { cwd });
  const ignoring = spawn(file, [...args, "--ignore", "locked"], { cwd });
  chmodSync(join(cwd, "sub/locked"), 0o700);
  expect(stderr).toContain("sub/locked: error: cannot search it: permission denied");
  expect([status, stdout, ignoring.status]).toEqual([2, "// ==> sub/a.while <==\nx := 2\n", 0]);
});

test.each([
  ["hw (1)/*.while", "hw (1)/a.while"],
  ["*/hw (2)/*.while", "old/hw (2)/a.while"],
  ["hw [x]/*.while", "hw [x]/a.while"],
  ["!{a,b}+(c)/*.while", "!{a,b}+(c)/a.while"],
  ["* (copy).while", "a (copy).while"],
  ["./@(a|b).wh*", "a.while"],
  ["{a,!b}.while", "!b.while"],
  ["{src,hw}", "hw/deep/a.while"],
  ["hw{08..12}.while", "hw09.while"],
  ["hw{0..20..10}/{a..c}.while", "hw10/b.while"],
  ["*\\{a,b\\}.while", "{a,b}.while"],
])("the glob %s finds %s", (glob, name) => {
  expect(found([glob], folderWith(dead(name, "other.while")))).toEqual([name]);
});

test.each([
  [["*.expected.while"], ["hw/a.while", "hw/old (1)/b.while"]],
  [["old (1)"], ["hw/a.expected.while", "hw/a.while"]],
  [["./hw/old*/", "**/*.expected.*"], ["hw/a.while"]],
  [["old (1)/**"], ["hw/a.expected.while", "hw/a.while"]],
  [["hw"], []],
  [
    [".*", ".*/", "**/.*", "?.", "*/*/*/*"],
    ["hw/a.expected.while", "hw/a.while", "hw/old (1)/b.while"],
  ],
  [["/hw/old (1)"], ["hw/a.expected.while", "hw/a.while"]],
  [
    ["/a.while", "./a.while", "a.while/"],
    ["hw/a.expected.while", "hw/a.while", "hw/old (1)/b.while"],
  ],
  [["*.while", "!a.while"], ["hw/a.while"]],
  [["hw/**", "!/hw/a.*", "*.expected.*"], ["hw/a.while"]],
  [
    ["old*", "!b.while"],
    ["hw/a.expected.while", "hw/a.while"],
  ],
  [["[!a].while"], ["hw/a.expected.while", "hw/a.while"]],
  [["old ({0..12})"], ["hw/a.expected.while", "hw/a.while"]],
])("--ignore %j leaves %j", (globs, left) => {
  const cwd = folderWith(dead("hw/a.while", "hw/a.expected.while", "hw/old (1)/b.while"));
  expect(found(["hw", ...globs.flatMap((glob) => ["--ignore", glob])], cwd)).toEqual(left);
});

test("braces count as in a shell, up to a limit", () => {
  const names = Array.from({ length: 14 }, (_, at) => `hw${at}.while`);
  const cwd = folderWith(dead(...names));
  expect(found(["hw{1..12}.while"], cwd)).toEqual(names.slice(1, 13).sort());
  expect(whilec("optimize hw{1..99999999}.while", { cwd }).stderr).toContain("limit of 1,000 alternatives");
});

test("--ignore takes a path in the file system, and refuses an exception to nothing", () => {
  const cwd = folderWith(dead("hw/a.while", "hw/b.while"));
  expect(found(["hw", "--ignore", join(cwd, "hw/a.while")], cwd)).toEqual(["hw/b.while"]);
  expect(whilec("optimize hw --ignore !a.while", { cwd })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('"!a.while" is an exception'),
  });
});

test.each([
  ["./test", ["src/test/a.while"]],
  ["/test", ["src/test/a.while"]],
  ["test/a.while", ["src/test/a.while"]],
  ["test", []],
])("in a config, %s leaves %j of src and test", (glob, left) => {
  const cwd = folderWith({
    ...dead("src/test/a.while", "test/a.while"),
    "whilec.config.js": `export default { ignore: ["${glob}"] };`,
  });
  expect(found(["src", "test"], cwd)).toEqual(left);
});

test("the config's globs start at its folder, and hold for named files too", () => {
  const root = folderWith({
    ...dead("hw/a.while"),
    "whilec.config.js": 'export default { ignore: ["hw/a.*"] };',
  });
  expect(whilec("optimize a.while --write", { cwd: join(root, "hw") }).status).toBe(0);
  expect(textOf(root, "hw/a.while")).toBe(DEAD);
});

test("--stdin-filepath names standard input, which passes through if it is ignored", () => {
  const run = (flags, input = DEAD) => whilec(`${flags} --stdin-filepath hw/a.while`, { input });
  expect(run("format", "x :=").stderr).toMatch(/^hw\/a.while:1:5: error/);
  expect(run("optimize --diff").stdout).toMatch(/^--- hw\/a.while\n/);
  expect(JSON.parse(run("optimize --format json").stdout).file).toBe("hw/a.while");
  expect(run("format --ignore hw", "not a program")).toMatchObject({ status: 0, stdout: "not a program" });
  expect(run("format other.while").stderr).toContain("names standard input");
});
