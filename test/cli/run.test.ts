import { expect, test } from "vitest";
import { shell, whilec } from "../support/cli.js";

test("without a print it shows the final state, and warns once of unset variables", () => {
  expect(whilec("run --set x=-2", { input: "z := x * y + y + w" })).toEqual({
    status: 0,
    stdout: "w = 0\nx = -2\ny = 0\nz = 0\n",
    stderr:
      "<stdin>: warning: w, y are read before being set, so they start at 0: choose values with --set\n",
  });
});

test("read takes --input, or else standard input", () => {
  expect(whilec("run examples/gcd.while --input 12,18").stdout).toBe("6\n");
  expect(whilec("run examples/gcd.while", { input: "\ufeff35\r\n 14" }).stdout).toBe("7\n");
  expect(whilec("run examples/gcd.while", { input: "35 six" })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('"six" is not an integer'),
  });
});

test("a fault keeps the output before it, and has its place", () => {
  const { status, stdout, stderr } = whilec("run", { input: "print 1;\nprint 1 / 0" });
  expect([status, stdout, stderr.split("\n")[0]]).toEqual([1, "1\n", "<stdin>:2:1: error: division by zero"]);
});

test("JSON has integers as strings", () => {
  const { status, stdout, stderr } = whilec("run --format json --max-steps 10", {
    input: "x := 5; print x; while true do skip",
  });
  expect([status, JSON.parse(stdout)]).toEqual([
    1,
    { status: "step-limit", output: ["5"], state: { x: "5" } },
  ]);
  expect(stderr).toContain("limit of 10 steps: raise it with --max-steps");
});

test("a closed pipe ends an endless run quietly", () => {
  expect(shell("whilec run --max-steps 1e15 | head -n 1", { input: "while true do print 7" })).toEqual({
    status: 0,
    stdout: "7\n",
    stderr: "",
  });
});

test("--trace shows each step, beside the output", () => {
  const { stdout, stderr } = whilec("run --trace --set n=1", {
    input: "while n > 0 do n := n - 1; \nprint n",
  });
  expect(stdout).toBe("0\n");
  expect(stderr).toBe(
    "  start: [n ↦ 1]\n⇒ [n > 0]^1       true\n⇒ [n := n - 1]^2  n ↦ 0\n⇒ [n > 0]^1       false\n⇒ [print n]^3\n",
  );
});
