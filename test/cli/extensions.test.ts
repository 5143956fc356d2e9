import { mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { shell, spawn, whilec } from "../support/cli.js";
import { folderWith, ROOT, textOf } from "../support/files.js";

const outputOf = (args, input) => whilec(args, { input }).stdout;

test("run takes and shows cells and booleans", () => {
  const input = "a[10] := a[-1] + 1; a[2] := 0; z[0] := 0; read c; b := not b and c";
  const flags = "run --set a[-1]=3,b=false --input true";
  expect(outputOf(flags, input)).toBe("b = true\nc = true\na[-1] = 3\na[10] = 4\nz[…] = 0\n");
  expect(JSON.parse(outputOf(`${flags} --format json`, input))).toEqual({
    status: "done",
    output: [],
    state: { b: "true", c: "true" },
    arrays: { a: { "-1": "3", 10: "4" }, z: {} },
  });
});

test("the trace names the cell that a block wrote", () => {
  const { stderr } = whilec("run --trace --set a[1]=2", {
    input: "repeat a[a[1]] += 5; b := true; break until b",
  });
  expect(stderr.replace(/ +/g, " ")).toBe(
    " start: [a[1] ↦ 2]\n⇒ [a[a[1]] += 5]^1 a[2] ↦ 5\n⇒ [b := true]^2 b ↦ true\n⇒ [break]^3\n",
  );
});

test.each([
  ["--set a=1", "a is an array, so it takes a value for each cell"],
  ["--set x[0]=1", "x is not an array"],
  ["--set a[5]=1", "there is no cell a[5]: the size of a is 5"],
  ["--set a[i]=1", '"i" is not an integer'],
  ["--set x=true", '"true" is not an integer'],
  ["--set b=yes", '"yes" is not true, false or an integer'],
  ["--seed one", '--seed: "one" is not an integer'],
])("run refuses %s", (flags, message) => {
  expect(whilec(`run ${flags}`, { input: "int a[5]; b := a[x] > 0" })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(message),
  });
});

test("an index out of bounds is a fault with its place", () => {
  const { status, stderr } = whilec("run", { input: "int a[5];\na[2 + 3] := 1" });
  expect([status, stderr.split("\n")[0]]).toEqual([
    1,
    "<stdin>:2:1: error: the index 5 is out of bounds: a has the cells 0 to 4",
  ]);
});

test("a huge size and a huge index take no room", () => {
  const input = `int a[1${"0".repeat(40)}]; a[${"9".repeat(40)}] := 7; print a[${"9".repeat(40)}]`;
  expect(outputOf("run", input)).toBe("7\n");
});

test("choices are clamped, and 0 past those that are listed", () => {
  const input =
    "print rand(1, 6); print [1, 6]; if * then print 1 else print 0; x := ?; print x; print rand(1, 6)";
  expect(outputOf("run --choices 9,3,-2,-40", input)).toBe("6\n3\n1\n-40\n1\n");
});

test("a seed covers each range evenly, and gives the same run after optimizing", () => {
  const input = "for (i := 0; i < 600; i++) { unused := rand(0, 9); count[rand(1, 6)] += 1 }";
  const countsOf = (source, seed) =>
    JSON.parse(outputOf(`run --format json --seed ${seed}`, source)).arrays.count;
  const counts = countsOf(input, 0);
  expect(Object.keys(counts)).toEqual([..."123456"]);
  expect(Object.values(counts).filter((count) => Math.abs(count - 100) > 30)).toEqual([]);
  expect(countsOf(outputOf("optimize -O3 --live-out count", input), 0)).toEqual(counts);
  expect(countsOf(input, 1)).not.toEqual(counts);
});

test("the examples run, and lose what their comments say", () => {
  expect(outputOf("run examples/sieve.while").split("\n")).toHaveLength(16);
  const throws = outputOf("run examples/sort.while --seed 7").trim().split("\n");
  expect([throws.length, throws]).toEqual([8, throws.toSorted()]);
  const has = (name, level, text) => outputOf(`optimize examples/${name}.while -O${level}`).includes(text);
  expect([has("sieve", 2, "factor["), has("sieve", 3, "factor[")]).toEqual([true, false]);
  expect([has("sort", 1, "swaps"), has("sort", 1, "] := 0"), has("sort", 2, "] := 0")]).toEqual([
    false,
    true,
    false,
  ]);
});

test("a plugin that knows no extension is skipped, or refused if it is named", () => {
  const flags = "optimize examples/sieve.while --plugin examples/custom-pass/src/peel.ts";
  expect(whilec(flags)).toMatchObject({ status: 0, stderr: expect.stringContaining('"peel" was skipped') });
  expect(whilec(`${flags} --passes peel`)).toMatchObject({ status: 2, stdout: "" });
});

const [, DOCUMENTED] = /```ts\n(.*?)```/s.exec(textOf(ROOT, "docs/extensions.md"));

test.each(["cancel.ts", "cancel.mjs"])(
  "the pass of the docs runs as %s, with no whilec beside it",
  (name) => {
    const cwd = folderWith({ [name]: DOCUMENTED });
    const input = "print a[i] - a[i]; print rand(1, 6) - rand(1, 6)";
    expect(whilec(`optimize --plugin ./${name} --verify`, { cwd, input }).stdout).toBe(
      "print 0;\nprint rand(1, 6) - rand(1, 6)\n",
    );
  },
);

test("the types are wide only once whilec/extensions is imported", () => {
  const core = `import type { Assign, Arithmetic, Condition } from "whilec";
    export const valueOf = (node: Assign): Arithmetic => node.value;
    export const all: Record<Condition["type"], 1> = { Truth: 1, Comparison: 1, Not: 1, Logical: 1 };`;
  const cwd = folderWith({ "package.json": '{"type": "module"}', "core.ts": core, "cancel.ts": DOCUMENTED });
  mkdirSync(join(cwd, "node_modules"));
  symlinkSync(ROOT, join(cwd, "node_modules/whilec"));
  const errorsIn = (...files) =>
    spawn(
      join(ROOT, "node_modules/.bin/tsc"),
      [..."--noEmit --strict --module nodenext --target es2023".split(" "), ...files],
      { cwd },
    ).stdout.match(/^\S+(?=: error)/gm);
  expect(errorsIn("core.ts")).toBeNull();
  expect(errorsIn("core.ts", "cancel.ts").map((place) => place.split(",")[0])).toEqual([
    "core.ts(2",
    "core.ts(3",
  ]);
});

test.each(["main() { a[0] = input + 0; }", "main() { bool p; p = !!input; }"])(
  "the result of %s is written",
  (text) => {
    const cwd = folderWith({ "a.while": text });
    expect(whilec("optimize -O2 a.while --write --keep-layout", { cwd })).toMatchObject({
      status: 0,
      stderr: expect.not.stringContaining("warning"),
    });
    expect(textOf(cwd, "a.while")).toContain("= (input);");
  },
);

test.each([
  ["int a[2]; print a[0]", "print a[5]"],
  ["if b then print 1", "if b = 1 then print 1"],
  ["print a[0]", "print a"],
])("the commands that prove gives for %s and %s show a difference", (one, other) => {
  const cwd = folderWith({ "one.while": one, "other.while": other });
  const commands = whilec("prove one.while other.while", { cwd }).stdout.match(/whilec run .*/g);
  const [first, second] = commands.map((command) => shell(command, { cwd }));
  expect([first.status, second.status, first.stdout === second.stdout]).toEqual([0, 0, false]);
});
