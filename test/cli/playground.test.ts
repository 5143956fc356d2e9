import { expect, test } from "vitest";
import { whilec } from "../support/cli.js";
import { folderWith } from "../support/files.js";

const FILES = { "a.while": "x := 1; y := 2" };
const configWith = (liveOut) => ({
  "whilec.config.mjs": `export default { liveOut: ${JSON.stringify(liveOut)} };`,
});
const playground = (args, files = {}) =>
  whilec(["playground", ...args], { cwd: folderWith({ ...FILES, ...files }) });

/** The JSON that the page opens on. */
const startOf = (args, files) => /id="start">(.*?)<\/script>/.exec(playground(args, files).stdout)[1];

test("without an exercise's flags, the text whose hash names the reader's saved work is as released", () => {
  expect(startOf(["a.while"], configWith(["x"]))).toBe('{"source":"x := 1; y := 2","dialect":[]}');
  expect(startOf(["a.while", "--live-out", "x,y"])).toBe(
    '{"source":"x := 1; y := 2","dialect":[],"liveOut":"x, y"}',
  );
});

test("--analysis and --task work without --exercise, and without a file", () => {
  expect(JSON.parse(startOf(["--analysis", "rd", "--task", "One.\r\nTwo."]))).toEqual({
    dialect: [],
    analysis: "reaching-definitions",
    task: "One.\nTwo.",
  });
});

test.each([
  ["a list", configWith(["y", "absent"]), [], "y"],
  ["all", configWith("all"), [], "x, y"],
  ["none", configWith("none"), [], "none"],
  ["a flag over it", configWith(["y"]), ["--live-out", "x"], "x"],
  ["a comment over it", { ...configWith(["y"]), "a.while": "// live-out: x\nx := 1; y := 2" }, [], ""],
])("an exercise takes the config's live-out as analyze does: %s", (_, files, flags, expected) => {
  const start = JSON.parse(startOf(["a.while", "--exercise", ...flags], files));
  expect([start.exercise.liveOut, start.liveOut]).toEqual([expected, expected]);
});

test.each([
  ["a.while --analysis livenes", 'there is no analysis "livenes". Did you mean "liveness"?'],
  ["--exercise", "--exercise needs a program"],
  ["a.while --exercise --live-out z", 'the live-out variable "z" is not in this program'],
  ["long.while --exercise", "an exercise has up to 300 blocks, and this has 301 blocks"],
])("playground %s is refused", (args, message) => {
  const outcome = playground(args.split(" "), { "long.while": "skip;\n".repeat(301) });
  expect(outcome).toEqual({ status: 2, stdout: "", stderr: expect.stringContaining(message) });
});

test("outside an exercise, an unknown live-out variable gets a warning, and the page is written", () => {
  const { status, stdout, stderr } = playground(["a.while", "--live-out", "nope"]);
  expect([status, stdout.includes('"liveOut":"nope"')]).toEqual([0, true]);
  expect(stderr).toMatch(/warning.*the live-out variable "nope" is not in this program/);
});
