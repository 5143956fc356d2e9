import { expect, test } from "vitest";
import { BINARY, spawn, whilec } from "../support/cli.js";
import { folderWith } from "../support/files.js";

const DIGITS = "read k;\nwhile k != 0 do k := k / 10;\nprint 1\n";
const RESULT = "read k;\nprint 1\n";

test("-O4 removes what it proves dead, says why, and shows no progress in a pipe", () => {
  const { status, stdout, stderr } = whilec("optimize -O4 --explain --prove", { input: DIGITS });
  expect([status, stdout]).toEqual([0, RESULT]);
  expect(stderr).toMatch(
    /:2:1: removed while k != 0: .*\|k\| falls from trip to trip \[proved-dead-code\]\n/,
  );
  expect(stderr).toContain("1 step proved");
  expect(stderr).not.toContain("proving line");
});

test.each([
  ["--passes O4", ""],
  ["", "export default { level: 4 };"],
  ["", 'import { provedDeadCode } from "whilec/prove"; export default { plugins: [provedDeadCode] };'],
])("it can be asked for with %s%s", (flags, config) => {
  const cwd = folderWith({ "a.while": DIGITS, ...(config && { "whilec.config.mjs": config }) });
  expect(whilec(`optimize a.while ${flags}`, { cwd })).toEqual({ status: 0, stdout: RESULT, stderr: "" });
});

test("--timeout keeps the code, with a warning", () => {
  const { status, stdout, stderr } = whilec("optimize -O4 --timeout 0.001", { input: DIGITS });
  expect([status, stdout.includes("while")]).toEqual([0, true]);
  expect(stderr).toMatch(/:2:1: warning: time ran out after .* so dead code may be left/);
});

test("the list of passes has it", () => {
  expect(whilec("passes").stdout).toMatch(/proved-dead-code +-O4/);
});

// util-linux's `script` gives a command a terminal.
test.runIf(process.platform === "linux")("a terminal is shown which line is being proved", () => {
  const cwd = folderWith({ "a.while": DIGITS });
  const { stdout } = spawn(
    "script",
    ["-qec", `"${process.execPath}" "${BINARY}" optimize -O4 a.while`, "/dev/null"],
    { cwd },
  );
  expect(stdout).toMatch(/\ra\.while: proving line 2\r\r {23}\rread k;/);
});
