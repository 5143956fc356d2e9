import { expect, test } from "vitest";
import { shell, whilec } from "../support/cli.js";
import { folderWith, textOf } from "../support/files.js";

const NEEDLE = "read k;\nif x * 3 = 3000009 + k and k > 10 then print 1 else print 0\n";
const FILES = {
  "my needle.while": NEEDLE,
  "plain.while": "read k; print 0",
  "same.while": "read j; print 1 - 1",
  "collatz.while":
    "assume n > 0; while n != 1 do { if n % 2 = 0 then n := n / 2 else n := 3 * n + 1 }; print 1",
  "no-loop.while": "assume n > 0; print 1",
  "bad.while": "x :=",
  "drop.mjs": `import { rewrite } from "whilec";
    export default { name: "drop", run: (program) => rewrite(program, { While: () => null, If: (node) => node.alternate }) };`,
};

test("prove exits 0, 1, 2 and 3", () => {
  const cwd = folderWith(FILES);
  const proving = (...args) => whilec(["prove", ...args], { cwd });
  expect(proving("plain.while", "same.while")).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/^equivalent\n/),
  });
  expect(proving("plain.while", "collatz.while").status).toBe(1);
  expect(proving("plain.while", "bad.while")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("bad.while:1:5"),
  });
  expect(proving("plain.while").stderr).toContain("compares two files");
  expect(proving("a", "b", "c").stderr).toContain("takes two files");
  expect(proving("plain.while", "same.while", "--timeout", "soon").status).toBe(2);
  const open = proving("collatz.while", "no-loop.while", "--timeout", "1.5", "--format", "json");
  expect([open.status, JSON.parse(open.stdout).verdict]).toEqual([3, "unknown"]);
});

test("a counterexample is two commands that show it, or JSON", () => {
  const cwd = folderWith(FILES);
  const { stdout } = whilec(["prove", "my needle.while", "plain.while"], { cwd });
  expect(stdout.match(/whilec run .*/g).map((command) => shell(command, { cwd }).stdout)).toEqual([
    "1\n",
    "0\n",
  ]);
  const { counterexample } = JSON.parse(
    whilec(["prove", "my needle.while", "plain.while", "--format", "json"], { cwd }).stdout,
  );
  expect(BigInt(counterexample.state.x) * 3n).toBe(3000009n + BigInt(counterexample.input[0]));
});

test("optimize --prove proves each step, or names the pass and writes nothing", () => {
  const cwd = folderWith(FILES);
  expect(whilec("optimize -O3 --prove examples/primes.while").stderr).toMatch(/prove: \d+ steps proved/);
  const wrong = whilec(["optimize", "my needle.while", "--prove", "--write", "--plugin", "drop.mjs"], {
    cwd,
  });
  expect([wrong.status, textOf(cwd, "my needle.while")]).toEqual([1, NEEDLE]);
  expect(wrong.stderr).toContain('the pass "drop" changed what the program does');
  const open = whilec("optimize collatz.while --prove --timeout 1.5 --write --plugin drop.mjs", { cwd });
  expect([open.status, textOf(cwd, "collatz.while")]).toEqual([3, FILES["collatz.while"]]);
  expect(open.stderr).toContain('the pass "drop" in round 1');
});

test("prove reads the extensions, and its commands set cells, booleans and choices", () => {
  const cwd = folderWith({
    "rare.while": "x := ?; if b and a[x] = 3 * x + 7001 and x > 500 then print 1 else print 0",
    "plain.while": "x := ?; print 0",
  });
  const { status, stdout } = whilec("prove rare.while plain.while", { cwd });
  const outputs = stdout.match(/whilec run .*/g).map((command) => shell(command, { cwd }).stdout);
  expect([status, outputs]).toEqual([1, ["1\n", "0\n"]]);
  const json = whilec("prove rare.while plain.while --format json", { cwd }).stdout;
  const { state, arrays, choices } = JSON.parse(json).counterexample;
  expect([state.b, arrays.a[choices[0]]]).toEqual(["1", `${3n * BigInt(choices[0]) + 7001n}`]);
});
